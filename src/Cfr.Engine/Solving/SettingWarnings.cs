using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Solving;

/// <summary>The warnings that a solve's settings deserve, one sentence each.</summary>
internal static class SettingWarnings
{
    /// <param name="setup">The settings in force.</param>
    /// <param name="algorithm">As the user wrote it.</param>
    /// <param name="hasUnusedSeed">Whether a seed was given to a solve that does not sample.</param>
    public static IReadOnlyList<string> Of(Setup setup, string algorithm, bool hasUnusedSeed)
    {
        List<string> warnings = setup.Own is { } parts
            ? [.. OwnPartsWarnings.Of(parts, setup.Rule, algorithm)]
            : [.. WithoutGuarantee(setup), .. WithoutEffect(setup, algorithm)];
        if (hasUnusedSeed) warnings.Add("The seed has no effect without sampling.");
        return warnings;
    }

    private static IEnumerable<string> WithoutGuarantee(Setup setup)
    {
        Rule rule = setup.Rule;
        if (rule.Plus && !rule.Potential.Bound.IsPositiveInvariant)
        {
            yield return $"The potential {rule.Potential.Key} is not positive invariant, "
                + "so with plus=true there is no guarantee on its regret.";
        }
        if (rule is { UsesStepSize: true, Step: Step.Constant })
            yield return "With a constant step, there is no guarantee that the average regret falls to zero.";

        // Below 1, the discounts shrink a round's regret faster than any power of t, which no gamma can match.
        if (rule.Alpha < (rule.Fade > 0 ? -1 : 1))
            yield return "With alpha below 1, regret is forgotten so fast that there is no guarantee of convergence.";
        if (rule is { Plus: false, Alpha: null, Gamma: > 0 })
            yield return "With gamma above 0 and neither plus nor alpha, the weighted average has no guarantee.";
        if (rule is { Alpha: 1, Fade: 0, Gamma: 0 })
            yield return "With alpha=1 and gamma=0, forgotten rounds stay in the average, which has no guarantee.";
        if (setup.Concept != Concept.Nash && rule.Updates == Updates.Alternating)
            yield return "With alternating updates, there is no guarantee that the joint play reaches an equilibrium.";
        if (setup.Concept == Concept.Ce && rule.Phi == Phi.External)
            yield return "With phi=external, there is no guarantee of a correlated equilibrium, only of a coarse one.";
        if (setup.Current) yield return "The last strategy is scored, and only the average has a guarantee.";
    }

    private static IEnumerable<string> WithoutEffect(Setup setup, string algorithm) =>
        Algorithm.KeysIn(algorithm).Select(key => WithoutEffect(key, setup.Rule, setup.Form)).OfType<string>();

    private static string? WithoutEffect(string key, Rule rule, GameForm form) => key switch
    {
        "batch" when rule.Sampling == SamplingScheme.None =>
            "The setting batch has no effect without sampling.",
        "explore" when rule.Sampling != SamplingScheme.Outcome =>
            "The setting explore has no effect without sampling=outcome.",
        "stride" or "predict" or "skip" when rule.Sampling != SamplingScheme.None =>
            $"The setting {key} has no effect with sampling.",
        "stride" or "predict" or "skip" when form == GameForm.Sequence =>
            $"The setting {key} has no effect in the sequence form.",
        "skip" when rule is { Skip: > 0, Updates: Updates.Simultaneous } =>
            "The setting skip has no effect with simultaneous updates.",
        "fade" when rule is { Fade: > 0, Alpha: null } =>
            "The setting fade has no effect without alpha.",
        "predict" when rule.Prediction == Prediction.None =>
            "The setting predict has no effect without a prediction.",
        "beta" when rule is { Plus: true, Beta: not null } =>
            "The setting beta has no effect, since plus=true leaves no negative regret.",
        "weight" when rule.Prediction == Prediction.None =>
            "The setting weight has no effect without a prediction.",
        "memory" when rule.Prediction is Prediction.None or Prediction.Last =>
            "The setting memory has no effect unless the prediction is smoothed or fitted.",
        "step" or "eta" when !rule.UsesStepSize =>
            $"The setting {key} has no effect, since the step size cancels out of this potential.",
        _ => null,
    };
}
