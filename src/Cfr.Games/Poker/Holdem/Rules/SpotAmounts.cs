using System.Globalization;
using Cfr.Common;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads a spot's amounts of chips, and the names of units.</summary>
internal static class SpotAmounts
{
    public const decimal Least = 0.01m;
    public const decimal Most = 1_000_000_000_000;

    private const int LongestUnit = 20;

    /// <param name="value">The amount.</param>
    /// <param name="allowsThousandths">Whether it may have a third decimal.</param>
    /// <param name="least">The least that it may be.</param>
    public static decimal Read(SpotValue value, bool allowsThousandths, decimal least = Least)
    {
        decimal amount = value.AsAmount(least, Most);
        if (!decimal.IsInteger(amount * (allowsThousandths ? 1000 : 100)))
        {
            const string Cure = "Round it, and set off no thousands with a point";
            throw value.Refuse($"{value.Name} has more than {(allowsThousandths ? "three" : "two")} decimals", Cure);
        }
        return amount;
    }

    public static bool HasThousandths(decimal amount) => !decimal.IsInteger(amount * 100);

    /// <summary>Whether an amount is written with decimals, as 6.0 is and 6 is not.</summary>
    public static bool HasDecimals(decimal amount) => amount.Scale > 0;

    /// <summary>The decimal that a file would give for a double, and that gives its bits back.</summary>
    public static decimal WithAllDigits(double number)
    {
        // A cast would keep only 15 digits.
        string digits = number.ToString(CultureInfo.InvariantCulture);
        return decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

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
