using System.Runtime.CompilerServices;
using Cfr.Engine.Learning;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>One thread's way to run a user's minimizer on the blocks of a game form.</summary>
/// <typeparam name="T">The numbers of the form.</typeparam>
internal abstract class BatchKernel<T>
    where T : unmanaged
{
    public static BatchKernel<T> For(OwnRule rule) => rule.VectorBits switch
    {
        512 => new BatchKernel<T, Lanes512<double>>(rule),
        256 => new BatchKernel<T, Lanes256<double>>(rule),
        _ => new BatchKernel<T, Lanes128<double>>(rule),
    };

    /// <summary>
    /// Updates a block's state and strategy, and writes what its sets earned. It gives null unless the minimizer fails.
    /// </summary>
    public abstract BatchFailure? Update(in LearningBlock<T> block);
}

/// <summary>
/// Turns a batch of lanes into doubles in payoff units, hands it to the minimizer, and checks and stores the result.
/// </summary>
internal sealed unsafe class BatchKernel<T, TLanes>(OwnRule rule) : BatchKernel<T>
    where T : unmanaged
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly IRegretMinimizer minimizer = rule.Minimizer!;
    private readonly StateShape shape = rule.State!.Value;

    // It is pinned, and the rows start on its first cache line.
    private double[] scratch = [];
    private double* scratchStart;

    /// <summary>How far a strategy's sum may be from 1. One that was stored in floats must pass as it is.</summary>
    private static double SumTolerance => typeof(T) == typeof(float) ? 1e-6 : 1e-9;

    [MethodImpl(Jit.Hot)]
    public override BatchFailure? Update(in LearningBlock<T> block)
    {
        int actions = block.Values.Count;
        var tables = new OwnBlock<T>(block.State, actions, block.Values.Lanes, shape);
        for (int first = 0; first < block.Values.Lanes; first += OwnBlock<T>.BatchLanes)
        {
            Rows<double> state = tables.StateOfBatch(first);
            ScratchRows rows = Scratch(actions, state);
            Load(block, tables.Strategy, first, rows);
            state.All.CopyTo(rows.StateBefore.All);

            Exception? error = BatchChecks.TryUpdate(minimizer, Batch(block.Player, rows, state));
            if (error is null && TryStore(block, tables.Strategy, first, rows, state)) continue;
            if (Investigate(block, tables.Strategy, first, rows, state, error) is { } failure) return failure;
        }
        return null;
    }

    /// <summary>Fills the rows that the minimizer reads, from a block's lanes that start at the first.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Load(in LearningBlock<T> block, Rows<T> played, nint first, in ScratchRows rows)
    {
        nint stride = played.Lanes;
        nint lanes = rows.Lanes;
        nint end = rows.Cells;
        T* blockValues = block.Values.Start + first;
        T* blockStrategy = played.Start + first;
        double* values = rows.Values;
        double* strategy = rows.Strategy;
        double* changes = rows.Changes;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var unit = TLanes.All(block.Unit);
            TLanes reach = DoubleLanesKernel<T, TLanes>.Load(block.Reach.Start + first + lane);
            if (block.RangeWeights.Count > 0)
            {
                TLanes weight = DoubleLanesKernel<T, TLanes>.Load(block.RangeWeights.Start + first + lane);
                unit *= weight;
                reach = TLanes.IfGreater(weight, default, reach / weight);
            }

            TLanes earned = default;
            for (nint i = lane, cell = lane; i < end; i += lanes, cell += stride)
            {
                TLanes value = unit * DoubleLanesKernel<T, TLanes>.Load(blockValues + cell);
                TLanes probability = DoubleLanesKernel<T, TLanes>.Load(blockStrategy + cell);
                TLanes.Store(values + i, value);
                TLanes.Store(strategy + i, probability);
                earned = TLanes.MultiplyAdd(value, probability, earned);
            }
            for (nint i = lane; i < end; i += lanes)
                TLanes.Store(changes + i, TLanes.Load(values + i) - earned);

            TLanes.Store(rows.Units + lane, unit);
            TLanes.Store(rows.Reach + lane, reach);
            TLanes.Store(rows.Earned + lane, earned);
        }
    }

    /// <summary>
    /// Stores the next strategy and what was earned, and says whether <see cref="BatchChecks.FindFlaw"/> would pass
    /// every lane. A NaN fails every comparison, so each test counts a flaw unless a comparison holds.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static bool TryStore(
        in LearningBlock<T> block, Rows<T> next, nint first, in ScratchRows rows, Rows<double> state)
    {
        nint stride = next.Lanes;
        nint lanes = rows.Lanes;
        nint end = rows.Cells;
        T* blockStrategy = next.Start + first;
        double* strategy = rows.Strategy;
        var one = TLanes.All(1);
        var tiny = TLanes.All(typeof(T) == typeof(float) ? RowMath<float, Lanes128<float>>.Tiny : 0);
        TLanes lowest = default;
        TLanes flaws = default;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes total = default;
            for (nint i = lane, cell = lane; i < end; i += lanes, cell += stride)
            {
                var probability = TLanes.Load(strategy + i);
                total += probability;
                lowest = TLanes.Min(lowest, probability);
                TLanes flushed = TLanes.IfGreater(probability, tiny, probability);
                DoubleLanesKernel<T, TLanes>.Store(blockStrategy + cell, flushed);
            }
            flaws |= TLanes.UnlessGreater(TLanes.All(SumTolerance), TLanes.Abs(total - one), one);

            var unit = TLanes.Load(rows.Units + lane);
            var earned = TLanes.Load(rows.Earned + lane);
            flaws |= TLanes.UnlessGreater(TLanes.All(double.PositiveInfinity), TLanes.Abs(earned), one);
            earned = TLanes.IfGreater(unit, default, earned / unit);
            DoubleLanesKernel<T, TLanes>.Store(block.Earned.Start + first + lane, earned);
        }

        nint stateCells = state.Count * lanes;
        for (nint i = 0; i < stateCells; i += TLanes.Count)
            flaws |= TLanes.UnlessGreater(TLanes.Abs(TLanes.Load(state.Start + i)), TLanes.All(-1), one);
        return !TLanes.AnyGreater(flaws, default) && !TLanes.AnyGreater(default, lowest);
    }

    /// <summary>Finds the set at fault. If that is only padding, it repairs the batch and gives null.</summary>
    private BatchFailure? Investigate(
        in LearningBlock<T> block, Rows<T> stored, int first, in ScratchRows rows, Rows<double> state, Exception? error)
    {
        int sets = Math.Min(state.Lanes, block.Sets - first);
        BatchFailure? failure;
        if (error is not null)
        {
            // The stored strategy is still the one that was played.
            Load(block, stored, first, rows);
            failure = BatchChecks.FindThrower(minimizer, Batch(block.Player, rows, rows.StateBefore), sets, error);
        }
        else
        {
            InfosetBatch batch = Batch(block.Player, rows, state);
            failure = BatchChecks.FindFlaw(batch, sets, SumTolerance);
            BatchChecks.ResetFillers(batch, sets);
            TryStore(block, stored, first, rows, state);
        }
        return failure is null ? null : failure with { FirstLane = first };
    }

    [MethodImpl(Jit.Inline)]
    private InfosetBatch Batch(int player, in ScratchRows rows, Rows<double> state) => new()
    {
        Iteration = rule.Iteration,
        Player = player + 1,
        Actions = rows.Actions,
        Count = rows.Lanes,
        Values = new Span<double>(rows.Values, rows.Cells),
        RegretChanges = new Span<double>(rows.Changes, rows.Cells),
        Reach = new Span<double>(rows.Reach, rows.Lanes),
        Strategy = new Span<double>(rows.Strategy, rows.Cells),
        State = state.All,
        Earned = new Span<double>(rows.Earned, rows.Lanes),
    };

    [MethodImpl(Jit.Inline)]
    private ScratchRows Scratch(int actions, Rows<double> state)
    {
        int length = (ScratchRows.Count(actions, state.Count) * state.Lanes) + (Jit.CacheLine / sizeof(double));
        if (scratch.Length < length) Grow(length);
        return new ScratchRows(scratchStart, actions, state.Count, state.Lanes);
    }

    private void Grow(int length)
    {
        scratch = GC.AllocateUninitializedArray<double>(length, pinned: true);
        fixed (double* start = scratch)
            scratchStart = (double*)(((nint)start + Jit.CacheLine - 1) & -Jit.CacheLine);
    }

    /// <summary>The rows of one batch, apart from its state.</summary>
    private readonly struct ScratchRows
    {
        public readonly int Actions;
        public readonly int Lanes;
        public readonly int Cells;
        public readonly double* Values;
        public readonly double* Changes;
        public readonly double* Strategy;
        public readonly double* Reach;
        public readonly double* Earned;

        /// <summary>For each lane, what turns the form's values into payoff units.</summary>
        public readonly double* Units;

        /// <summary>A copy of the state, from which a call that throws can be repeated for each set alone.</summary>
        public readonly Rows<double> StateBefore;

        [MethodImpl(Jit.Inline)]
        public ScratchRows(double* start, int actions, int stateRows, int lanes)
        {
            Actions = actions;
            Lanes = lanes;
            Cells = actions * lanes;
            Values = start;
            Changes = Values + Cells;
            Strategy = Changes + Cells;
            Reach = Strategy + Cells;
            Earned = Reach + lanes;
            Units = Earned + lanes;
            StateBefore = new Rows<double>(Units + lanes, stateRows, lanes);
        }

        public static int Count(int actions, int stateRows) => (3 * actions) + 3 + stateRows;
    }
}
