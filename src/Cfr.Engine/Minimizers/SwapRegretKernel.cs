using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// Swap regret, after Blum and Mansour: a learner for each action, which chooses what to play in its place, and sees
/// the values times the probability of its action.
/// </summary>
/// <param name="external">The kernel of those learners.</param>
internal sealed unsafe class SwapRegretKernel<T, TLanes>(Kernel<T> external) : PhiKernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    public override long StateBytes(int actions, int lanes) =>
        RequireAddressable(actions * external.StateBytes(actions, lanes), actions);

    public override void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used)
    {
        Rows<byte> learners = RowPerAction(state, actions, lanes);
        for (int action = 0; action < actions; action++)
            external.Transfer(stream, learners.Slice(action, 1), actions, lanes, used);
    }

    public override double[] ReadRegrets(Rows<byte> state, int actions, int lanes, int lane, double unit)
    {
        Rows<byte> learners = RowPerAction(state, actions, lanes);
        List<double> regrets = [];
        for (int action = 0; action < actions; action++)
            regrets.AddRange(external.ReadRegrets(learners.Slice(action, 1), actions, lanes, lane, unit));
        return [.. regrets];
    }

    [MethodImpl(Jit.Hot)]
    public override void Decide(Rows<byte> state, Rows<T> strategy)
    {
        int actions = strategy.Count;
        Rows<byte> learners = RowPerAction(state, actions, strategy.Lanes);
        Rows<T> flows = Scratch(actions * actions, strategy.Lanes);
        for (int action = 0; action < actions; action++)
            external.Decide(learners.Slice(action, 1), flows.Slice(action * actions, actions));
        FixedPointKernel<T, TLanes>.Find(flows, strategy);
    }

    [MethodImpl(Jit.Hot)]
    public override void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned)
    {
        int actions = values.Count;
        Rows<byte> learners = RowPerAction(state, actions, values.Lanes);
        Rows<T> scratch = Scratch((2 * actions) + 1, values.Lanes);
        Rows<T> learnerValues = scratch.Slice(0, actions);
        Rows<T> learnerStrategy = scratch.Slice(actions, actions);
        Rows<T> learnerEarned = scratch.Slice(2 * actions, 1);
        for (int action = 0; action < actions; action++)
        {
            Rows<byte> learner = learners.Slice(action, 1);
            RowMath<T, TLanes>.Spread(strategy.Slice(action, 1), values, learnerValues);
            external.Decide(learner, learnerStrategy);
            external.Observe(round, learner, learnerValues, learnerStrategy, learnerEarned);
        }
        RowMath<T, TLanes>.Expect(values, strategy, earned);
    }

    /// <summary>The state, with the learner of each action as a row.</summary>
    private Rows<byte> RowPerAction(Rows<byte> state, int actions, int lanes) =>
        new(state.Start, actions, (int)external.StateBytes(actions, lanes));
}
