using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Solving;

/// <summary>
/// The warnings for a solve with parts of the user's own. Whether such a rule converges is for the user to say, so
/// they are mostly about settings that have no effect.
/// </summary>
internal static class OwnPartsWarnings
{
    /// <param name="parts">The user's.</param>
    /// <param name="rule">The settings in force.</param>
    /// <param name="algorithm">As the user wrote it.</param>
    public static IEnumerable<string> Of(OwnParts parts, Rule rule, string algorithm)
    {
        foreach (string key in Algorithm.KeysIn(algorithm))
        {
            if (IsReplaced(key, parts)) yield return $"The setting {key} has no effect with {parts.Outline.InWords()}.";
        }
        if (rule.Plus && parts.Potential is { IsPositiveInvariant: false })
        {
            yield return $"The potential '{parts.Outline.Potential}' does not say that it is positive invariant, "
                + "so with plus=true there is no guarantee on its regret.";
        }
        if (rule.Plus && parts.Schedule?.NegativeDiscount is not null)
            yield return "The schedule's negative discount has no effect, since plus=true leaves no negative regret.";
        if (parts.Outline is { HasStepSizes: true, Potential: null } && !rule.UsesStepSize)
            yield return "The schedule's step size has no effect, since it cancels out of this potential.";
    }

    private static bool IsReplaced(string key, OwnParts parts) => key switch
    {
        "updates" => false,
        "gamma" => parts.Schedule is { Weight: not null } or { AverageDiscount: not null },
        "stride" or "predict" or "skip" or "explore" or "batch" => true,
        _ when parts.Minimizer is not null => true,
        "potential" => parts.Potential is not null,
        "prediction" or "memory" => parts.Predictor is not null,
        "step" or "eta" => parts.Schedule?.StepSize is not null,
        "alpha" or "fade" => parts.Schedule?.PositiveDiscount is not null,
        "beta" => parts.Schedule?.NegativeDiscount is not null,
        _ => false,
    };
}
