using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// What one player has learned. The passes use it a block at a time, and strategy files and checkpoints an information
/// set at a time.
/// </summary>
internal sealed class PlayerTables : IDisposable
{
    private readonly PlayerPlan plan;
    private readonly Table<byte> learnerState;
    private readonly Table<double> strategy;
    private readonly Table<double> averageSums;
    private readonly Table<double>? unclippedRegrets;

    // Where each block's learner state starts, and then where the last one ends.
    private readonly long[] stateOffsets;

    public PlayerTables(PlayerPlan plan, Kernel<double> kernel, bool keepsUnclippedRegrets)
    {
        this.plan = plan;
        stateOffsets = new long[plan.Blocks.Length + 1];
        foreach (Block block in plan.Blocks)
            stateOffsets[block.Index + 1] = stateOffsets[block.Index] + kernel.StateBytes(block.Actions, block.Lanes);

        learnerState = new Table<byte>(stateOffsets[^1]);
        foreach (Block block in plan.Blocks)
            kernel.Initialise(LearnerState(block), block.Actions, block.Lanes);
        strategy = new Table<double>(plan.CellCount);
        averageSums = new Table<double>(plan.CellCount);
        unclippedRegrets = keepsUnclippedRegrets ? new Table<double>(plan.CellCount) : null;
    }

    /// <summary>The regrets and whatever else the rule keeps, in the layout that the kernel chooses.</summary>
    [MethodImpl(Jit.Inline)]
    public Rows<byte> LearnerState(in Block block)
    {
        long start = stateOffsets[block.Index];
        int length = (int)(stateOffsets[block.Index + 1] - start);
        return learnerState.Rows(start, 1, length);
    }

    /// <summary>The current strategy.</summary>
    [MethodImpl(Jit.Inline)]
    public Rows<double> Strategy(in Block block) => RowsOf(strategy, block);

    /// <summary>The weighted sum of each sequence's reach, which normalises to the average strategy.</summary>
    [MethodImpl(Jit.Inline)]
    public Rows<double> AverageSums(in Block block) => RowsOf(averageSums, block);

    /// <summary>
    /// Each action's regret, with the rounds weighted as in the average. The rule neither clips nor discounts it. It is
    /// kept only to measure a coarse correlated equilibrium of a tree.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public Rows<double> UnclippedRegrets(in Block block) => RowsOf(unclippedRegrets!, block);

    public void GetCurrentStrategy(long index, Span<double> probabilities) => Normalise(strategy, index, probabilities);

    public void GetAverageStrategy(long index, Span<double> probabilities) =>
        Normalise(averageSums, index, probabilities);

    public void SetAverageStrategy(long index, ReadOnlySpan<double> probabilities)
    {
        int infoset = plan.InfosetOfIndex[index];
        if (infoset == SequenceTree.NoInfoset) return;

        (Block block, int lane) = plan.Locate(infoset);
        for (int action = 0; action < probabilities.Length; action++)
            averageSums[block.Cell(action, lane)] = probabilities[action];
    }

    /// <summary>
    /// Moves each set's state and sums to or from a checkpoint. The sets are in the game's order, so that a change of
    /// layout cannot change the file.
    /// </summary>
    public void Transfer(ITableStream stream)
    {
        foreach (int infoset in plan.InfosetOfIndex)
        {
            if (infoset == SequenceTree.NoInfoset) continue;
            (Block block, int lane) = plan.Locate(infoset);

            // An exact kernel's state is rows of doubles, with one entry for each lane.
            Span<double> state = MemoryMarshal.Cast<byte, double>(LearnerState(block).All);
            TransferLane(stream, state, block, lane);
            TransferLane(stream, AverageSums(block).All, block, lane);
            if (unclippedRegrets is not null) TransferLane(stream, UnclippedRegrets(block).All, block, lane);
        }
    }

    public void Dispose()
    {
        learnerState.Dispose();
        strategy.Dispose();
        averageSums.Dispose();
        unclippedRegrets?.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static Rows<double> RowsOf(Table<double> table, in Block block) =>
        table.Rows(block.FirstCell, block.Actions, block.Lanes);

    private static void TransferLane(ITableStream stream, Span<double> rows, in Block block, int lane)
    {
        for (int i = lane; i < rows.Length; i += block.Lanes)
            stream.Transfer(ref rows[i]);
    }

    /// <summary>Gives a set's weights as probabilities, or uniform play if it has no weight.</summary>
    private void Normalise(Table<double> weights, long index, Span<double> probabilities)
    {
        int infoset = plan.InfosetOfIndex[index];
        if (infoset == SequenceTree.NoInfoset)
        {
            probabilities.Fill(1.0 / probabilities.Length);
            return;
        }
        (Block block, int lane) = plan.Locate(infoset);
        for (int action = 0; action < probabilities.Length; action++)
            probabilities[action] = weights[block.Cell(action, lane)];
        VectorMath.Normalise(probabilities);
    }
}
