using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// A stationary distribution of a Markov chain in each lane, by the elimination of Grassmann, Taksar and Heyman. It
/// never subtracts, so it is exact to rounding. A reducible chain has many, and the order of the states picks one.
/// </summary>
internal static unsafe class FixedPointKernel<T, TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    /// <param name="flows">
    /// Row i·n + j is the flow from i to j. The diagonal is ignored, and all of it is overwritten.
    /// </param>
    /// <param name="probabilities">Takes the n rows of the result.</param>
    [MethodImpl(Jit.Hot)]
    public static void Find(Rows<T> flows, Rows<T> probabilities)
    {
        nint lanes = probabilities.Lanes;
        nint states = probabilities.Count;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            for (nint state = states - 1; state > 0; state--)
                Eliminate(state, flows.Start + lane, states, lanes);

            TLanes.Store(probabilities.Start + lane, TLanes.All(T.One));
            for (nint state = 1; state < states; state++)
                Restore(state, flows.Start + lane, probabilities.Start + lane, states, lanes);
        }
    }

    /// <summary>The stationary distribution of a single chain, given its flow from each state to each other.</summary>
    public static T[] Find(int states, Func<int, int, T> flow)
    {
        // The chain takes the first lane of a vector.
        int lanes = TLanes.Count;
        var flows = new T[states * states * lanes];
        for (int from = 0; from < states; from++)
        {
            for (int to = 0; to < states; to++)
                flows[((from * states) + to) * lanes] = flow(from, to);
        }

        var rows = new T[states * lanes];
        fixed (T* flowsStart = flows, rowsStart = rows)
            Find(new Rows<T>(flowsStart, states * states, lanes), new Rows<T>(rowsStart, states, lanes));

        var probabilities = new T[states];
        for (int state = 0; state < states; state++)
            probabilities[state] = rows[state * lanes];
        return probabilities;
    }

    /// <summary>
    /// Takes the last remaining state out: what flowed into it goes on to where it would have gone next. Its place on
    /// the diagonal keeps the total that left it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void Eliminate(nint state, T* flows, nint states, nint lanes)
    {
        TLanes tiny = TLanes.Tiny;
        nint rowLength = states * lanes;
        nint column = state * lanes;
        T* outflows = flows + (state * rowLength);

        TLanes leaving = default;
        for (nint to = 0; to < column; to += lanes)
            leaving += TLanes.Load(outflows + to);
        TLanes.Store(outflows + column, TLanes.IfGreater(leaving, tiny, leaving));
        for (nint to = 0; to < column; to += lanes)
            TLanes.Store(outflows + to, TLanes.IfGreater(leaving, tiny, TLanes.Load(outflows + to) / leaving));

        for (T* from = flows; from < outflows; from += rowLength)
        {
            var entering = TLanes.Load(from + column);
            for (nint to = 0; to < column; to += lanes)
            {
                var flow = TLanes.MultiplyAdd(entering, TLanes.Load(outflows + to), TLanes.Load(from + to));
                TLanes.Store(from + to, flow);
            }
        }
    }

    /// <summary>
    /// Puts a state back, with the probability that balances its flows. If nothing flows either way any probability
    /// does, and it gets an even share.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void Restore(nint state, T* flows, T* probabilities, nint states, nint lanes)
    {
        TLanes tiny = TLanes.Tiny;
        nint rowLength = states * lanes;
        nint column = state * lanes;

        var leaving = TLanes.Load(flows + (state * rowLength) + column);
        TLanes entering = default;
        for (nint from = 0; from < state; from++)
        {
            var inflow = TLanes.Load(flows + (from * rowLength) + column);
            entering = TLanes.MultiplyAdd(TLanes.Load(probabilities + (from * lanes)), inflow, entering);
        }

        TLanes total = leaving + entering;
        var evenShare = TLanes.All(T.One / T.CreateTruncating(state + 1));
        var othersShare = TLanes.IfGreater(total, tiny, leaving / total, TLanes.All(T.One) - evenShare);
        for (nint other = 0; other < column; other += lanes)
            TLanes.Store(probabilities + other, othersShare * TLanes.Load(probabilities + other));
        TLanes.Store(probabilities + column, TLanes.IfGreater(total, tiny, entering / total, evenShare));
    }
}
