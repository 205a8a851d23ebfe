using Cfr.Engine.Forms;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Solving;

/// <summary>Reconciles the settings in a checkpoint with the options that it is opened with.</summary>
/// <param name="header">The checkpoint's.</param>
/// <param name="game">The game that it belongs to.</param>
/// <param name="path">The place for a refusal.</param>
internal sealed class CheckpointPlanner(CheckpointHeader header, Game game, string path)
{
    /// <summary>The plan that the solve had. The options may leave its settings out, but not contradict them.</summary>
    /// <param name="options">Those with which the checkpoint is opened.</param>
    /// <param name="needsOwnCode">Whether they must have the parts that the user supplied to the solve.</param>
    public SolvePlan PlanWith(SolverOptions options, bool needsOwnCode)
    {
        OwnParts? ownParts = StoredOwnParts.Match(header.OwnParts?.Outline, options, needsOwnCode, path);
        RequireSameTables(options);

        int precision = options.Precision ?? header.Precision;
        Setup asked = (options with { Precision = precision, Concept = header.Concept }).SetupFor(game);
        Rule storedRule = RuleKeys.Apply(new Rule(), header.Settings, path);
        // A name whose settings have been retuned since is no contradiction, and nor is another name for the same rule.
        if (options.Algorithm is { } wanted && wanted.ToString() != header.Algorithm && asked.Rule != storedRule)
            throw Contradiction("algorithm", $"was made with {header.Algorithm}, not {wanted}");
        if (header.Sampling is { } sampling) return SampledPlanWith(options, storedRule, sampling);

        // A precision that is asked for holds from now on, also for tables that the solver would have widened.
        Setup setup = asked with
        {
            Rule = storedRule,
            Own = ownParts,
            Widens = header.Widens && options.Precision is null,
            HasPlainSums = !header.HasShares,
            WarmRounds = header.WarmRounds,
        };
        return new SolvePlan(game, setup, header.Algorithm, options);
    }

    /// <summary>The concept, the precision and the form fix what the tables hold.</summary>
    private void RequireSameTables(SolverOptions options)
    {
        if (options.Concept is { } concept && concept != header.Concept)
        {
            string concepts = $"{header.Concept}, not {concept}".ToLowerInvariant();
            throw Contradiction("concept", $"was made for the concept {concepts}");
        }
        bool widensAtOnce = header.Widens && options.Precision == 32;
        if (options.Precision is { } precision && precision != header.Precision && !widensAtOnce)
            throw Contradiction("precision", $"has precision {header.Precision}, not {precision}");
        if (options.Form is { } form && form != header.Form)
        {
            string stored = header.Form == GameForm.Sequence ? "sequence form" : "public tree";
            throw Contradiction("form", $"holds the {stored}");
        }
    }

    private SolvePlan SampledPlanWith(SolverOptions options, Rule rule, StoredSampling stored)
    {
        if (options.Seed is { } seed && seed != stored.Seed)
            throw Contradiction("seed", $"was made with the seed {stored.Seed}, not {seed}");
        Setup setup = SamplingPlanner.SetupFor(game, rule, options, stored.FromRules);
        return new SolvePlan(game, stored.ApplyTo(setup), header.Algorithm, options);
    }

    private InputException Contradiction(string option, string how) =>
        new(path, $"this checkpoint {how}", $"Leave the {option} out, or use another checkpoint file");
}
