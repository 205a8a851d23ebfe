using System.Runtime.CompilerServices;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// What a traversal does at decision nodes, on [action][hand] rows. While learning, a node with few actions and no lock
/// takes the kernel's fused loops, which derive the strategy from the regrets as they go and never store it.
/// </summary>
internal sealed class DecisionSteps<TLanes>(IPublicGame game, LearnerTables tables, ValueScale scale) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private OwnRuleStep<TLanes>? ownRuleStep;

    /// <summary>
    /// Parents first: reach[a] = reach × strategy[a] for the player who acts, which is also what the average gains.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void PropagateReach(
        TraversalPass pass, Board board, ReadOnlySpan<ScheduledDecision> decisions, Workspace workspace)
    {
        ReadOnlySpan<RangeTables> ranges = tables.On(board);
        ReadOnlySpan<bool> needsReach = [pass.NeedsReach(0), pass.NeedsReach(1)];
        int mostFusedActions = pass.Learns ? ranges[0].Kernel.MaxFusedActions : 0;
        Blend blend = pass.Blend;
        foreach (ref readonly ScheduledDecision decision in decisions)
        {
            int player = decision.Player;
            ref readonly RangeTables range = ref ranges[player];
            bool fused = decision.Actions <= mostFusedActions && !NodeLocks.Exist(board, decision);
            if (!fused) WriteStrategy(pass, board, range, decision, workspace.Strategy(decision));
            if (!needsReach[player]) continue;

            Rows<float> reach = workspace.Reach(player).Slice(decision.Rows.Reach(player), 1);
            Rows<float> actionReach = workspace.Reach(player).Slice(decision.FirstReachRow, decision.Actions);
            if (fused)
                range.Kernel.DecideAndSpread(range.State(decision), reach, actionReach);
            else
                RowMath<float, TLanes>.Spread(reach, workspace.Strategy(decision), actionReach);
            if (blend.Keep < 1) tables.Averages.Scale(range.AverageSums(decision), blend.Keep);
            if (blend.Add > 0) tables.Averages.Add(range.AverageSums(decision), actionReach, blend);
        }
    }

    /// <summary>Children first: each node's values from those of its actions, for every kind of value.</summary>
    [MethodImpl(Jit.Inline)]
    public void BackUpValues(
        TraversalPass pass, Board board, ReadOnlySpan<ScheduledDecision> decisions, Workspace workspace)
    {
        for (int kind = 0; kind < pass.Kinds.Length; kind++)
            BackUpKind(pass, kind, board, decisions, workspace);
    }

    public void Dispose() => ownRuleStep?.Dispose();

    /// <summary>The opponent's strategy is already in its reach, so the values of its actions simply add up.</summary>
    [MethodImpl(Jit.Inline)]
    private static void SumOpponentActions(in ScheduledDecision decision, Rows<float> actionValues, Rows<float> value)
    {
        // The sweep has added a paired fold to its showdown. With no third action, it wrote that sum as the node's
        // value.
        if (decision.HasPairedFold) actionValues = actionValues.Slice(1, decision.Actions - 1);
        if (actionValues.Count > 1) RowMath<float, TLanes>.Sum(actionValues, value);
    }

    /// <summary>Updates the regrets of a node whose strategy was stored, and writes the node's value.</summary>
    [MethodImpl(Jit.Hot)]
    private static void UpdateRegrets(
        in Round round,
        in RangeTables range,
        in ScheduledDecision decision,
        Rows<float> actionValues,
        Rows<float> strategy,
        Rows<float> value)
    {
        if (!range.HasRangeWeights)
        {
            range.Kernel.Observe(round, range.State(decision), actionValues, strategy, value);
            return;
        }

        // The learner sees values times its hand's weight in the range, and the parent node gets them without.
        RowMath<float, TLanes>.Expect(actionValues, strategy, value);
        RowMath<float, TLanes>.Spread(range.RangeWeights, actionValues, actionValues);
        Rows<float> unused = actionValues.Slice(0, 1);
        range.Kernel.Observe(round, range.State(decision), actionValues, strategy, unused);
    }

    [MethodImpl(Jit.Hot)]
    private void BackUpKind(
        TraversalPass pass, int kind, Board board, ReadOnlySpan<ScheduledDecision> decisions, Workspace workspace)
    {
        (int player, TraversalMode mode) = pass.Kinds[kind];
        ref readonly RangeTables range = ref tables.For(board, player);
        Rows<float> values = workspace.Values(kind);
        int mostFusedActions = range.Kernel.MaxFusedActions;
        Round round = pass.Round;
        for (int i = decisions.Length - 1; i >= 0; i--)
        {
            ref readonly ScheduledDecision decision = ref decisions[i];
            Rows<float> actionValues = values.Slice(decision.FirstValueRow, decision.Actions);
            Rows<float> value = values.Slice(decision.Rows.Value, 1);
            if (decision.Player != player)
            {
                SumOpponentActions(decision, actionValues, value);
                continue;
            }

            bool locked = mode != TraversalMode.Evaluate && NodeLocks.Exist(board, decision);
            if (locked) NodeLocks.EqualiseValues(board, decision, actionValues);
            switch (mode)
            {
                case TraversalMode.Learn when pass.OwnRule is not null:
                    StepOf(pass.OwnRule).Learn(board, decision, workspace, actionValues, value);
                    break;
                case TraversalMode.Learn when decision.Actions <= mostFusedActions && !locked:
                    Rows<byte> state = range.State(decision);
                    range.Kernel.DecideAndObserve(round, state, actionValues, value, range.RangeWeights);
                    break;
                case TraversalMode.Learn:
                    UpdateRegrets(round, range, decision, actionValues, workspace.Strategy(decision), value);
                    break;
                case TraversalMode.Evaluate:
                    RowMath<float, TLanes>.Expect(actionValues, workspace.Strategy(decision), value);
                    break;
                case TraversalMode.BestRespond:
                    RowMath<float, TLanes>.Best(actionValues, value);
                    break;
                case TraversalMode.StoreBestResponse:
                    RowMath<float, TLanes>.Best(actionValues, value);
                    BestActions.Choose(actionValues, workspace.Strategy(decision));
                    tables.Averages.Replace(range.AverageSums(decision), workspace.Strategy(decision));
                    break;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private OwnRuleStep<TLanes> StepOf(OwnRule rule) =>
        ownRuleStep ??= new OwnRuleStep<TLanes>(game, tables, scale, rule);

    [MethodImpl(Jit.Hot)]
    private void WriteStrategy(
        TraversalPass pass, Board board, in RangeTables range, in ScheduledDecision decision, Rows<float> strategy)
    {
        if (pass.PlaysCurrent)
        {
            range.Kernel.Decide(range.State(decision), strategy);
        }
        else
        {
            tables.Averages.Read(range.AverageSums(decision), strategy);
            RowMath<float, TLanes>.Normalise(strategy, strategy);
        }
        if (NodeLocks.Exist(board, decision)) NodeLocks.OverwriteStrategy(board, decision, strategy);
    }
}
