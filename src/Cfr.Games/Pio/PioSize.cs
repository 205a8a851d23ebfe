using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Pio;

/// <summary>One of a header's sizes. It looks like a spot's, but rounds and multiplies as PioViewer does.</summary>
/// <param name="Kind">What the amount counts.</param>
/// <param name="Amount">The number before the letter, or 0 if there is none.</param>
/// <param name="MostPercent">The limit of a geometric size, as in 2e75.</param>
internal sealed partial record PioSize(BetSizeKind Kind, decimal Amount, decimal? MostPercent)
{
    public static PioSize[] ReadList(PioValue? value, bool isRaise) =>
        value is null ? [] : [.. value.Words().Select(word => Read(word, isRaise))];

    /// <summary>The player's total since the root, rounded half to even and at most all-in.</summary>
    public long Total(PioSituation at)
    {
        decimal exact = Kind switch
        {
            BetSizeKind.PotShare => at.Matched + (Amount / 100 * at.Pot),
            BetSizeKind.Multiple => at.Own + (Amount * at.ToCall),
            BetSizeKind.Fixed => at.Matched + Amount,
            BetSizeKind.Geometric => at.Matched + (GeometricShare(at) * at.Pot),
            _ => at.Stack,
        };
        return (long)Math.Min(Math.Round(exact, MidpointRounding.ToEven), at.Stack);
    }

    private static PioSize Read(PioValue word, bool isRaise)
    {
        InputException Refuse(string problem, string cure) =>
            word.Refuse($"{Printable.Quote(word.Text)} in {word.Name} {problem}", cure);

        Match shape = Shape().Match(word.Text);
        if (!shape.Success)
        {
            const string Cure = "Write 60 for that percentage of the pot, 2.5x, 40c for chips, e, 2e, or a for all-in";
            throw Refuse("is not a size", Cure);
        }

        decimal? amount = BetSizeParser.ReadNumber(shape.Groups["amount"]);
        decimal? mostPercent = BetSizeParser.ReadNumber(shape.Groups["limit"]);
        BetSizeKind kind = BetSizeParser.ReadKind(shape.Groups["kind"]);
        if (amount == 0 || mostPercent == 0) throw Refuse("is a size of 0", "Give a larger one, or none");
        if (kind == BetSizeKind.Multiple && !isRaise)
            throw Refuse("multiplies a bet, so it can only size a raise", "Give a percentage of the pot, such as 60");
        return new PioSize(kind, amount ?? 0, mostPercent);
    }

    /// <summary>
    /// The share of the pot that ends all-in when it is bet and called k times: ((2 behind / pot + 1)^(1/k) − 1) / 2,
    /// where k is the amount, or else the streets left.
    /// </summary>
    private decimal GeometricShare(PioSituation at)
    {
        double bets = Amount > 0 ? (double)Amount : at.StreetsLeft;
        double potGrowth = (2.0 * at.Behind / at.Pot) + 1;
        decimal share = (decimal)((Math.Pow(potGrowth, 1 / bets) - 1) / 2);
        return MostPercent is { } most ? Math.Min(share, most / 100) : share;
    }

    // The three lines match 60, 60%, 2.5x and 40c; then e, 2e and 2e75; and then a, ai and allin.
    [GeneratedRegex($$"""
        \A(?: (?<amount>{{BetSizeParser.Number}}) (?<kind>[%xc])?
            | (?<amount>[0-9]{1,9})? (?<kind>e) (?: (?<limit>{{BetSizeParser.Number}}) %? )?
            | (?<kind>a) (?:i|ll-?in)? )\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Shape();
}
