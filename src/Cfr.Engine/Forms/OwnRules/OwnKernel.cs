using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>
/// Stores and reads the tables of a user's minimizer. A block stores the strategy that it plays next, so that it can be
/// played, scored and saved without the user's code. Only a <see cref="BatchKernel{T}"/> updates it.
/// </summary>
/// <param name="shape">What each set keeps beside its strategy.</param>
/// <param name="declared">The last part of that, which the user's minimizer or predictor has declared.</param>
internal sealed unsafe class OwnKernel<T, TLanes>(StateShape shape, StateShape declared) : Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    private const long MostBlockBytes = 1_000_000_000;

    public override int MaxFusedActions => int.MaxValue;

    /// <summary>Gives null for a setup that the built-in kernels serve.</summary>
    public static Kernel<T>? For(Setup setup) =>
        setup.OwnState is { } state ? new OwnKernel<T, TLanes>(state, setup.Own!.Outline.DeclaredState) : null;

    public override long StateBytes(int actions, int lanes)
    {
        long numbers = ((long)shape.PerAction * actions) + shape.PerInfoset;
        long bytes = lanes * (((long)actions * Unsafe.SizeOf<T>()) + (numbers * sizeof(double)));
        if (bytes <= MostBlockBytes) return bytes;
        throw new InputException(
            "minimizer", $"its state is too large for information sets of {actions:N0} actions", "Keep fewer numbers");
    }

    public override void Initialise(Rows<byte> state, int actions, int lanes) =>
        View(state, actions, lanes).Strategy.All.Fill(T.One / T.CreateTruncating(actions));

    public override void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used)
    {
        OwnBlock<T> block = View(state, actions, lanes);
        for (int action = 0; action < actions; action++)
            stream.Transfer(MemoryMarshal.AsBytes(block.Strategy[action][..used]));

        for (int row = 0; row < shape.Rows(actions); row++)
        {
            for (int first = 0; first < used; first += OwnBlock<T>.BatchLanes)
            {
                Span<double> numbers = block.StateOfBatch(first)[row];
                stream.Transfer(MemoryMarshal.AsBytes(numbers[..Math.Min(numbers.Length, used - first)]));
            }
        }
    }

    /// <summary>The user's numbers are in payoff units already.</summary>
    public override double[] ReadRegrets(Rows<byte> state, int actions, int lanes, int lane, double unit) =>
        shape.PerAction > 0 ? ReadLane(state, actions, lanes, lane)[..actions] : [];

    public override double[] ReadOwnState(Rows<byte> state, int actions, int lanes, int lane) =>
        ReadLane(state, actions, lanes, lane)[^declared.Rows(actions)..];

    [MethodImpl(Jit.Hot)]
    public override void Decide(Rows<byte> state, Rows<T> strategy) =>
        View(state, strategy.Count, strategy.Lanes).Strategy.All.CopyTo(strategy.All);

    [MethodImpl(Jit.Hot)]
    public override void DecideAndSpread(Rows<byte> state, Rows<T> parent, Rows<T> reach)
    {
        // The next block's strategy lies beyond this one's state, where the hardware prefetcher does not look.
        Rows<T> strategy = View(state, reach.Count, reach.Lanes).Strategy;
        Jit.Prefetch(new ReadOnlySpan<T>(state.Start + state.Lanes, strategy.Count * strategy.Lanes));
        RowMath<T, TLanes>.Spread(parent, strategy, reach);
    }

    /// <summary>Both forms call a <see cref="BatchKernel{T}"/> in place of this.</summary>
    public override void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned) =>
        throw new UnreachableException();

    [MethodImpl(Jit.Inline)]
    private OwnBlock<T> View(Rows<byte> state, int actions, int lanes) => new(state, actions, lanes, shape);

    private double[] ReadLane(Rows<byte> state, int actions, int lanes, int lane)
    {
        int place = lane % OwnBlock<T>.BatchLanes;
        Rows<double> rows = View(state, actions, lanes).StateOfBatch(lane - place);
        return Column.Of(rows.All, place, rows.Lanes);
    }
}

/// <summary>
/// The layout of a block's state under a user's minimizer: the strategy's rows, and then the rows of doubles of each
/// batch of lanes in turn. So a minimizer can be handed its state where it lies.
/// </summary>
internal readonly unsafe struct OwnBlock<T>
    where T : unmanaged
{
    /// <summary>
    /// The most sets in a batch, whose rows then stay in the first-level cache. No block of the sequence form has more,
    /// so its state is plain rows of doubles, as a built-in rule's is. It is a multiple of the widest vector, and no
    /// power of two, so that the rows do not all fall into the same cache sets.
    /// </summary>
    public const int BatchLanes = 176;

    public readonly Rows<T> Strategy;

    private readonly int stateRows;

    [MethodImpl(Jit.Inline)]
    public OwnBlock(Rows<byte> state, int actions, int lanes, StateShape shape)
    {
        Strategy = new Rows<T>((T*)state.Start, actions, lanes);
        stateRows = shape.Rows(actions);
    }

    /// <summary>The state of the batch that starts at a multiple of <see cref="BatchLanes"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public Rows<double> StateOfBatch(int firstLane)
    {
        double* firstBatch = (double*)(Strategy.Start + (Strategy.Count * Strategy.Lanes));
        int lanes = Math.Min(BatchLanes, Strategy.Lanes - firstLane);
        return new Rows<double>(firstBatch + (firstLane * stateRows), stateRows, lanes);
    }
}
