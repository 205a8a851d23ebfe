using System.Numerics;
using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// Compiles any game to the sequence form, and estimates the memory that this takes. The algorithm itself is in
/// <see cref="SequenceFormCfr{TLanes}"/>.
/// </summary>
internal static class CompiledSequenceForm
{
    // The bytes that each part of a game takes at the peak. A learner's state is counted apart from these.
    private const int TwoPlayerTermBytes = 32;
    private const int ManyPlayerTermBytes = 48;
    private const int SequenceBytes = 72;
    private const int InfosetBytes = 200;
    private const int PaddingCellBytes = 40;
    private const int PaddingLaneBytes = 48;

    public static IGameForm Compile(Game game, Setup setup)
    {
        RequireWithinLimits(game);
        return setup.VectorBits switch
        {
            512 => new SequenceFormCfr<Lanes512<double>>(game, setup),
            256 => new SequenceFormCfr<Lanes256<double>>(game, setup),
            _ => new SequenceFormCfr<Lanes128<double>>(game, setup),
        };
    }

    /// <summary>An estimate of the peak, which comes while the terms of the leaves are being grouped.</summary>
    public static BigInteger MemoryBytes(GameFacts facts, Setup setup)
    {
        // A learner keeps each action's regret, and also its prediction if the rule has one.
        int stateBytes = setup.Rule.Prediction == Prediction.None ? sizeof(double) : 2 * sizeof(double);

        // A user's minimizer keeps the strategy too.
        if (setup.OwnState is { } own) stateBytes = (1 + own.PerAction) * sizeof(double);
        int infosetStateBytes = (setup.OwnState?.PerInfoset ?? 0) * sizeof(double);
        BigInteger actionPairs = setup.Rule.Phi == Phi.External ? 0 : CountActionPairs(facts);

        return (facts.Leaves * LeafBytes(facts.Infosets.Count, setup.Concept))
            + (facts.TotalSequences * (SequenceBytes + stateBytes))
            + (facts.TotalInfosets * (InfosetBytes + infosetStateBytes))
            + (actionPairs * stateBytes)
            + PaddingBytes(facts, stateBytes);
    }

    public static bool IsWithinLimits(GameFacts facts) =>
        facts.Leaves <= TreeLimits.MostLeaves && facts.TotalSequences <= TreeLimits.MostSequences;

    private static void RequireWithinLimits(Game game)
    {
        if (IsWithinLimits(game.Facts)) return;

        string leaves = Printable.Count(TreeLimits.MostLeaves, "leaf node");
        string sequences = Printable.Count(TreeLimits.MostSequences, "sequence");
        throw new InputException(
            game.Source, $"at precision 64 the limits are {leaves} and {sequences}", game.HowToShrinkOrSample);
    }

    private static int LeafBytes(int players, Concept concept)
    {
        // A leaf is one term for each player. With more than two, a term may also need a product of reaches.
        int termBytes = players > 2 ? ManyPlayerTermBytes : TwoPlayerTermBytes;

        // JointPlay keeps each cell's payoffs, its sum, its probability in this round, and its average.
        int jointPlayBytes = concept == Concept.Nash ? 0 : sizeof(double) * (players + 3);
        return (players * termBytes) + jointPlayBytes;
    }

    /// <summary>
    /// Internal and swap regret keep a number for each pair of actions. The pairs are counted as if all of a player's
    /// information sets had the same number of actions.
    /// </summary>
    private static BigInteger CountActionPairs(GameFacts facts)
    {
        BigInteger pairs = 0;
        foreach ((BigInteger sequences, BigInteger infosets) in facts.Sequences.Zip(facts.Infosets))
        {
            if (infosets.IsZero) continue;
            BigInteger actions = sequences / infosets;
            BigInteger lanes = infosets + (2 * Padding.Width);
            pairs += actions * actions * lanes;
        }
        return pairs;
    }

    /// <summary>Each move of the longest line may need a block for its set alone, which is mostly padding.</summary>
    private static BigInteger PaddingBytes(GameFacts facts, int stateBytes)
    {
        BigInteger infosets = facts.TotalInfosets;
        if (infosets.IsZero) return 0;

        BigInteger paddingLanes = BigInteger.Min(facts.LongestLine, infosets) * (Padding.Width - 1);
        BigInteger cellBytesPerLane = facts.TotalSequences * (PaddingCellBytes + stateBytes) / infosets;
        return paddingLanes * (cellBytesPerLane + PaddingLaneBytes);
    }
}
