using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Minimizers;

/// <summary>A kernel that hedges over ways to remap its actions, and plays the fixed point of their mixture.</summary>
internal abstract unsafe class PhiKernel<T> : Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const long MostBlockBytes = 1_000_000_000;

    [ThreadStatic]
    private static T[]? scratch;

    /// <summary>The block's size, unless it is too large to address.</summary>
    protected static long Checked(long bytes, int actions) => bytes <= MostBlockBytes
        ? bytes
        : throw new InputException("algorithm", $"internal and swap regret keep a number for each pair of actions, and {actions:N0} actions are too many", "Use phi=external");

    /// <summary>Rows that are this thread's until it next asks.</summary>
    protected static Rows<T> Scratch(int count, int lanes)
    {
        if (scratch is null || scratch.Length < count * lanes) scratch = GC.AllocateUninitializedArray<T>(count * lanes, pinned: true);
        fixed (T* start = scratch) return new Rows<T>(start, count, lanes);
    }
}

/// <summary>Internal regret: one learner over the n(n − 1) maps that move action i to j, in that order.</summary>
internal sealed unsafe class InternalKernel<T, TLanes>(Kernel<T> maps) : PhiKernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    public override long StateBytes(int actions, int lanes) => Checked(maps.StateBytes(int.CreateSaturating((long)actions * (actions - 1)), lanes), actions);

    public override void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used) => maps.Transfer(stream, state, actions * (actions - 1), lanes, used);

    [MethodImpl(Jit.Hot)]
    public override void Decide(Rows<byte> state, Rows<T> strategy)
    {
        int count = strategy.Count;
        Rows<T> flows = Scratch(count * count, strategy.Lanes);
        maps.Decide(state, flows.Slice(0, count * (count - 1)));
        // Between two places on the diagonal lie n maps, so runs of n move apart to make room for it.
        for (int run = count - 2; run >= 0; run--) flows.Slice(run * count, count).All.CopyTo(flows.Slice((run * (count + 1)) + 1, count).All);
        for (int i = 0; i < count; i++) flows[i * (count + 1)].Clear();
        FixedPoint<T, TLanes>.Find(flows, strategy);
    }

    [MethodImpl(Jit.Hot)]
    public override void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned)
    {
        (int count, int lanes, int pairs) = (values.Count, values.Lanes, values.Count * (values.Count - 1));
        Rows<T> rows = Scratch(2 * pairs, lanes), changes = rows.Slice(0, pairs), nothing = rows.Slice(pairs, pairs);
        T* change = changes.Start;
        for (int i = 0; i < count * lanes; i += lanes)
        {
            for (int j = 0; j < count * lanes; j += lanes)
            {
                for (int lane = 0; lane < lanes && i != j; lane += TLanes.Count, change += TLanes.Count)
                    TLanes.Store(change, TLanes.Load(strategy.Start + i + lane) * (TLanes.Load(values.Start + j + lane) - TLanes.Load(values.Start + i + lane)));
            }
        }
        // With no play to compare them with, the values that a learner sees are its changes in regret.
        nothing.All.Clear();
        maps.Observe(round, state, changes, nothing, earned);
        RowMath<T, TLanes>.Expect(values, strategy, earned);
    }
}

/// <summary>Swap regret, after Blum and Mansour: a learner for each action, which sees the values in the measure that its action is played.</summary>
internal sealed unsafe class SwapKernel<T, TLanes>(Kernel<T> each) : PhiKernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    public override long StateBytes(int actions, int lanes) => Checked(actions * each.StateBytes(actions, lanes), actions);

    public override void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used)
    {
        for (int i = 0; i < actions; i++) each.Transfer(stream, Part(state, i, actions, lanes), actions, lanes, used);
    }

    [MethodImpl(Jit.Hot)]
    public override void Decide(Rows<byte> state, Rows<T> strategy)
    {
        int count = strategy.Count;
        Rows<T> flows = Scratch(count * count, strategy.Lanes);
        for (int i = 0; i < count; i++) each.Decide(Part(state, i, count, strategy.Lanes), flows.Slice(i * count, count));
        FixedPoint<T, TLanes>.Find(flows, strategy);
    }

    [MethodImpl(Jit.Hot)]
    public override void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned)
    {
        (int count, int lanes) = (values.Count, values.Lanes);
        Rows<T> rows = Scratch((2 * count) + 1, lanes), share = rows.Slice(0, count), advice = rows.Slice(count, count);
        for (int i = 0; i < count; i++)
        {
            RowMath<T, TLanes>.Spread(strategy.Slice(i, 1), values, share);
            each.Decide(Part(state, i, count, lanes), advice);
            each.Observe(round, Part(state, i, count, lanes), share, advice, rows.Slice(2 * count, 1));
        }
        RowMath<T, TLanes>.Expect(values, strategy, earned);
    }

    private Rows<byte> Part(Rows<byte> state, int action, int actions, int lanes) =>
        new Rows<byte>(state.Start, actions, (int)each.StateBytes(actions, lanes)).Slice(action, 1);
}
