using System.Runtime.CompilerServices;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>One thread's update of a decision node by a user's minimizer.</summary>
internal sealed class OwnRuleStep(IPublicGame game, LearnerTables tables, ValueScale scale, BatchKernel<float> kernel)
{
    /// <summary>Has every hand learn from its action values, and writes the node's value.</summary>
    [MethodImpl(Jit.Hot)]
    public void Learn(
        Board board, in ScheduledDecision decision, Workspace workspace, Rows<float> actionValues, Rows<float> value)
    {
        int player = decision.Player;
        ref readonly RangeTables range = ref tables.For(board, player);
        var learning = new LearningBlock<float>
        {
            Player = player,
            Sets = board.Ranges[player].Count,
            State = range.State(decision),
            Values = actionValues,
            Reach = workspace.Reach(player).Slice(decision.Rows.Reach(player), 1),
            Earned = value,
            Unit = scale.PayoffUnit(board, player),
            RangeWeights = range.RangeWeights,
        };
        if (kernel.Update(learning) is { } failure) throw Stopped(failure, board, decision);
        if (NodeLocks.Exist(board, decision)) NodeLocks.RestoreValues(board, decision, actionValues, value);
    }

    private BatchException Stopped(BatchFailure failure, Board board, ScheduledDecision decision) =>
        new(failure, whole => new InfosetSearch(whole, game, decision.Player).SetsByLane(decision.Id, board));
}
