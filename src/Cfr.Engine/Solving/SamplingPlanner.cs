using System.Numerics;
using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Sampling;
using Cfr.Engine.SequenceForm;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Solving;

/// <summary>Chooses how a game is sampled and scored, and how much memory that may take.</summary>
internal static class SamplingPlanner
{
    // Up to here, a list of the histories takes at most a gigabyte. Results depend on whether a game is listed, so this
    // must be the same on every machine.
    private const long MostLeavesToList = 10_000_000;

    // The logs of the samples, the pages that tables have begun, and the states that are not yet collected.
    private const long WorkingBytes = 80_000_000;

    // Tables that grow would otherwise take the last of the machine's memory from its other programs.
    private const double DefaultShareOfMachine = 0.75;

    /// <param name="game">The game.</param>
    /// <param name="rule">One that samples.</param>
    /// <param name="options">The seed, the plays and the memory limit. Those that sampling lacks are refused.</param>
    /// <param name="fromRules">Whether to follow the rules, or null to choose by the game's size.</param>
    public static Setup SetupFor(Game game, Rule rule, SolverOptions options, bool? fromRules = null)
    {
        game.RequireSamplable();
        RequireSuitable(options);
        var setup = new Setup(rule, GameForm.Sequence, Precision: 64) { Current = options.Current };
        bool followsRules = fromRules ?? (game.HasRules && !IsSmallEnoughToList(game));
        if (followsRules && rule.Sampling == SamplingScheme.External) RequireShortTraversals(game);

        long wantedLimit = options.MemoryLimit ?? (long)(DefaultShareOfMachine * MachineMemory.Available);
        long limit = Math.Min(wantedLimit, MachineMemory.Available - MachineMemory.RuntimeBytes);
        Setup? scoring = followsRules ? ScoringWithin(game, limit / 2) : ScoringIn(GameForm.Sequence);
        BigInteger scoringBytes = scoring is null ? game.HeldBytes : game.MemoryBytes(scoring);
        BigInteger samplingBytes = followsRules ? WorkingBytes : ListBytes(game, setup);
        long fixedBytes = long.CreateSaturating(scoringBytes + samplingBytes);
        double payoffRange = followsRules ? game.RandomPlays.PayoffRange : game.Facts.PayoffRange;
        var sampling = new SamplingSetup
        {
            Seed = options.Seed ?? 0,
            FromRules = followsRules,
            PayoffUnit = double.IsNormal(payoffRange) ? Math.ScaleB(1, Math.ILogB(payoffRange)) : 1,
            Scoring = scoring,
            Plays = options.Plays ?? SampledPlay.DefaultPlays,
            FixedBytes = fixedBytes,
            MostGrownBytes = limit - fixedBytes,
        };
        return setup with { Sampling = sampling };
    }

    /// <summary>The setup of tables that only hold a strategy, by the names of its sets, for sampled play.</summary>
    public static Setup ForHolding(Game game, SolverOptions options)
    {
        // Outcome sampling is refused for no game, and a memory limit of 0 rules out a form for exact scoring.
        var rule = new Rule { Sampling = SamplingScheme.Outcome };
        Setup setup = SetupFor(game, rule, options with { MemoryLimit = 0 }, fromRules: true);
        return setup with { Current = false };
    }

    private static bool IsSmallEnoughToList(Game game) =>
        game.Facts.ExceededLimit is null && game.Facts.Leaves <= MostLeavesToList;

    /// <summary>The strategy that sampling finds is not symmetric in suits, and 16 bits would round it.</summary>
    private static Setup ScoringIn(GameForm form) =>
        new(new Rule(), form, Precision: form == GameForm.Sequence ? 64 : 32) { MergesSuits = false };

    /// <summary>The game's own form, or null if it does not fit.</summary>
    private static Setup? ScoringWithin(Game game, long bytes)
    {
        if (game.Facts.ExceededLimit is not null) return null;
        if (game.DefaultForm == GameForm.Sequence && !CompiledSequenceForm.IsWithinLimits(game.Facts)) return null;
        Setup scoring = ScoringIn(game.DefaultForm);
        return game.MemoryBytes(scoring) <= bytes ? scoring : null;
    }

    /// <summary>The histories, and the learners as if all had the mean number of actions.</summary>
    private static BigInteger ListBytes(Game game, Setup setup)
    {
        GameFacts facts = game.Facts;
        BigInteger infosets = BigInteger.Max(facts.TotalInfosets, 1);
        int meanActions = (int)(facts.TotalSequences / infosets) + 1;
        long learnerBytes = LearnerPartition.BytesOf(MonteCarloCfr.KernelFor(setup), meanActions);
        int leafBytes = SampledTree.BytesPerLeaf + (game.Players.Count * sizeof(double));
        return (facts.Leaves * leafBytes) + (infosets * learnerBytes);
    }

    private static void RequireSuitable(SolverOptions options)
    {
        static InputException Unsuitable(string option, string problem) =>
            new(option, problem, $"Leave the {option} out, or use an algorithm that does not sample");

        if (options.Form is not (null or GameForm.Sequence))
            throw Unsuitable("form", "sampling does not use the public tree");
        if (options.Precision is not (null or 64))
            throw Unsuitable("precision", "sampling has tables of 64 bits an entry");
        if (options.Concept is not (null or Concept.Nash))
            throw Unsuitable("concept", "sampling keeps no joint play");
        if (options.Shards is not null)
            throw Unsuitable("shards", "sampling runs in one process");
        if (options.HasOwnParts)
        {
            throw new InputException(
                "algorithm",
                "sampling takes no minimizer, potential, predictor or schedule of your own",
                "Leave those out, or use an algorithm that does not sample");
        }
        if (options.Plays < 2)
            throw new InputException("plays", "a standard error takes at least two plays", "Give 2 or more");
    }

    private static void RequireShortTraversals(Game game)
    {
        if (game.RandomPlays.AllowsExternalSampling) return;
        double sets = game.RandomPlays.SetsInTraversal;
        string count = sets < double.MaxValue ? FormattableString.Invariant($"some {sets:0.0e0}") : "countless";
        throw new InputException(
            game.Source,
            $"this game is too large for external sampling: one traversal would visit {count} information sets",
            "Use the algorithm mccfr:sampling=outcome");
    }
}
