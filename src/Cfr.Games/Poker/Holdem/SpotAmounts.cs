using Cfr.Common;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads a spot's amounts of chips, and the names of units.</summary>
internal static class SpotAmounts
{
    public const decimal Least = 0.01m;
    public const decimal Most = 1_000_000_000_000;

    private const int LongestUnit = 20;

    public static decimal Read(SpotValue value, decimal least = Least)
    {
        decimal amount = value.AsAmount(least, Most);
        if (!decimal.IsInteger(amount * 100))
        {
            const string Cure = "Round it, and set off no thousands with a point";
            throw value.Refuse($"{value.Name} has more than two decimals", Cure);
        }
        return amount;
    }

    /// <summary>Whether an amount is written with decimals, as 6.0 is and 6 is not.</summary>
    public static bool HasDecimals(decimal amount) => amount.Scale > 0;

    public static string? ReadUnit(SpotValue? value)
    {
        if (value is null) return null;
        string unit = value.AsText("chips").Trim();
        bool isPrintable = Printable.Line(unit) == unit;
        if (unit.Length is 0 or > LongestUnit || !isPrintable)
        {
            string problem = $"{value.Name} cannot be {Printable.Quote(unit)}";
            throw value.Refuse(problem, $"Give a name of up to {LongestUnit} characters");
        }
        return unit;
    }
}
