using System.Runtime.CompilerServices;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>One thread's update of a decision node by a user's minimizer.</summary>
internal sealed class OwnRuleStep<TLanes>(IPublicGame game, LearnerTables tables, ValueScale scale, OwnRule rule)
    : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly BatchKernel<float> kernel = BatchKernel<float>.For(rule);

    /// <summary>Has every hand learn from its action values, and writes the node's value.</summary>
    [MethodImpl(Jit.Hot)]
    public void Learn(
        Board board, in ScheduledDecision decision, Workspace workspace, Rows<float> actionValues, Rows<float> value)
    {
        int player = decision.Player;
        ref readonly RangeTables range = ref tables.For(board, player);
        Rows<byte> state = range.State(decision);
        Rows<float> strategy = new OwnBlock<float>(state, decision.Actions, range.Lanes, rule.State!.Value).Strategy;
        RowMath<float, TLanes>.Expect(actionValues, strategy, value);

        var learning = new LearningBlock<float>
        {
            Player = player,
            Sets = board.Ranges[player].Count,
            State = state,
            Values = actionValues,
            Reach = workspace.Reach(player).Slice(decision.Rows.Reach(player), 1),
            Earned = value,
            Unit = scale.PayoffUnit(board, player),
            RangeWeights = range.RangeWeights,
        };
        if (kernel.Update(learning) is { } failure) throw ExceptionFor(failure, board, decision);
        if (NodeLocks.Exist(board, decision)) NodeLocks.RestoreValues(board, decision, actionValues, value);
    }

    public void Dispose() => kernel.Dispose();

    private BatchException ExceptionFor(BatchFailure failure, Board board, ScheduledDecision decision) =>
        new(failure, whole => new InfosetSearch(whole, game, decision.Player).SetsByLane(decision.Id, board));
}
