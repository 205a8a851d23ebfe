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
/// All rows here are [hand][terminal]. No loop compares cards or reads what it has written, since in the solve
/// benchmark either cost more than the arithmetic.
/// </remarks>
internal sealed unsafe class SweepKernel<TLanes> : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly int cardsPerHand;
    private readonly Table<float> inputsAndOutputs;

    // The SweepPlan describes these rows.
    private readonly Table<float> sumTable;

    // One row, with the total reach of the opponent's whole range. The sum table has the total for each blocker.
    private readonly Table<float> rangeTotal = new(Width);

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
        sumTable = new Table<float>(SweepPlan.MostSumRows(cardsPerHand, blockerCount, mostLanes) * Width);
    }

    // The JIT compiles a copy of the loops for each struct behind these three, in which the property is a constant.
    private interface IHandSize
    {
        static abstract int Cards { get; }
    }

    private interface IWeights
    {
        static abstract bool AreAllOne { get; }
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
        Debug.Assert(batch.Midpoints.Length == Width);

        BatchVector<TLanes>.Clear(OpponentReach, opponent.Count, opponent.Count + 1);
        BatchVector<TLanes>.Clear(PairedFolds, opponent.Count, opponent.Count + 1);
        if (cardsPerHand == 2)
            Sweep<TwoCards>(own, opponent, batch, scale);
        else if (cardsPerHand == 1)
            Sweep<OneCard>(own, opponent, batch, scale);
        else
            Sweep<ThreeCards>(own, opponent, batch, scale);
    }

    public void Dispose()
    {
        inputsAndOutputs.Dispose();
        sumTable.Dispose();
        rangeTotal.Dispose();
    }

    [MethodImpl(Jit.Hot)]
    private void Sweep<THand>(BoardRange own, BoardRange opponent, TerminalBatch batch, float scale)
        where THand : struct, IHandSize
    {
        SweepPlan plan = own.Plan;
        bool opponentFolds = batch.FoldingPlayer == FoldingPlayer.Opponent;
        bool hasWeights = plan.Weights.Length > 0;
        if (opponentFolds && hasWeights)
            Sum<THand, OpponentFolds, ListedWeights>(plan, opponent.Count, batch);
        else if (opponentFolds)
            Sum<THand, OpponentFolds, UnitWeights>(plan, opponent.Count, batch);
        else if (hasWeights)
            Sum<THand, NoFolds, ListedWeights>(plan, opponent.Count, batch);
        else
            Sum<THand, NoFolds, UnitWeights>(plan, opponent.Count, batch);

        fixed (ushort* lookups = plan.Lookups)
        fixed (float* midpoints = batch.Midpoints, margins = batch.Margins, foldPayoffs = batch.FoldPayoffs)
        {
            if (opponentFolds)
                ValueHands<THand, OpponentFolds>(lookups, own.Count, midpoints, margins, foldPayoffs, scale);
            else if (batch.FoldingPlayer == FoldingPlayer.Self)
                ValueHands<THand, OwnFolds>(lookups, own.Count, midpoints, margins, foldPayoffs, scale);
            else
                ValueHands<THand, NoFolds>(lookups, own.Count, midpoints, margins, foldPayoffs, scale);
            if (batch.HasTieExcess) AddTieExcesses<THand>(lookups, own.Count, batch.TieExcesses, scale);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Sum<THand, TFolds, TWeights>(SweepPlan plan, int lanes, TerminalBatch batch)
        where THand : struct, IHandSize
        where TFolds : struct, IFolds
        where TWeights : struct, IWeights
    {
        fixed (ushort* rangeRows = plan.RangeRows, pairs = plan.BlockerPairs)
        fixed (float* weights = plan.Weights, foldRatios = batch.FoldToLossRatios)
        {
            ushort* end = pairs + plan.BlockerPairs.Length;
            SumRange<THand, TFolds, TWeights>(rangeRows, weights, lanes, foldRatios);
            SumByBlocker<THand, TFolds, TWeights>(pairs, end, weights + lanes, foldRatios);
        }
    }

    /// <summary>
    /// Step 1: the running sums and the total of the opponent's reach over all its hands. The reach of the opponent's
    /// folds joins the total only, times fold payoff / loss payoff. Step 3 multiplies the totals by the loss payoff,
    /// and so adds the value of those folds at no cost.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void SumRange<THand, TFolds, TWeights>(ushort* rows, float* weights, int lanes, float* foldRatios)
        where THand : struct, IHandSize
        where TFolds : struct, IFolds
        where TWeights : struct, IWeights
    {
        float* reach = OpponentReach.Start;
        float* foldReach = PairedFolds.Start;
        float* sums = sumTable.Start;
        BatchVector<TLanes> sum = default;
        BatchVector<TLanes> foldSum = default;
        for (nint lane = 0; lane < lanes; lane++, reach += Width, foldReach += Width)
        {
            sum = Plus<TWeights>(sum, reach, weights + lane);
            sum.Store(Row<THand>(sums, rows, lane));
            if (TFolds.By == FoldingPlayer.Opponent) foldSum = Plus<TWeights>(foldSum, foldReach, weights + lane);
        }
        sum.PlusProduct(foldSum, BatchVector<TLanes>.Load(foldRatios)).Store(rangeTotal.Start);
    }

    /// <summary>Step 2: the same running sums and total for each blocker, over the hands that hold it.</summary>
    [MethodImpl(Jit.Hot)]
    private void SumByBlocker<THand, TFolds, TWeights>(ushort* pairs, ushort* end, float* weights, float* foldRatios)
        where THand : struct, IHandSize
        where TFolds : struct, IFolds
        where TWeights : struct, IWeights
    {
        const int Second = SweepPlan.TermSize;

        float* reach = OpponentReach.Start;
        float* foldReach = PairedFolds.Start;
        float* sums = sumTable.Start;
        while (pairs < end)
        {
            ushort* head = pairs;
            ushort* terms = Skip<THand>(head, SweepPlan.PairHeadSize);
            pairs = Skip<THand>(terms, (nint)Entry<THand>(head, 0) * 2 * SweepPlan.TermSize);

            BatchVector<TLanes> first = default;
            BatchVector<TLanes> second = default;
            BatchVector<TLanes> firstFolds = default;
            BatchVector<TLanes> secondFolds = default;
            for (; terms < pairs; terms = Skip<THand>(terms, 2 * SweepPlan.TermSize), weights += 2)
            {
                first = Plus<TWeights>(first, Row<THand>(reach, terms, 0), weights);
                second = Plus<TWeights>(second, Row<THand>(reach, terms, Second), weights + 1);
                if (TFolds.By == FoldingPlayer.Opponent)
                {
                    firstFolds = Plus<TWeights>(firstFolds, Row<THand>(foldReach, terms, 0), weights);
                    secondFolds = Plus<TWeights>(secondFolds, Row<THand>(foldReach, terms, Second), weights + 1);
                }
                first.Store(Row<THand>(sums, terms, 1));
                second.Store(Row<THand>(sums, terms, Second + 1));
            }

            if (TFolds.By == FoldingPlayer.Opponent)
            {
                var foldRatio = BatchVector<TLanes>.Load(foldRatios);
                first = first.PlusProduct(firstFolds, foldRatio);
                second = second.PlusProduct(secondFolds, foldRatio);
            }
            first.Store(Row<THand>(sums, head, 1));
            second.Store(Row<THand>(sums, head, 2));
        }
    }

    /// <summary>sum + weight × reach.</summary>
    [MethodImpl(Jit.Inline)]
    private static BatchVector<TLanes> Plus<TWeights>(BatchVector<TLanes> sum, float* reach, float* weight)
        where TWeights : struct, IWeights => TWeights.AreAllOne
        ? sum.Plus(reach)
        : sum.PlusProduct(BatchVector<TLanes>.All(*weight), reach);

    /// <summary>
    /// Step 3: each hand's value. Let W, U and M be the reach of the opponent's hands that share no card with it and
    /// are weaker, weaker or tied, and of any strength. Then wins − losses = W − (M − U), so
    /// <code>value = midpoint × M + margin × (W + U − M) = margin × (W + U) + loss × M.</code>
    /// Each of the three is the sum over all hands, minus that for each card, plus that for each pair of cards, and
    /// last a term s for the very same hand. That hand ties, so s is part of U and M only. Without it in the sums,
    /// <code>value = margin × (W + U) + loss × M + midpoint × s.</code>
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void ValueHands<THand, TFolds>(
        ushort* lookups, int lanes, float* midpoints, float* margins, float* foldPayoffs, float scale)
        where THand : struct, IHandSize
        where TFolds : struct, IFolds
    {
        float* sums = sumTable.Start;
        float* reach = OpponentReach.Start;
        float* values = Values.Start;
        float* folds = PairedFolds.Start;
        var total = BatchVector<TLanes>.Load(rangeTotal.Start);
        var scales = BatchVector<TLanes>.All(scale);
        BatchVector<TLanes> midpoint = scales * BatchVector<TLanes>.Load(midpoints);
        BatchVector<TLanes> margin = scales * BatchVector<TLanes>.Load(margins);
        BatchVector<TLanes> loss = midpoint - margin;
        BatchVector<TLanes> foldPayoff = scales * BatchVector<TLanes>.Load(foldPayoffs);

        // With nothing to prefetch, the loop asks for memory that is in the cache, which is cheaper than a branch.
        byte* prefetch = nextPrefetch is null ? (byte*)values : nextPrefetch;
        nint prefetchStep = nextPrefetch is null ? 0 : Jit.CacheLine;
        nextPrefetch += lanes * prefetchStep;

        for (float* end = values + (lanes * Width); values < end; values += Width)
        {
            Jit.Prefetch(prefetch);

            // These become what the hand's cards block of W + U and of M.
            BatchVector<TLanes> blockedBeaten = Beaten<THand>(sums, lookups, 1);
            var blocked = BatchVector<TLanes>.Load(LookUp<THand>(sums, lookups, 1, SweepPlan.Total));
            if (THand.Cards >= 2)
            {
                blockedBeaten = blockedBeaten.Plus(LookUp<THand>(sums, lookups, 2, SweepPlan.Weaker));
                blockedBeaten = blockedBeaten.Plus(LookUp<THand>(sums, lookups, 2, SweepPlan.WeakerOrTied));
                blocked = blocked.Plus(LookUp<THand>(sums, lookups, 2, SweepPlan.Total));
            }
            for (int group = 3; group <= BlockersPerHand<THand>(); group++)
            {
                // The third card blocks like the others, and the three pairs have then been counted twice.
                var sign = BatchVector<TLanes>.All(group == 3 ? 1 : -1);
                blockedBeaten = blockedBeaten.PlusProduct(Beaten<THand>(sums, lookups, group), sign);
                blocked = blocked.PlusProduct(sign, LookUp<THand>(sums, lookups, group, SweepPlan.Total));
            }

            BatchVector<TLanes> beaten = Beaten<THand>(sums, lookups, 0) - blockedBeaten;
            BatchVector<TLanes> unblocked = total - blocked;
            BatchVector<TLanes> sameHand = SameHandTerm<THand>(reach, lookups);
            BatchVector<TLanes> value = (margin * beaten).PlusProduct(loss, unblocked);
            if (TFolds.By == FoldingPlayer.Opponent)
                value = value.PlusProduct(foldPayoff, SameHandTerm<THand>(folds, lookups));
            value.PlusProduct(midpoint, sameHand).Store(values);
            if (TFolds.By == FoldingPlayer.Self)
            {
                (foldPayoff * (unblocked + sameHand)).Store(folds);
                folds += Width;
            }

            lookups = Skip<THand>(lookups, LookupsPerLane<THand>());
            prefetch += prefetchStep;
        }
    }

    /// <summary>
    /// Step 4, only where a tie does not pay the midpoint: each value gains the excess × (U − W + s).
    /// It is a loop of its own, so that play for chips does not pay for it.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void AddTieExcesses<THand>(ushort* lookups, int lanes, float[] tieExcesses, float scale)
        where THand : struct, IHandSize
    {
        float* sums = sumTable.Start;
        float* reach = OpponentReach.Start;
        float* values = Values.Start;
        BatchVector<TLanes> excess;
        fixed (float* excesses = tieExcesses)
            excess = BatchVector<TLanes>.All(scale) * BatchVector<TLanes>.Load(excesses);

        for (float* end = values + (lanes * Width); values < end; values += Width)
        {
            BatchVector<TLanes> tied = Tied<THand>(sums, lookups, 0) + SameHandTerm<THand>(reach, lookups);
            for (int group = 1; group <= BlockersPerHand<THand>(); group++)
            {
                BatchVector<TLanes> blocked = Tied<THand>(sums, lookups, group);
                bool isSingleCard = group <= THand.Cards;
                tied = isSingleCard ? tied - blocked : tied + blocked;
            }
            BatchVector<TLanes>.Load(values).PlusProduct(excess, tied).Store(values);
            lookups = Skip<THand>(lookups, LookupsPerLane<THand>());
        }
    }

    [MethodImpl(Jit.Inline)]
    private static int BlockersPerHand<THand>()
        where THand : struct, IHandSize => Blocker.PerHand(THand.Cards);

    [MethodImpl(Jit.Inline)]
    private static int LookupsPerLane<THand>()
        where THand : struct, IHandSize => SweepPlan.GroupSize * (1 + BlockersPerHand<THand>());

    /// <summary>An entry in one of the plan's lists.</summary>
    [MethodImpl(Jit.Inline)]
    private static nuint Entry<THand>(ushort* entries, nint index)
        where THand : struct, IHandSize => THand.Cards == 3 ? ((uint*)entries)[index] : (nuint)entries[index];

    [MethodImpl(Jit.Inline)]
    private static ushort* Skip<THand>(ushort* entries, nint count)
        where THand : struct, IHandSize => entries + (THand.Cards == 3 ? 2 * count : count);

    /// <summary>The row of a table that an entry names.</summary>
    [MethodImpl(Jit.Inline)]
    private static float* Row<THand>(float* table, ushort* entries, nint index)
        where THand : struct, IHandSize =>
        (float*)((byte*)table + (Entry<THand>(entries, index) * (nuint)(Width * sizeof(float) / SweepPlan.RowUnit)));

    /// <summary>The row of a table that one of a lane's <see cref="SweepPlan.Lookups"/> names.</summary>
    [MethodImpl(Jit.Inline)]
    private static float* LookUp<THand>(float* table, ushort* lookups, int group, int entry)
        where THand : struct, IHandSize => Row<THand>(table, lookups, (group * SweepPlan.GroupSize) + entry);

    /// <summary>The reach of a group's hands that this hand beats, counted twice, and of those it ties, once.</summary>
    [MethodImpl(Jit.Inline)]
    private static BatchVector<TLanes> Beaten<THand>(float* sums, ushort* lookups, int group)
        where THand : struct, IHandSize =>
        BatchVector<TLanes>.Load(LookUp<THand>(sums, lookups, group, SweepPlan.Weaker))
            .Plus(LookUp<THand>(sums, lookups, group, SweepPlan.WeakerOrTied));

    /// <summary>The reach of a group's hands that this hand ties.</summary>
    [MethodImpl(Jit.Inline)]
    private static BatchVector<TLanes> Tied<THand>(float* sums, ushort* lookups, int group)
        where THand : struct, IHandSize =>
        BatchVector<TLanes>.Load(LookUp<THand>(sums, lookups, group, SweepPlan.WeakerOrTied))
        - BatchVector<TLanes>.Load(LookUp<THand>(sums, lookups, group, SweepPlan.Weaker));

    /// <summary>
    /// The last term of inclusion and exclusion, which is about the opponent's hand with the very same cards. So far
    /// that hand counts 1 − 1 times with one card, 1 − 2 times with two, and 1 − 3 + 3 times with three.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static BatchVector<TLanes> SameHandTerm<THand>(float* reach, ushort* lookups)
        where THand : struct, IHandSize
    {
        if (THand.Cards == 1) return default;
        var sameHand = BatchVector<TLanes>.Load(LookUp<THand>(reach, lookups, 0, SweepPlan.SameHand));
        return THand.Cards == 2 ? sameHand : default(BatchVector<TLanes>) - sameHand;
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

    private readonly struct UnitWeights : IWeights
    {
        public static bool AreAllOne => true;
    }

    private readonly struct ListedWeights : IWeights
    {
        public static bool AreAllOne => false;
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
