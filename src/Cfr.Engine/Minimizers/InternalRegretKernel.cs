using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Minimizers;

/// <summary>Internal regret: one learner over the n(n − 1) maps that move action i to j, in that order.</summary>
/// <param name="external">The kernel of that learner, whose actions are the maps.</param>
internal sealed unsafe class InternalRegretKernel<T, TLanes>(Kernel<T> external) : PhiKernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    public override long StateBytes(int actions, int lanes)
    {
        int maps = int.CreateSaturating((long)actions * (actions - 1));
        return RequireAddressable(external.StateBytes(maps, lanes), actions);
    }

    public override void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used) =>
        external.Transfer(stream, state, actions * (actions - 1), lanes, used);

    public override double[] ReadRegrets(Rows<byte> state, int actions, int lanes, int lane, double unit) =>
        external.ReadRegrets(state, actions * (actions - 1), lanes, lane, unit);

    [MethodImpl(Jit.Hot)]
    public override void Decide(Rows<byte> state, Rows<T> strategy)
    {
        int actions = strategy.Count;
        Rows<T> flows = Scratch(actions * actions, strategy.Lanes);
        external.Decide(state, flows.Slice(0, actions * (actions - 1)));

        // The weights of the maps are the matrix of flows without its diagonal. Between two places on the diagonal lie
        // n maps, so runs of n move apart to make room for it.
        for (int run = actions - 2; run >= 0; run--)
        {
            Rows<T> packed = flows.Slice(run * actions, actions);
            Rows<T> placed = flows.Slice((run * (actions + 1)) + 1, actions);
            packed.All.CopyTo(placed.All);
        }
        for (int action = 0; action < actions; action++)
            flows[action * (actions + 1)].Clear();
        FixedPointKernel<T, TLanes>.Find(flows, strategy);
    }

    [MethodImpl(Jit.Hot)]
    public override void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned)
    {
        int maps = values.Count * (values.Count - 1);
        Rows<T> scratch = Scratch(2 * maps, values.Lanes);
        Rows<T> changes = scratch.Slice(0, maps);
        Rows<T> zeroStrategy = scratch.Slice(maps, maps);
        WriteChanges(values, strategy, changes);

        // A strategy of zeros earns nothing, so the learner takes the values that it is given as its changes in regret.
        zeroStrategy.All.Clear();
        external.Observe(round, state, changes, zeroStrategy, earned);
        RowMath<T, TLanes>.Expect(values, strategy, earned);
    }

    /// <summary>The map that moves action i to j would have gained x[i] × (v[j] − v[i]).</summary>
    [MethodImpl(Jit.Inline)]
    private static void WriteChanges(Rows<T> values, Rows<T> strategy, Rows<T> changes)
    {
        int lanes = values.Lanes;
        int end = values.Count * lanes;
        T* changeRow = changes.Start;
        for (int from = 0; from < end; from += lanes)
        {
            for (int to = 0; to < end; to += lanes)
            {
                if (to == from) continue;
                for (int lane = 0; lane < lanes; lane += TLanes.Count)
                {
                    TLanes gain = TLanes.Load(values.Start + to + lane) - TLanes.Load(values.Start + from + lane);
                    TLanes.Store(changeRow + lane, TLanes.Load(strategy.Start + from + lane) * gain);
                }
                changeRow += lanes;
            }
        }
    }
}
