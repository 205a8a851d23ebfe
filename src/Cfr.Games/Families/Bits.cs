namespace Cfr.Games.Families;

/// <summary>Sets of cards or cells, numbered from 0 to 127. Member n is bit n, so {0, 2} is 0b101.</summary>
internal static class Bits
{
    public const int Capacity = 128;

    public static UInt128 Of(int member) => UInt128.One << member;

    /// <summary>The numbers from 0 to <paramref name="count"/> - 1, of which there must be one or more.</summary>
    public static UInt128 First(int count) => UInt128.MaxValue >> (Capacity - count);

    public static int Count(UInt128 set) => (int)UInt128.PopCount(set);

    public static int Lowest(UInt128 set) => (int)UInt128.TrailingZeroCount(set);

    public static int Highest(UInt128 set) => (int)UInt128.Log2(set);

    /// <summary>The member at an index in rising order, counted from 0.</summary>
    public static int At(UInt128 set, int index)
    {
        for (int skipped = 0; skipped < index; skipped++)
            set = WithoutLowest(set);
        return Lowest(set);
    }

    public static UInt128 WithoutLowest(UInt128 set) => set & (set - UInt128.One);
}
