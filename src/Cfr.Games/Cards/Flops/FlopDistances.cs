using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>How unlike every two flops are, as whole numbers.</summary>
internal static class FlopDistances
{
    // A distance keeps two decimals. Every processor rounds a square root alike (IEEE 754).
    private const double Resolution = 100;

    /// <summary>A symmetric table of the Euclidean distances between the flops' features.</summary>
    [MethodImpl(Jit.Hot)]
    public static int[][] Between(int[][] features)
    {
        int[][] columns = Transpose(features);
        int[][] distances = new int[features.Length][];
        int[] squares = new int[columns[0].Length];
        for (int flop = 0; flop < features.Length; flop++)
        {
            SquaredDistances(features[flop], columns, others: flop, squares);
            distances[flop] = new int[features.Length];
            for (int other = 0; other < flop; other++)
            {
                int distance = (int)(Resolution * Math.Sqrt(squares[other]));
                distances[flop][other] = distance;
                distances[other][flop] = distance;
            }
        }
        return distances;
    }

    /// <summary>For each feature its values on all flops, padded to whole vectors.</summary>
    [MethodImpl(Jit.Hot)]
    private static int[][] Transpose(int[][] features)
    {
        int[][] columns = new int[features[0].Length][];
        for (int feature = 0; feature < columns.Length; feature++)
        {
            columns[feature] = new int[features.Length + Vector<int>.Count];
            for (int flop = 0; flop < features.Length; flop++)
                columns[feature][flop] = features[flop][feature];
        }
        return columns;
    }

    /// <summary>A lane holds one flop's sum of integers, so the width of a vector cannot change it.</summary>
    [MethodImpl(Jit.Hot)]
    private static void SquaredDistances(int[] features, int[][] columns, int others, int[] squares)
    {
        int vectors = (others / Vector<int>.Count) + 1;
        Span<Vector<int>> sums = MemoryMarshal.Cast<int, Vector<int>>(squares.AsSpan())[..vectors];
        sums.Clear();
        for (int feature = 0; feature < features.Length; feature++)
        {
            var own = new Vector<int>(features[feature]);
            Span<Vector<int>> column = MemoryMarshal.Cast<int, Vector<int>>(columns[feature].AsSpan())[..vectors];
            for (int i = 0; i < sums.Length; i++)
            {
                Vector<int> difference = column[i] - own;
                sums[i] += difference * difference;
            }
        }
    }
}
