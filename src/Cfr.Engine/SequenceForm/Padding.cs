namespace Cfr.Engine.SequenceForm;

/// <summary>Rows are padded alike on every processor, so that every vector width sums in the same order.</summary>
internal static class Padding
{
    /// <summary>A row's length is a multiple of this, which is the number of doubles in the widest vector.</summary>
    public const int Width = 8;

    public static int RoundUp(int count) => (count + Width - 1) / Width * Width;

    public static int RoundDown(int count) => count / Width * Width;
}
