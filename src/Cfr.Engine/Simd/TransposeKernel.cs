using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Cfr.Engine.Simd;

/// <summary>
/// Converts between [node][hand] rows, in which decisions are computed, and the [hand][node] rows of a batch, each of
/// which is a <see cref="BatchVector{TLanes}"/>. It moves tiles of 4 × 4 numbers, with AVX two at a time, so a node's
/// row must be a multiple of 8 long.
/// </summary>
/// <param name="mostLanes">The length of the longest row of a node.</param>
internal sealed unsafe class TransposeKernel<TLanes>(int mostLanes) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int Tile = 4;

    // Where the nodes do not fill a tile, these rows stand in for the missing ones.
    private readonly Table<float> zeros = new(mostLanes);
    private readonly Table<float> discarded = new(mostLanes);

    private static int Width
    {
        [MethodImpl(Jit.Inline)]
        get => BatchVector<TLanes>.Width;
    }

    private static bool UsesAvx
    {
        [MethodImpl(Jit.Inline)]
        get => TLanes.Count >= 2 * Tile && Avx.IsSupported;
    }

    /// <summary>
    /// batch[hand][i] = source[rows[i]][hand]. The columns after those and before <paramref name="columns"/> become
    /// zero, and any later ones either become zero or stay as they are.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void ToBatch(Rows<float> source, ReadOnlySpan<int> rows, int columns, Rows<float> batch)
    {
        AssertShapes(source, rows, batch);
        Debug.Assert(columns >= rows.Length && columns <= Width);
        nint hands = source.Lanes;
        float* spare = zeros.Start;
        for (int column = 0; column < columns; column += UsesAvx ? 2 * Tile : Tile)
        {
            float* target = batch.Start + column;
            float* row0 = RowOrSpare(source, rows, column, spare);
            float* row1 = RowOrSpare(source, rows, column + 1, spare);
            float* row2 = RowOrSpare(source, rows, column + 2, spare);
            float* row3 = RowOrSpare(source, rows, column + 3, spare);
            if (!UsesAvx)
            {
                for (nint hand = 0; hand < hands; hand += Tile, target += Tile * Width)
                {
                    TransposeTile(
                        row0 + hand, row1 + hand, row2 + hand, row3 + hand,
                        target, target + Width, target + (2 * Width), target + (3 * Width));
                }
                continue;
            }

            float* row4 = RowOrSpare(source, rows, column + 4, spare);
            float* row5 = RowOrSpare(source, rows, column + 5, spare);
            float* row6 = RowOrSpare(source, rows, column + 6, spare);
            float* row7 = RowOrSpare(source, rows, column + 7, spare);
            for (nint hand = 0; hand < hands; hand += Tile, target += Tile * Width)
            {
                TransposeTwoTiles(
                    LoadHalves(row0 + hand, row4 + hand),
                    LoadHalves(row1 + hand, row5 + hand),
                    LoadHalves(row2 + hand, row6 + hand),
                    LoadHalves(row3 + hand, row7 + hand),
                    target, target + Width, target + (2 * Width), target + (3 * Width));
            }
        }
    }

    /// <summary>target[rows[i]][hand] = batch[hand][i].</summary>
    [MethodImpl(Jit.Hot)]
    public void FromBatch(Rows<float> batch, Rows<float> target, ReadOnlySpan<int> rows)
    {
        AssertShapes(target, rows, batch);
        nint hands = target.Lanes;
        float* spare = discarded.Start;
        for (int column = 0; column < rows.Length; column += Tile)
        {
            float* source = batch.Start + column;
            float* row0 = RowOrSpare(target, rows, column, spare);
            float* row1 = RowOrSpare(target, rows, column + 1, spare);
            float* row2 = RowOrSpare(target, rows, column + 2, spare);
            float* row3 = RowOrSpare(target, rows, column + 3, spare);
            if (!UsesAvx)
            {
                for (nint hand = 0; hand < hands; hand += Tile, source += Tile * Width)
                {
                    TransposeTile(
                        source, source + Width, source + (2 * Width), source + (3 * Width),
                        row0 + hand, row1 + hand, row2 + hand, row3 + hand);
                }
                continue;
            }

            for (nint hand = 0; hand < hands; hand += 2 * Tile, source += 2 * Tile * Width)
            {
                TransposeTwoTiles(
                    LoadHalves(source, source + (4 * Width)),
                    LoadHalves(source + Width, source + (5 * Width)),
                    LoadHalves(source + (2 * Width), source + (6 * Width)),
                    LoadHalves(source + (3 * Width), source + (7 * Width)),
                    row0 + hand, row1 + hand, row2 + hand, row3 + hand);
            }
        }
    }

    public void Dispose()
    {
        zeros.Dispose();
        discarded.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static float* RowOrSpare(Rows<float> nodes, ReadOnlySpan<int> rows, int column, float* spare) =>
        (uint)column < (uint)rows.Length ? nodes.Start + ((long)rows[column] * nodes.Lanes) : spare;

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> LoadHalves(float* low, float* high) =>
        Avx.InsertVector128(Vector128.Load(low).ToVector256Unsafe(), Vector128.Load(high), 1);

    /// <summary>Transposes the tile in each half of the rows a, b, c and d.</summary>
    [MethodImpl(Jit.Inline)]
    private static void TransposeTwoTiles(
        Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d,
        float* column0, float* column1, float* column2, float* column3)
    {
        // These shuffles take the first two, or the last two, numbers of each operand.
        const byte FirstPairs = 0b01_00_01_00;
        const byte LastPairs = 0b11_10_11_10;

        Vector256<float> ab01 = Avx.UnpackLow(a, b);
        Vector256<float> ab23 = Avx.UnpackHigh(a, b);
        Vector256<float> cd01 = Avx.UnpackLow(c, d);
        Vector256<float> cd23 = Avx.UnpackHigh(c, d);
        Avx.Shuffle(ab01, cd01, FirstPairs).Store(column0);
        Avx.Shuffle(ab01, cd01, LastPairs).Store(column1);
        Avx.Shuffle(ab23, cd23, FirstPairs).Store(column2);
        Avx.Shuffle(ab23, cd23, LastPairs).Store(column3);
    }

    /// <summary>Transposes one tile, by interleaving its rows twice.</summary>
    [MethodImpl(Jit.Inline)]
    private static void TransposeTile(
        float* rowA, float* rowB, float* rowC, float* rowD,
        float* column0, float* column1, float* column2, float* column3)
    {
        var a = Vector128.Load(rowA);
        var b = Vector128.Load(rowB);
        var c = Vector128.Load(rowC);
        var d = Vector128.Load(rowD);
        Vector128<float> ac01 = InterleaveLow(a, c);
        Vector128<float> ac23 = InterleaveHigh(a, c);
        Vector128<float> bd01 = InterleaveLow(b, d);
        Vector128<float> bd23 = InterleaveHigh(b, d);
        InterleaveLow(ac01, bd01).Store(column0);
        InterleaveHigh(ac01, bd01).Store(column1);
        InterleaveLow(ac23, bd23).Store(column2);
        InterleaveHigh(ac23, bd23).Store(column3);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<float> InterleaveLow(Vector128<float> left, Vector128<float> right)
    {
        if (Sse.IsSupported) return Sse.UnpackLow(left, right);
        if (AdvSimd.Arm64.IsSupported) return AdvSimd.Arm64.ZipLow(left, right);
        return Vector128.Create(left[0], right[0], left[1], right[1]);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<float> InterleaveHigh(Vector128<float> left, Vector128<float> right)
    {
        if (Sse.IsSupported) return Sse.UnpackHigh(left, right);
        if (AdvSimd.Arm64.IsSupported) return AdvSimd.Arm64.ZipHigh(left, right);
        return Vector128.Create(left[2], right[2], left[3], right[3]);
    }

    [Conditional("DEBUG")]
    private void AssertShapes(Rows<float> nodes, ReadOnlySpan<int> rows, Rows<float> batch)
    {
        Debug.Assert(nodes.Lanes % (2 * Tile) == 0 && nodes.Lanes <= zeros.Length);
        Debug.Assert(batch.Count >= nodes.Lanes && batch.Lanes == Width && rows.Length <= Width);
        foreach (int row in rows)
            Debug.Assert(row >= 0 && row < nodes.Count);
    }
}
