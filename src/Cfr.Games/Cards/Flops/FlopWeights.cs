using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>
/// The weights of a subset of flops, 0 for those outside it, and how far they are from standing for all flops.
/// <para>
/// With e the subset's weights less the true ones and D the distances, the error is -e·De / 2. That is in
/// proportion to the energy distance between the two distributions, which bounds the error in the mean of any smooth
/// function of the features. All of it is in integers, so no processor rounds differently.
/// </para>
/// </summary>
internal sealed class FlopWeights
{
    // No member counts for less than the rarest flop does.
    private const int LeastWeight = 4;

    private readonly int[][] distances;
    private readonly int[] weights;

    // For each flop, its entry of -De: how the error grows with its weight.
    private readonly long[] gradient;

    /// <summary>Starts with all flops at their true weights, where the error is 0.</summary>
    public FlopWeights(int[][] distances, IReadOnlyList<WeightedFlop> flops)
    {
        this.distances = distances;
        weights = [.. flops.Select(flop => (int)flop.Weight)];
        gradient = new long[flops.Count];
    }

    public long Error { get; private set; }

    /// <summary>The number of flops, in the subset or not.</summary>
    public int FlopCount => weights.Length;

    public int this[int flop] => weights[flop];

    /// <summary>What <see cref="Move"/> would add to the error.</summary>
    [MethodImpl(Jit.Inline)]
    public long CostOfMove(int from, int to, long amount)
    {
        long slope = gradient[to] - gradient[from];
        return amount * (slope + (amount * distances[from][to]));
    }

    /// <summary>Moves some weight from one flop to another.</summary>
    [MethodImpl(Jit.Hot)]
    public void Move(int from, int to, int amount)
    {
        Error += CostOfMove(from, to, amount);
        weights[from] -= amount;
        weights[to] += amount;

        int[] toSource = distances[from];
        int[] toTarget = distances[to];
        long[] slopes = gradient;
        for (int flop = 0; flop < slopes.Length; flop++)
            slopes[flop] += (long)amount * (toSource[flop] - toTarget[flop]);
    }

    /// <summary>Makes the one move of weight between this member and another that lowers the error most.</summary>
    [MethodImpl(Jit.Hot)]
    public void Balance(int member, int[] members)
    {
        (int To, int Amount, long Cost) best = (member, 0, 0);
        foreach (int other in members)
        {
            if (other == member) continue;

            // The cost is a parabola in the amount, and this is its lowest point.
            long ideal = (gradient[member] - gradient[other]) / (2L * distances[member][other]);
            int amount = (int)Math.Clamp(ideal, LeastWeight - weights[other], weights[member] - LeastWeight);
            long cost = CostOfMove(member, other, amount);
            if (cost < best.Cost) best = (other, amount, cost);
        }
        if (best.Amount != 0) Move(member, best.To, best.Amount);
    }
}
