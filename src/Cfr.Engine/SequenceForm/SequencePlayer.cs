using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Threading;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// The passes over one player's information sets. Each public method is one pass, which applies the step of the same
/// name to every <see cref="Block"/>, level by level. A top-down pass writes the reach of the player's sequences into
/// the operands. A bottom-up pass reads the other players' reaches there, and writes the values of the player's sets.
/// </summary>
internal sealed partial class SequencePlayer<TLanes> : IParallelWork, IDisposable
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    // Larger tables come from the shared cache or from memory, and the hardware prefetcher does not follow a block's
    // many short rows.
    private const int MostCellsWithoutPrefetch = 40_000;

    private readonly PlayerPlan plan;
    private readonly Kernel<double> kernel;
    private readonly bool scoresCurrentStrategy;
    private readonly bool prefetches;

    // Each thread's scratch table holds two blocks of the largest size.
    private readonly int largestBlockCells;
    private Table<double>[] scratchByThread = [];

    // The arguments of the pass that is running. They are fields so that other threads get them without an allocation.
    private Pass pass;
    private Table<double> operands = null!;
    private Round round;

    public SequencePlayer(
        PlayerPlan plan, Kernel<double> kernel, bool scoresCurrentStrategy, bool keepsUnclippedRegrets)
    {
        this.plan = plan;
        this.kernel = kernel;
        this.scoresCurrentStrategy = scoresCurrentStrategy;
        Tables = new PlayerTables(plan, kernel, keepsUnclippedRegrets);
        prefetches = plan.CellCount > MostCellsWithoutPrefetch;

        // The value of the game takes one padded row, even if the player has no block.
        largestBlockCells = plan.Blocks.Select(block => block.Cells).Append(Padding.Width).Max();
    }

    private enum Pass
    {
        UpdateRegrets,
        UpdateOwnLearners,
        UpdateAverageAndReach,
        RestoreStrategy,
        ComputeScoredReach,
        ExpectedValue,
        ComputeCurrentValues,
        BestResponseValue,
        StoreBestResponse,
        SetRegretsToPlayAverage,
        AddUnclippedRegrets,
        LargestUnclippedRegret,
    }

    public PlayerTables Tables { get; }

    /// <summary>Updates every learner with its counterfactual action values, and computes the next strategy.</summary>
    [MethodImpl(Jit.Inline)]
    public void UpdateRegrets(Table<double> operands, in Round round, WorkerPool pool) =>
        RunBottomUp(Own is null ? Pass.UpdateRegrets : Pass.UpdateOwnLearners, operands, pool, round);

    /// <summary>Adds the last strategy's reach to the average, and computes the reach of the next strategy.</summary>
    [MethodImpl(Jit.Inline)]
    public void UpdateAverageAndReach(Table<double> operands, in Round round, WorkerPool pool) =>
        RunTopDown(Pass.UpdateAverageAndReach, operands, pool, round);

    /// <summary>Computes the current strategy and its reach from the learners' state alone.</summary>
    public void RestoreStrategy(Table<double> operands, WorkerPool pool) =>
        RunTopDown(Pass.RestoreStrategy, operands, pool);

    /// <summary>Computes the reach of the scored strategy, which is the average unless the setup says so.</summary>
    public void ComputeScoredReach(Table<double> operands, WorkerPool pool) =>
        RunTopDown(Pass.ComputeScoredReach, operands, pool);

    /// <summary>What the scored strategy earns against the others' reaches.</summary>
    public double ExpectedValue(Table<double> operands, WorkerPool pool)
    {
        RunBottomUp(Pass.ExpectedValue, operands, pool);
        return RootValue();
    }

    /// <summary>Computes the value of each set under the current strategy, against the others' reaches.</summary>
    public void ComputeCurrentValues(Table<double> operands, WorkerPool pool) =>
        RunBottomUp(Pass.ComputeCurrentValues, operands, pool);

    /// <summary>The action values of one set, from operands over which a bottom-up pass has run.</summary>
    public double[] ActionValuesAt(Table<double> operands, Block block, int lane)
    {
        this.operands = operands;
        Rows<double> actionValues = ComputeActionValues(block, scratchByThread[0]);
        return [.. Enumerable.Range(0, block.Actions).Select(action => actionValues[action][lane])];
    }

    /// <summary>What a best response earns against the others' reaches.</summary>
    public double BestResponseValue(Table<double> operands, WorkerPool pool)
    {
        RunBottomUp(Pass.BestResponseValue, operands, pool);
        return RootValue();
    }

    /// <summary>Replaces the average strategy with a best response to the others' reaches.</summary>
    public void StoreBestResponse(Table<double> operands, WorkerPool pool) =>
        RunBottomUp(Pass.StoreBestResponse, operands, pool);

    /// <summary>Gives every learner regrets with which it plays its average strategy next.</summary>
    public void SetRegretsToPlayAverage(Table<double> operands, WorkerPool pool) =>
        RunTopDown(Pass.SetRegretsToPlayAverage, operands, pool);

    /// <summary>Adds each action's regret in this round to <see cref="PlayerTables.UnclippedRegrets"/>.</summary>
    public void AddUnclippedRegrets(Table<double> operands, in Round round, WorkerPool pool) =>
        RunBottomUp(Pass.AddUnclippedRegrets, operands, pool, round);

    /// <summary>The largest sum of unclipped regrets along one pure strategy. All reaches must be zero.</summary>
    public double LargestUnclippedRegret(Table<double> operands, WorkerPool pool)
    {
        RunBottomUp(Pass.LargestUnclippedRegret, operands, pool);
        return RootValue();
    }

    /// <summary>Applies the running pass's step to the block with the number <paramref name="task"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void RunTask(int task, int thread)
    {
        ref readonly Block block = ref plan.Blocks[task];
        Table<double> scratch = scratchByThread[thread];
        switch (pass)
        {
            case Pass.UpdateRegrets:
                UpdateRegrets(block, scratch);
                break;
            case Pass.UpdateOwnLearners:
                UpdateOwnLearners(block, scratch, thread);
                break;
            case Pass.UpdateAverageAndReach:
                UpdateAverageAndReach(block, scratch);
                break;
            case Pass.RestoreStrategy:
                RestoreStrategy(block, scratch);
                break;
            case Pass.ComputeScoredReach:
                ComputeScoredReach(block, scratch);
                break;
            case Pass.ExpectedValue:
                ExpectedValue(block, scratch);
                break;
            case Pass.ComputeCurrentValues:
                ComputeCurrentValues(block, scratch);
                break;
            case Pass.BestResponseValue:
                BestResponseValue(block, scratch);
                break;
            case Pass.StoreBestResponse:
                StoreBestResponse(block, scratch);
                break;
            case Pass.SetRegretsToPlayAverage:
                SetRegretsToPlayAverage(block, scratch);
                break;
            case Pass.AddUnclippedRegrets:
                AddUnclippedRegrets(block, scratch);
                break;
            case Pass.LargestUnclippedRegret:
                LargestUnclippedRegret(block, scratch);
                break;
        }
    }

    public void Dispose()
    {
        Tables.Dispose();
        foreach (Table<double> scratch in scratchByThread)
            scratch.Dispose();
        foreach (IDisposable batchKernel in batchKernelByThread)
            batchKernel.Dispose();
    }

    // The two steps of an iteration.

    [MethodImpl(Jit.Inline)]
    private void UpdateRegrets(in Block block, Table<double> scratch)
    {
        Rows<byte> state = Tables.LearnerState(block);
        Rows<double> strategy = Tables.Strategy(block);
        if (prefetches)
        {
            Jit.Prefetch(state.All);
            Jit.Prefetch(strategy.All);
        }

        Rows<double> actionValues = ComputeActionValues(block, scratch);
        kernel.Observe(round, state, actionValues, strategy, InfosetValues(block));
        kernel.Decide(state, strategy);
    }

    [MethodImpl(Jit.Inline)]
    private void UpdateAverageAndReach(in Block block, Table<double> scratch)
    {
        Rows<double> strategy = Tables.Strategy(block);
        Rows<double> averageSums = Tables.AverageSums(block);
        Rows<double> reach = Reach(block);
        if (prefetches)
        {
            Jit.Prefetch(strategy.All);
            Jit.Prefetch(averageSums.All);
            Jit.Prefetch(reach.All);
        }

        Rows<double> parentReach = GatherParentReach(block, scratch);
        RowMath<double, TLanes>.AverageAndSpread(parentReach, strategy, reach, averageSums, round.KeepAverage);
    }

    // The steps of loading and scoring.

    [MethodImpl(Jit.Hot)]
    private void RestoreStrategy(in Block block, Table<double> scratch)
    {
        Rows<double> strategy = Tables.Strategy(block);
        kernel.Decide(Tables.LearnerState(block), strategy);
        Rows<double> parentReach = GatherParentReach(block, scratch);
        RowMath<double, TLanes>.Spread(parentReach, strategy, Reach(block));
    }

    [MethodImpl(Jit.Hot)]
    private void ComputeScoredReach(in Block block, Table<double> scratch)
    {
        Rows<double> parentReach = GatherParentReach(block, scratch);
        Rows<double> strategy = ScoredStrategy(block, scratch);
        RowMath<double, TLanes>.Spread(parentReach, strategy, Reach(block));
    }

    [MethodImpl(Jit.Hot)]
    private void ExpectedValue(in Block block, Table<double> scratch)
    {
        Rows<double> actionValues = ComputeActionValues(block, scratch);
        Rows<double> strategy = ScoredStrategy(block, scratch);
        RowMath<double, TLanes>.Expect(actionValues, strategy, InfosetValues(block));
    }

    private void ComputeCurrentValues(in Block block, Table<double> scratch)
    {
        Rows<double> actionValues = ComputeActionValues(block, scratch);
        RowMath<double, TLanes>.Expect(actionValues, Tables.Strategy(block), InfosetValues(block));
    }

    [MethodImpl(Jit.Hot)]
    private void BestResponseValue(in Block block, Table<double> scratch)
    {
        Rows<double> actionValues = ComputeActionValues(block, scratch);
        RowMath<double, TLanes>.Best(actionValues, InfosetValues(block));
    }

    private void StoreBestResponse(in Block block, Table<double> scratch)
    {
        Rows<double> actionValues = ComputeActionValues(block, scratch);
        RowMath<double, TLanes>.Best(actionValues, InfosetValues(block));
        BestActions.Choose(actionValues, Tables.AverageSums(block));
    }

    private void SetRegretsToPlayAverage(in Block block, Table<double> scratch)
    {
        Rows<double> average = scratch.Rows(0, block.Actions, block.Lanes);
        RowMath<double, TLanes>.Normalise(Tables.AverageSums(block), average);
        kernel.SetRegretsToPlay(Tables.LearnerState(block), average);
    }

    // The steps that measure a coarse correlated equilibrium.

    [MethodImpl(Jit.Hot)]
    private void AddUnclippedRegrets(in Block block, Table<double> scratch)
    {
        Rows<double> actionValues = ComputeActionValues(block, scratch);
        Rows<double> infosetValues = InfosetValues(block);
        Rows<double> regrets = Tables.UnclippedRegrets(block);
        RowMath<double, TLanes>.Expect(actionValues, Tables.Strategy(block), infosetValues);
        RowMath<double, TLanes>.AddRegrets(actionValues, infosetValues, regrets, round.KeepAverage);
    }

    [MethodImpl(Jit.Hot)]
    private void LargestUnclippedRegret(in Block block, Table<double> scratch)
    {
        Rows<double> actionValues = ComputeActionValues(block, scratch);
        RowMath<double, TLanes>.Add(Tables.UnclippedRegrets(block), actionValues);
        RowMath<double, TLanes>.Best(actionValues, InfosetValues(block));
    }

    // What the steps are made of.

    /// <summary>
    /// An action's counterfactual value is the sum of chance × payoff × others' reach over the leaves that follow it
    /// with no further move of this player, plus the values of the information sets that come next. Both are terms of
    /// one sparse product. The result is in the first half of the scratch table, and the second half is overwritten.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private Rows<double> ComputeActionValues(in Block block, Table<double> scratch)
    {
        Rows<double> actionValues = scratch.Rows(0, block.Actions, block.Lanes);
        if (block.HasPackedValues)
        {
            Rows<double> packed = scratch.Rows(largestBlockCells, 1, block.ValueRows);
            SparseProductKernel<TLanes>.Multiply(plan.ActionValues, block.Index, operands, packed);
            block.UnpackValues(packed.All, actionValues.All);
        }
        else
        {
            SparseProductKernel<TLanes>.Multiply(plan.ActionValues, block.Index, operands, actionValues);
        }
        return actionValues;
    }

    /// <summary>The reach of the sequence that leads to each set, in the first half of the scratch table.</summary>
    [MethodImpl(Jit.Inline)]
    private Rows<double> GatherParentReach(in Block block, Table<double> scratch)
    {
        Rows<double> parentReach = scratch.Rows(0, 1, block.Lanes);
        SparseProductKernel<TLanes>.Multiply(plan.ParentReach, block.Index, operands, parentReach);
        return parentReach;
    }

    /// <summary>The current strategy, or else the average, in the second half of the scratch table.</summary>
    [MethodImpl(Jit.Inline)]
    private Rows<double> ScoredStrategy(in Block block, Table<double> scratch)
    {
        if (scoresCurrentStrategy) return Tables.Strategy(block);
        Rows<double> average = scratch.Rows(largestBlockCells, block.Actions, block.Lanes);
        RowMath<double, TLanes>.Normalise(Tables.AverageSums(block), average);
        return average;
    }

    [MethodImpl(Jit.Inline)]
    private Rows<double> Reach(in Block block) =>
        operands.Rows(plan.Operands.FirstReach + block.FirstCell, block.Actions, block.Lanes);

    [MethodImpl(Jit.Inline)]
    private Rows<double> InfosetValues(in Block block) =>
        operands.Rows(plan.Operands.FirstValue + block.FirstLane, 1, block.Lanes);

    /// <summary>The value of the empty sequence, which is that of the whole game, after a bottom-up pass.</summary>
    private double RootValue()
    {
        Rows<double> result = scratchByThread[0].Rows(0, 1, Padding.Width);
        SparseProductKernel<TLanes>.Multiply(plan.ActionValues, plan.RootPart, operands, result);
        return result.All[0];
    }

    /// <summary>In a game of three or more players, a leaf needs the product of the other players' reaches.</summary>
    [MethodImpl(Jit.Inline)]
    private void MultiplyOthersReaches()
    {
        ReachProduct[] products = plan.ReachProducts;
        int first = plan.Operands.FirstProduct;
        Span<double> all = operands.Span(0, (int)operands.Length);
        for (int i = 0; i < products.Length; i++)
            all[first + i] = all[products[i].Left] * all[products[i].Right];
    }

    // The order of the blocks.

    [MethodImpl(Jit.Hot)]
    private void RunBottomUp(Pass pass, Table<double> operands, WorkerPool pool, in Round round = default)
    {
        BeginPass(pass, operands, pool, round);
        MultiplyOthersReaches();
        Level[] levels = plan.Levels;
        for (int i = levels.Length - 1; i >= 0; i--)
            RunLevel(levels[i], pool);
    }

    [MethodImpl(Jit.Hot)]
    private void RunTopDown(Pass pass, Table<double> operands, WorkerPool pool, in Round round = default)
    {
        BeginPass(pass, operands, pool, round);
        foreach (Level level in plan.Levels)
            RunLevel(level, pool);
    }

    [MethodImpl(Jit.Inline)]
    private void BeginPass(Pass pass, Table<double> operands, WorkerPool pool, in Round round)
    {
        this.pass = pass;
        this.operands = operands;
        this.round = round;
        while (scratchByThread.Length < pool.ThreadCount)
            AddScratchTable();
    }

    private void AddScratchTable()
    {
        scratchByThread = [.. scratchByThread, new Table<double>(2L * largestBlockCells)];
        if (Own is not null) AddBatchKernel(Own);
    }

    [MethodImpl(Jit.Inline)]
    private void RunLevel(Level level, WorkerPool pool)
    {
        if (level.IsParallel)
        {
            pool.Run(this, level.FirstBlock, level.EndBlock);
            return;
        }
        for (int block = level.FirstBlock; block < level.EndBlock; block++)
            RunTask(block, thread: 0);
    }
}
