using System.Runtime.CompilerServices;
using Cfr.Engine.Learning;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>Runs a user's minimizer on the blocks of a game form. It serves one thread.</summary>
/// <typeparam name="T">The numbers of the form.</typeparam>
internal abstract class BatchKernel<T> : BatchLoader, IDisposable
    where T : unmanaged
{
    public static BatchKernel<T> For(OwnRule rule) => rule.VectorBits switch
    {
        512 => new BatchKernel<T, Lanes512<double>>(rule),
        256 => new BatchKernel<T, Lanes256<double>>(rule),
        _ => new BatchKernel<T, Lanes128<double>>(rule),
    };

    /// <summary>Updates a block's state and strategy. It gives null unless the minimizer fails.</summary>
    public abstract BatchFailure? Update(in LearningBlock<T> block);

    public abstract void Dispose();
}

/// <summary>
/// Hands the minimizer a batch of lanes at a time, as doubles in payoff units, and checks and stores what it gives. A
/// NaN fails every comparison, so each check counts a fault unless a comparison holds.
/// </summary>
internal sealed unsafe class BatchKernel<T, TLanes>(OwnRule rule) : BatchKernel<T>
    where T : unmanaged
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly IRegretMinimizer minimizer = rule.Minimizer!;
    private readonly StateShape shape = rule.State!.Value;
    private readonly BatchRows rows = new();

    // The block that is learning, its stored strategy, and the first of its lanes that is in the batch.
    private LearningBlock<T> block;
    private Rows<T> storedStrategy;
    private int first;

    // Whether a strategy that went straight into the tables may be no distribution.
    private bool wroteInvalidStrategy;

    /// <summary>How far a strategy's sum may be from 1. One that was stored in floats must pass as it is.</summary>
    private static double SumTolerance
    {
        [MethodImpl(Jit.Inline)]
        get => typeof(T) == typeof(float) ? 1e-6 : 1e-9;
    }

    [MethodImpl(Jit.Hot)]
    public override BatchFailure? Update(in LearningBlock<T> block)
    {
        this.block = block;
        var tables = new OwnBlock<T>(block.State, block.Values.Count, block.Values.Lanes, shape);
        storedStrategy = tables.Strategy;
        for (first = 0; first < storedStrategy.Lanes; first += OwnBlock<T>.BatchLanes)
        {
            Rows<double> state = tables.StateOfBatch(first);
            rows.Resize(storedStrategy.Count, state.Count, state.Lanes);
            BeginBatch(state);
            Exception? error = BatchChecks.TryUpdate(minimizer, Batch(state));
            if (error is null && TryEndBatch(state)) continue;
            if (Diagnose(state, error) is { } failure) return failure with { FirstLane = first };
        }
        return null;
    }

    [MethodImpl(Jit.Hot)]
    public override bool TryPlayInProportionTo(ReadOnlySpan<double> weights)
    {
        if ((Loaded & OptionalRows.Strategy) != 0) return false;
        fixed (double* start = weights)
        {
            var weightRows = new Rows<double>(start, rows.Actions, rows.Lanes);
            T* target = storedStrategy.Start + first;
            wroteInvalidStrategy = !ProportionalPlayKernel.Write<T, TLanes>(weightRows, target, storedStrategy.Lanes);
        }
        return true;
    }

    public override void Dispose() => rows.Dispose();

    [MethodImpl(Jit.Hot)]
    protected override void Load(OptionalRows kind)
    {
        switch (kind)
        {
            case OptionalRows.Values:
                LoadInPayoffUnits(block.Values, rows.Values);
                break;
            case OptionalRows.Earned:
                LoadInPayoffUnits(block.Earned, rows.Earned);
                break;
            case OptionalRows.Strategy:
                LoadStrategy();
                break;
            case OptionalRows.Reach:
                LoadReach();
                break;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static TLanes Read(T* source) => DoubleLanesKernel<T, TLanes>.Load(source);

    /// <summary>Writes the changes in regret and each lane's unit, and copies the state.</summary>
    [MethodImpl(Jit.Hot)]
    private void BeginBatch(Rows<double> state)
    {
        Loaded = OptionalRows.None;
        wroteInvalidStrategy = false;

        nint stride = block.Values.Lanes;
        nint lanes = state.Lanes;
        nint end = rows.Actions * lanes;
        T* values = block.Values.Start + first;
        T* earned = block.Earned.Start + first;
        T* weights = block.RangeWeights.Count > 0 ? block.RangeWeights.Start + first : null;
        double* changes = rows.Changes.Start;
        double* units = rows.Units.Start;
        var blockUnit = TLanes.All(block.Unit);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes unit = weights is null ? blockUnit : blockUnit * Read(weights + lane);
            TLanes expected = Read(earned + lane);
            TLanes.Store(units + lane, unit);
            for (nint i = lane, cell = lane; i < end; i += lanes, cell += stride)
                TLanes.Store(changes + i, unit * (Read(values + cell) - expected));
        }

        double* copy = rows.StateBefore.Start;
        nint stateCells = state.Count * lanes;
        for (nint i = 0; i < stateCells; i += TLanes.Count)
        {
            Jit.Prefetch((byte*)(state.Start + i) + Jit.PrefetchDistance);
            TLanes.Store(copy + i, TLanes.Load(state.Start + i));
        }
    }

    /// <summary>Stores the rows that the minimizer may have written, and says whether every lane is valid.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryEndBatch(Rows<double> state)
    {
        bool isValid = (Loaded & OptionalRows.Strategy) != 0 ? TryStoreStrategy() : !wroteInvalidStrategy;
        if ((Loaded & OptionalRows.Earned) != 0) isValid &= TryStoreEarned();

        TLanes faults = default;
        nint stateCells = state.Count * state.Lanes;
        for (nint i = 0; i < stateCells; i += TLanes.Count)
            faults |= TLanes.UnlessGreater(TLanes.Abs(TLanes.Load(state.Start + i)), TLanes.All(-1), TLanes.All(1));
        return isValid && !TLanes.AnyGreater(faults, default);
    }

    [MethodImpl(Jit.Hot)]
    private void LoadInPayoffUnits(Rows<T> from, Rows<double> to)
    {
        double* units = rows.Units.Start;
        for (int row = 0; row < to.Count; row++)
        {
            T* source = from.Slice(row, 1).Start + first;
            double* target = to.Slice(row, 1).Start;
            for (nint lane = 0; lane < to.Lanes; lane += TLanes.Count)
                TLanes.Store(target + lane, TLanes.Load(units + lane) * Read(source + lane));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void LoadStrategy()
    {
        Rows<double> strategy = rows.Strategy;
        for (int action = 0; action < strategy.Count; action++)
        {
            T* source = storedStrategy.Slice(action, 1).Start + first;
            double* target = strategy.Slice(action, 1).Start;
            for (nint lane = 0; lane < strategy.Lanes; lane += TLanes.Count)
                TLanes.Store(target + lane, Read(source + lane));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void LoadReach()
    {
        Rows<double> reach = rows.Reach;
        bool hasWeights = block.RangeWeights.Count > 0;
        for (nint lane = 0; lane < reach.Lanes; lane += TLanes.Count)
        {
            TLanes weight = hasWeights ? Read(block.RangeWeights.Start + first + lane) : TLanes.All(1);
            TLanes weightedReach = Read(block.Reach.Start + first + lane);
            TLanes.Store(reach.Start + lane, TLanes.IfGreater(weight, default, weightedReach / weight));
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool TryStoreStrategy()
    {
        Rows<double> strategy = rows.Strategy;
        T* target = storedStrategy.Start + first;
        nint stride = storedStrategy.Lanes;
        nint end = strategy.Count * strategy.Lanes;
        var one = TLanes.All(1);
        TLanes lowest = default;
        TLanes faults = default;
        for (nint lane = 0; lane < strategy.Lanes; lane += TLanes.Count)
        {
            TLanes total = default;
            for (nint i = lane, cell = lane; i < end; i += strategy.Lanes, cell += stride)
            {
                var probability = TLanes.Load(strategy.Start + i);
                total += probability;
                lowest = TLanes.Min(lowest, probability);
                DoubleLanesKernel<T, TLanes>.StoreProbability(target + cell, probability);
            }
            faults |= TLanes.UnlessGreater(TLanes.All(SumTolerance), TLanes.Abs(total - one), one);
        }
        return !TLanes.AnyGreater(faults, default) && !TLanes.AnyGreater(default, lowest);
    }

    [MethodImpl(Jit.Hot)]
    private bool TryStoreEarned()
    {
        Rows<double> earned = rows.Earned;
        T* target = block.Earned.Start + first;
        double* units = rows.Units.Start;
        TLanes faults = default;
        for (nint lane = 0; lane < earned.Lanes; lane += TLanes.Count)
        {
            var unit = TLanes.Load(units + lane);
            var payoff = TLanes.Load(earned.Start + lane);
            faults |= TLanes.UnlessGreater(TLanes.All(double.PositiveInfinity), TLanes.Abs(payoff), TLanes.All(1));
            DoubleLanesKernel<T, TLanes>.Store(target + lane, TLanes.IfGreater(unit, default, payoff / unit));
        }
        return !TLanes.AnyGreater(faults, default);
    }

    /// <summary>Finds the set at fault. If that is only padding, it repairs the batch and gives null.</summary>
    private BatchFailure? Diagnose(Rows<double> state, Exception? error)
    {
        int sets = Math.Min(state.Lanes, block.Sets - first);
        if (error is not null)
        {
            // If the minimizer has read the strategy that was played, the tables still hold that.
            Loaded = OptionalRows.None;
            return BatchChecks.FindThrowingSet(minimizer, Batch(rows.StateBefore), sets, error);
        }

        InfosetBatch batch = Batch(state);
        if (BatchChecks.FindInvalidSet(batch, sets, SumTolerance) is { } failure) return failure;
        BatchChecks.ResetFillers(batch, sets);
        TryEndBatch(state);
        return null;
    }

    [MethodImpl(Jit.Inline)]
    private InfosetBatch Batch(Rows<double> state) => new()
    {
        Loader = this,
        Iteration = rule.Iteration,
        Player = block.Player + 1,
        Actions = rows.Actions,
        Count = rows.Lanes,
        Values = rows.Values.All,
        RegretChanges = rows.Changes.All,
        Reach = rows.Reach.All,
        Strategy = rows.Strategy.All,
        State = state.All,
        Earned = rows.Earned.All,
    };
}
