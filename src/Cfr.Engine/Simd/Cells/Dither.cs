namespace Cfr.Engine.Simd.Cells;

/// <summary>
/// The share of a cell's step that is added to a number before it is cut down to that cell. If the shares spread evenly
/// over the rounds, an increment far below one step still counts in full on average. Rounding to the nearest would lose
/// it every time, and a long solve would drift.
/// </summary>
/// <param name="Fraction">The share, in units of 2⁻³².</param>
internal readonly record struct Dither(uint Fraction)
{
    // 2³² divided by the golden ratio, whose multiples spread more evenly than random numbers do.
    private const uint GoldenStep = 0x9E3779B9;

    /// <summary>Half a step, which rounds to the nearest.</summary>
    public static Dither Nearest => new(1u << 31);

    /// <summary>The dither of a table's nth update. It depends on nothing else, so a solve is repeatable.</summary>
    public static Dither Of(long update) => new(unchecked((uint)update * GoldenStep));
}
