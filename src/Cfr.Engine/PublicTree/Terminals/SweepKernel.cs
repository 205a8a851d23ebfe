using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Terminals;

/// <summary>
/// Values a batch of folds and showdowns for every hand in O(hands). It adds up the opponent's reach from the weakest
/// hand to the strongest, over all hands and for each blocker, and keeps every running sum. Each of the player's hands
/// then finds its wins, ties and losses in a few of those, by inclusion and exclusion. docs/public-tree.md has an
/// example.
/// </summary>
/// <remarks>
/// All rows here are [hand][terminal]. No loop branches on the cards or reads what it has written, since in the solve
/// benchmark either cost more than the arithmetic.
/// </remarks>
internal sealed unsafe class SweepKernel<TLanes> : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int CacheLineBytes = 64;

    private readonly int cardsPerHand;
    private readonly Table<float> inputsAndOutputs;

    // The SweepPlan describes the rows of these two.
    private readonly Table<float> runningSums;
    private readonly Table<float> blockerTotals;

    // The one row that is to the opponent's whole range what a blocker total is to the hands with that blocker.
    private readonly Table<float> rangeTotal = new(Width);

    // Two numbers for each code of a term: the weight of its reach, and 1 or 0 as the weight of the sum so far.
    private readonly Table<float> termFactors = MakeTermFactors();

    private byte* nextPrefetch;

    /// <param name="cardsPerHand">1, 2 or 3.</param>
    /// <param name="blockerCount">A bound on the blockers' ids.</param>
    /// <param name="mostLanes">The length of the longest row of a node, with its padding.</param>
    public SweepKernel(int cardsPerHand, int blockerCount, int mostLanes)
    {
        this.cardsPerHand = cardsPerHand;

        // The row after the opponent's last lane stands for a hand that the opponent does not hold.
        int rows = mostLanes + 1;
        inputsAndOutputs = new Table<float>(3L * rows * Width);
        Rows<float> all = inputsAndOutputs.Rows(0, 3 * rows, Width);
        OpponentReach = all.Slice(0, rows);
        Values = all.Slice(rows, rows);
        PairedFolds = all.Slice(2 * rows, rows);

        // There is a sum for each lane and for each of its blockers, and the terms that fill up add at most two a lane.
        runningSums = new Table<float>((Blocker.PerHand(cardsPerHand) + 3L) * rows * Width);
        blockerTotals = new Table<float>((blockerCount + 1) * Width);
    }

    // The JIT compiles a copy of the loops for each struct behind these two, in which the property is a constant.
    private interface IHandSize
    {
        static abstract int Cards { get; }
    }

    private interface IFolds
    {
        static abstract FoldingPlayer By { get; }
    }

    /// <summary>The input: the opponent's reach at each terminal.</summary>
    public Rows<float> OpponentReach { get; }

    /// <summary>
    /// The output: the player's counterfactual values, to which the opponent's paired folds are added.
    /// </summary>
    public Rows<float> Values { get; }

    /// <summary>
    /// If the opponent makes the paired folds, an input: its reach at those. If the player does, an output: their
    /// values.
    /// </summary>
    public Rows<float> PairedFolds { get; }

    private static int Width
    {
        [MethodImpl(Jit.Inline)]
        get => BatchVector<TLanes>.Width;
    }

    /// <summary>
    /// A sweep works within the cache, so the next ones can meanwhile prefetch this memory, from its start on. The
    /// default region turns that off.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void PrefetchDuringSweeps(Region<byte> memory) => nextPrefetch = memory.Start;

    /// <summary>Computes the outputs for each of the player's lanes, with all payoffs multiplied by a scale.</summary>
    [MethodImpl(Jit.Hot)]
    public void Sweep(BoardRange own, BoardRange opponent, TerminalBatch batch, float scale)
    {
        Debug.Assert(own.Count < Values.Count && opponent.Count < OpponentReach.Count);
        Debug.Assert((1L + opponent.Count + own.Plan.Terms.Length) * Width <= runningSums.Length);
        Debug.Assert(batch.TiePayoffs.Length == Width);

        BatchVector<TLanes>.Clear(OpponentReach, opponent.Count, opponent.Count + 1);
        BatchVector<TLanes>.Clear(PairedFolds, opponent.Count, opponent.Count + 1);
        if (batch.FoldingPlayer == FoldingPlayer.Opponent)
            Sweep<OpponentFolds>(own, opponent, batch, scale);
        else if (batch.FoldingPlayer == FoldingPlayer.Self)
            Sweep<OwnFolds>(own, opponent, batch, scale);
        else
            Sweep<NoFolds>(own, opponent, batch, scale);
    }

    public void Dispose()
    {
        inputsAndOutputs.Dispose();
        runningSums.Dispose();
        blockerTotals.Dispose();
        rangeTotal.Dispose();
        termFactors.Dispose();
    }

    private static Table<float> MakeTermFactors()
    {
        var factors = new Table<float>(2 * SweepPlan.Term.CodeCount);
        for (int code = 0; code < SweepPlan.Term.CodeCount; code++)
        {
            (int weight, bool continuesSum) = SweepPlan.Term.Decode(code);
            factors[2 * code] = (float)weight / Blocker.WeightUnit;
            factors[(2 * code) + 1] = continuesSum ? 1 : 0;
        }
        return factors;
    }

    [MethodImpl(Jit.Hot)]
    private void Sweep<TFolds>(BoardRange own, BoardRange opponent, TerminalBatch batch, float scale)
        where TFolds : struct, IFolds
    {
        fixed (byte* handCounts = opponent.HandCounts)
        fixed (SweepPlan.Term* terms = own.Plan.Terms)
        fixed (ushort* lookups = own.Plan.Lookups)
        fixed (float* foldRatios = batch.FoldToLossRatios)
        fixed (float* ties = batch.TiePayoffs, margins = batch.Margins, foldPayoffs = batch.FoldPayoffs)
        {
            float* sumsOfTerms = runningSums.Start + ((1 + opponent.Count) * Width);
            SumRange<TFolds>(handCounts, opponent.Count, foldRatios);
            SumByBlocker<TFolds>(terms, own.Plan.Terms.Length, sumsOfTerms, foldRatios);
            if (cardsPerHand == 2)
                ValueHands<TwoCards, TFolds>(lookups, own.Count, ties, margins, foldPayoffs, scale);
            else if (cardsPerHand == 1)
                ValueHands<OneCard, TFolds>(lookups, own.Count, ties, margins, foldPayoffs, scale);
            else
                ValueHands<ThreeCards, TFolds>(lookups, own.Count, ties, margins, foldPayoffs, scale);
        }
    }

    /// <summary>
    /// Step 1: the running sums and the total of the opponent's reach over all its hands. The reach of the opponent's
    /// folds joins the total only, times fold payoff / loss payoff. Step 3 multiplies the totals by the loss payoff,
    /// and so adds the value of those folds at no cost.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void SumRange<TFolds>(byte* handCounts, int lanes, float* foldRatios)
        where TFolds : struct, IFolds
    {
        float* reach = OpponentReach.Start;
        float* foldReach = PairedFolds.Start;
        float* sums = runningSums.Start + Width;

        // Each count of hands as a float is also in the table of factors, at this many entries a hand.
        const int FactorsPerHand = 4 * Blocker.WeightUnit;
        float* factors = termFactors.Start;

        BatchVector<TLanes> sum = default;
        BatchVector<TLanes> foldSum = default;
        for (nint lane = 0, row = 0; lane < lanes; lane++, row += Width)
        {
            var hands = BatchVector<TLanes>.All(factors[(nuint)handCounts[lane] * FactorsPerHand]);

            // No fused multiply-add, since each sum waits for the one before, and a plain addition takes half as long.
            sum += hands * BatchVector<TLanes>.Load(reach + row);
            sum.Store(sums + row);
            if (TFolds.By == FoldingPlayer.Opponent) foldSum += hands * BatchVector<TLanes>.Load(foldReach + row);
        }
        sum.PlusProduct(foldSum, BatchVector<TLanes>.Load(foldRatios)).Store(rangeTotal.Start);
    }

    /// <summary>Step 2: the same running sums and total for each blocker, over the hands that hold it.</summary>
    [MethodImpl(Jit.Hot)]
    private void SumByBlocker<TFolds>(SweepPlan.Term* terms, int count, float* sums, float* foldRatios)
        where TFolds : struct, IFolds
    {
        float* reach = OpponentReach.Start;
        float* foldReach = PairedFolds.Start;
        float* factors = termFactors.Start;
        float* totals = blockerTotals.Start;
        var foldRatio = BatchVector<TLanes>.Load(foldRatios);
        BatchVector<TLanes> evenSum = default;
        BatchVector<TLanes> evenFoldSum = default;
        BatchVector<TLanes> oddSum = default;
        BatchVector<TLanes> oddFoldSum = default;
        for (SweepPlan.Term* end = terms + count; terms < end; terms += 2, sums += 2 * Width)
        {
            AddTerm<TFolds>(terms, ref evenSum, ref evenFoldSum, foldRatio, reach, foldReach, factors, sums, totals);
            AddTerm<TFolds>(
                terms + 1, ref oddSum, ref oddFoldSum, foldRatio, reach, foldReach, factors, sums + Width, totals);
        }
    }

    /// <summary>
    /// A blocker's first term multiplies the sum so far by 0, and every term overwrites its blocker's total, so that
    /// no branch is needed where one blocker ends and the next begins.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void AddTerm<TFolds>(
        SweepPlan.Term* term, ref BatchVector<TLanes> sum, ref BatchVector<TLanes> foldSum,
        BatchVector<TLanes> foldRatio, float* reach, float* foldReach, float* factors, float* runningSum, float* totals)
        where TFolds : struct, IFolds
    {
        nuint row = term->Lane * (nuint)Width;
        nuint firstFactor = term->Code * (nuint)2;
        var weight = BatchVector<TLanes>.All(factors[firstFactor]);
        var continues = BatchVector<TLanes>.All(factors[firstFactor + 1]);
        sum = (weight * BatchVector<TLanes>.Load(reach + row)).PlusProduct(sum, continues);
        sum.Store(runningSum);
        if (TFolds.By == FoldingPlayer.Opponent)
        {
            foldSum = (weight * BatchVector<TLanes>.Load(foldReach + row)).PlusProduct(foldSum, continues);
            sum.PlusProduct(foldSum, foldRatio).Store(totals + (term->TotalRow * (nuint)Width));
        }
        else
        {
            sum.Store(totals + (term->TotalRow * (nuint)Width));
        }
    }

    /// <summary>
    /// Step 3: each hand's value. Let W, U and M be the reach of the opponent's hands that share no card with it and
    /// are weaker, weaker or tied, and of any strength. Then wins − losses = W − (M − U), so
    /// <code>value = tie × M + margin × (W + U − M) = margin × (W + U) + loss × M.</code>
    /// Each of the three is the sum over all hands, minus that for each card, plus that for each pair of cards, and
    /// last a term s for the very same hand. That hand ties, so s is part of U and M only. Without it in the sums,
    /// <code>value = margin × (W + U) + loss × M + tie × s.</code>
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void ValueHands<THand, TFolds>(
        ushort* lookups, int lanes, float* ties, float* margins, float* foldPayoffs, float scale)
        where THand : struct, IHandSize
        where TFolds : struct, IFolds
    {
        float* sums = runningSums.Start;
        float* totals = blockerTotals.Start;
        float* reach = OpponentReach.Start;
        float* values = Values.Start;
        float* folds = PairedFolds.Start;
        var total = BatchVector<TLanes>.Load(rangeTotal.Start);
        var scales = BatchVector<TLanes>.All(scale);
        BatchVector<TLanes> tie = scales * BatchVector<TLanes>.Load(ties);
        BatchVector<TLanes> margin = scales * BatchVector<TLanes>.Load(margins);
        BatchVector<TLanes> loss = tie - margin;
        BatchVector<TLanes> foldPayoff = scales * BatchVector<TLanes>.Load(foldPayoffs);

        // With nothing to prefetch, the loop asks for memory that is in the cache, which is cheaper than a branch.
        byte* prefetch = nextPrefetch is null ? (byte*)values : nextPrefetch;
        nint prefetchStep = nextPrefetch is null ? 0 : 2 * CacheLineBytes;
        nextPrefetch += lanes * prefetchStep;

        for (float* end = values + (lanes * Width); values < end; values += Width)
        {
            Jit.Prefetch(prefetch);
            Jit.Prefetch(prefetch + CacheLineBytes);

            // These become W + U and M, both without s.
            BatchVector<TLanes> beaten = Beaten<THand>(sums, lookups, 0) - Beaten<THand>(sums, lookups, 1);
            BatchVector<TLanes> unblocked = total - LookUp<THand>(totals, lookups, 1, SweepPlan.Total);
            if (THand.Cards >= 2)
            {
                beaten -= Beaten<THand>(sums, lookups, 2);
                unblocked -= LookUp<THand>(totals, lookups, 2, SweepPlan.Total);
            }
            for (int group = 3; group <= BlockersPerHand<THand>(); group++)
            {
                // The third card is subtracted like the others, and the three pairs are added back.
                var sign = BatchVector<TLanes>.All(group == 3 ? -1 : 1);
                beaten = beaten.PlusProduct(Beaten<THand>(sums, lookups, group), sign);
                unblocked = unblocked.PlusProduct(LookUp<THand>(totals, lookups, group, SweepPlan.Total), sign);
            }

            BatchVector<TLanes> sameHand = SameHandTerm<THand>(reach, lookups);
            BatchVector<TLanes> value = (margin * beaten).PlusProduct(loss, unblocked);
            if (TFolds.By == FoldingPlayer.Opponent)
                value = value.PlusProduct(foldPayoff, SameHandTerm<THand>(folds, lookups));
            value.PlusProduct(tie, sameHand).Store(values);
            if (TFolds.By == FoldingPlayer.Self)
            {
                (foldPayoff * (unblocked + sameHand)).Store(folds);
                folds += Width;
            }

            lookups += SweepPlan.GroupSize * (1 + BlockersPerHand<THand>()) * (THand.Cards == 3 ? 2 : 1);
            prefetch += prefetchStep;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static int BlockersPerHand<THand>()
        where THand : struct, IHandSize => Blocker.PerHand(THand.Cards);

    /// <summary>The row of a table that one of a lane's <see cref="SweepPlan.Lookups"/> names.</summary>
    [MethodImpl(Jit.Inline)]
    private static BatchVector<TLanes> LookUp<THand>(float* table, ushort* lookups, int group, int entry)
        where THand : struct, IHandSize
    {
        int index = (group * SweepPlan.GroupSize) + entry;
        nuint row = THand.Cards == 3 ? ((uint*)lookups)[index] : (nuint)lookups[index];
        return BatchVector<TLanes>.Load(table + (row * (nuint)Width));
    }

    /// <summary>The reach of a group's hands that this hand beats, counted twice, and of those it ties, once.</summary>
    [MethodImpl(Jit.Inline)]
    private static BatchVector<TLanes> Beaten<THand>(float* sums, ushort* lookups, int group)
        where THand : struct, IHandSize =>
        LookUp<THand>(sums, lookups, group, SweepPlan.Weaker)
        + LookUp<THand>(sums, lookups, group, SweepPlan.WeakerOrTied);

    /// <summary>
    /// The last term of inclusion and exclusion, which is about the opponent's hand with the very same cards. So far
    /// that hand counts 1 − 1 times with one card, 1 − 2 times with two, and 1 − 3 + 3 times with three.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static BatchVector<TLanes> SameHandTerm<THand>(float* reach, ushort* lookups)
        where THand : struct, IHandSize
    {
        if (THand.Cards == 1) return default;
        if (THand.Cards == 2) return LookUp<THand>(reach, lookups, 0, SweepPlan.SameHand);
        return default(BatchVector<TLanes>) - LookUp<THand>(reach, lookups, 0, SweepPlan.SameHand);
    }

    private readonly struct OneCard : IHandSize
    {
        public static int Cards => 1;
    }

    private readonly struct TwoCards : IHandSize
    {
        public static int Cards => 2;
    }

    private readonly struct ThreeCards : IHandSize
    {
        public static int Cards => 3;
    }

    private readonly struct NoFolds : IFolds
    {
        public static FoldingPlayer By => FoldingPlayer.Nobody;
    }

    private readonly struct OwnFolds : IFolds
    {
        public static FoldingPlayer By => FoldingPlayer.Self;
    }

    private readonly struct OpponentFolds : IFolds
    {
        public static FoldingPlayer By => FoldingPlayer.Opponent;
    }
}
