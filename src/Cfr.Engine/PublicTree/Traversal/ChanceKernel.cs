using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>Maps [hand][node] rows between the lanes of a board and those of its parent.</summary>
internal static unsafe class ChanceKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private static int Width
    {
        [MethodImpl(Jit.Inline)]
        get => BatchVector<TLanes>.Width;
    }

    /// <summary>reach[lane] = parentReach[ParentLanes[lane]].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Gather(BoardRange range, Rows<float> parentReach, Rows<float> reach)
    {
        AssertShapes(range, reach, parentReach);
        float* source = parentReach.Start;
        float* target = reach.Start;
        foreach (ushort parentLane in range.ParentLanes)
        {
            BatchVector<TLanes>.Load(source + ((nint)parentLane * Width)).Store(target);
            target += Width;
        }
    }

    /// <summary>parentSums[ParentLanes[lane]] += probabilityOfDeals[DealCounts[lane]] × values[lane].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Accumulate(
        BoardRange range, ReadOnlySpan<float> probabilityOfDeals, Rows<float> values, Rows<float> parentSums)
    {
        AssertShapes(range, values, parentSums);
        Debug.Assert(!range.DealCounts.ContainsAnyExceptInRange((byte)0, (byte)(probabilityOfDeals.Length - 1)));
        ushort[] parentLanes = range.ParentLanes;
        float* source = values.Start;
        float* sums = parentSums.Start;
        fixed (byte* dealCounts = range.DealCounts)
        fixed (float* probabilities = probabilityOfDeals)
        {
            for (int lane = 0; lane < parentLanes.Length; lane++, source += Width)
            {
                nuint parentRow = parentLanes[lane] * (nuint)Width;
                BatchVector<TLanes>.Load(source).AddTo(sums, parentRow, probabilities[dealCounts[lane]]);
            }
        }
    }

    [Conditional("DEBUG")]
    private static void AssertShapes(BoardRange range, Rows<float> rows, Rows<float> parentRows)
    {
        Debug.Assert(rows.Lanes == Width && parentRows.Lanes == Width && range.Count <= rows.Count);
        Debug.Assert(!range.ParentLanes.ContainsAnyExceptInRange((ushort)0, (ushort)(parentRows.Count - 1)));
    }
}
