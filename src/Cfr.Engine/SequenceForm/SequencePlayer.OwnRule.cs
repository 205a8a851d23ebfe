using System.Runtime.CompilerServices;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Simd;

namespace Cfr.Engine.SequenceForm;

/// <summary>What a player's passes need to run a user's minimizer.</summary>
/// <param name="Rule">The user's parts.</param>
/// <param name="Player">Counted from 0.</param>
/// <param name="PayoffScale">That of the <see cref="SequencePlan"/>.</param>
internal sealed record OwnPlayer(OwnRule Rule, int Player, double PayoffScale);

// This part has the step that takes the place of UpdateRegrets under a user's minimizer.
internal sealed partial class SequencePlayer<TLanes>
{
    private BatchKernel<double>[] batchKernelByThread = [];

    /// <summary>Null if the built-in kernel updates the learners.</summary>
    public OwnPlayer? Own { get; init; }

    private void AddBatchKernel(OwnPlayer own) =>
        batchKernelByThread = [.. batchKernelByThread, BatchKernel<double>.For(own.Rule)];

    [MethodImpl(Jit.Hot)]
    private void UpdateOwnLearners(in Block block, Table<double> scratch, int thread)
    {
        Rows<byte> state = Tables.LearnerState(block);
        if (prefetches) Jit.Prefetch(state.All);

        Rows<double> actionValues = ComputeActionValues(block, scratch);
        RowMath<double, TLanes>.Expect(actionValues, Tables.Strategy(block), InfosetValues(block));
        Rows<double> parentReach = scratch.Rows(largestBlockCells, 1, block.Lanes);
        SparseProductKernel<TLanes>.Multiply(plan.ParentReach, block.Index, operands, parentReach);

        var learning = new LearningBlock<double>
        {
            Player = Own!.Player,
            Sets = block.Infosets,
            State = state,
            Values = actionValues,
            Reach = parentReach,
            Earned = InfosetValues(block),
            Unit = Own.PayoffScale,
        };
        if (batchKernelByThread[thread].Update(learning) is { } failure) throw ExceptionFor(failure, block.Index);
        kernel.Decide(state, Tables.Strategy(block));
    }

    private BatchException ExceptionFor(BatchFailure failure, int block) => new(failure, game => SetsOf(game, block));

    private Dictionary<int, Infoset> SetsOf(Game game, int block)
    {
        Dictionary<int, Infoset> setsByLane = [];
        foreach ((int index, int infoset) in plan.InfosetOfIndex.Index())
        {
            if (infoset == SequenceTree.NoInfoset || plan.Positions[infoset].Block != block) continue;
            setsByLane[plan.Positions[infoset].Lane] = game.Describe(Own!.Player, index)!;
        }
        return setsByLane;
    }
}
