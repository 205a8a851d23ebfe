using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>Copies one lane's numbers out of, or into, rows of [row][lane].</summary>
internal static class Column
{
    [MethodImpl(Jit.Inline)]
    public static void Read(ReadOnlySpan<double> rows, int lane, int lanes, Span<double> column)
    {
        for (int row = 0; row < column.Length; row++)
            column[row] = rows[(row * lanes) + lane];
    }

    [MethodImpl(Jit.Inline)]
    public static void Write(ReadOnlySpan<double> column, int lane, int lanes, Span<double> rows)
    {
        for (int row = 0; row < column.Length; row++)
            rows[(row * lanes) + lane] = column[row];
    }

    /// <summary>A lane's numbers in a new array.</summary>
    public static double[] Of(ReadOnlySpan<double> rows, int lane, int lanes)
    {
        double[] column = new double[rows.Length / lanes];
        Read(rows, lane, lanes, column);
        return column;
    }
}
