using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Holdem;

/// <summary>The state of a street that a size depends on. Amounts are in chips, and bets are totals for the street.</summary>
/// <param name="Bet">The current bet, or 0.</param>
/// <param name="Pot">The pot after a call.</param>
/// <param name="AllIn">The most that the player can bet.</param>
/// <param name="Bets">The bets and raises so far.</param>
/// <param name="StreetsLeft">This one included.</param>
/// <param name="ChipsInUnit">The chips in one of the file's amounts.</param>
internal readonly record struct Facing(long Bet, long Pot, long AllIn, int Bets, int StreetsLeft, int ChipsInUnit);

/// <summary>One way to size a bet or a raise; docs/spots.md has the formulas.</summary>
/// <param name="Kind">Its letter: %, x, c, e or a.</param>
/// <param name="Amount">The number before the letter, or 0.</param>
/// <param name="Limit">The cap on raises of c, or on the percentage of e.</param>
internal sealed partial record BetSize(char Kind, decimal Amount, decimal? Limit)
{
    private const string Number = @"[0-9]{1,12}\.?[0-9]{0,12}|\.[0-9]{1,12}";

    public static BetSize[] ParseAll(TomlValue value, bool isRaise) => [.. value.AsList().SelectMany(item =>
        Word().Matches(item.AsText(isRaise ? "2.5x, a" : "33%, 75%")).Select(word => Parse(item, word, isRaise)))];

    public static long Round(double chips) => long.CreateSaturating(Math.Min(Math.Floor(chips + 0.5), 1e17));

    /// <summary>The total for the street, before any clamping, or null if this size is not on offer.</summary>
    public long? Total(Facing at) => Kind switch
    {
        '%' => at.Bet + Round((double)Amount / 100 * at.Pot),
        'x' => Round((double)Amount * at.Bet),
        'c' => at.Bets > Limit ? null : at.Bet + (long)(Amount * at.ChipsInUnit),
        'e' => at.Bet + Round(at.Pot * Math.Min(Growth(at), (double?)Limit / 100 ?? double.PositiveInfinity)),
        _ => at.AllIn,
    };

    private static BetSize Parse(TomlValue value, Match word, bool isRaise)
    {
        InputException Refuse(string problem, string cure) => value.Refuse(word.Index, $"{Printable.Quote(word.Value)} {problem}", cure);
        if (Shape().Match(word.Value.Replace(" ", "", StringComparison.Ordinal)) is not { Success: true, Groups: var parts })
            throw Refuse("is not a size", "Write 60% of the pot, 2.5x the bet, 40c for chips, e for geometric, or a for all-in, with a point for decimals");
        static decimal? Read(Group digits) => digits.Success ? decimal.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : null;
        var size = new BetSize(char.ToLowerInvariant(parts["kind"].Value[0]), Read(parts["amount"]) ?? 0, Read(parts["limit"]));
        return size switch
        {
            { Kind: 'x' } when !isRaise => throw Refuse("multiplies a bet, so it can only size a raise", "Give a bet as a share of the pot, such as 60%"),
            { Kind: 'x', Amount: <= 1 } => throw Refuse("would not raise", "Give a multiple above 1"),
            { Kind: 'c' } when size.Amount * 100 % 1 != 0 => throw Refuse("has more than two decimals", "Round it"),
            { Kind: 'c', Limit: not null } when !isRaise => throw Refuse("caps raises, so it cannot size a bet", "Leave out the cap"),
            { Limit: 0 } => throw Refuse("has a cap of 0", "Give a higher cap, or none"),
            { Amount: 0 } when parts["amount"].Success => throw Refuse("is a size of 0", "Give a larger one; a check or a call is always on offer"),
            _ => size,
        };
    }

    /// <summary>The share of the pot that, bet and called on each street, ends all-in.</summary>
    private double Growth(Facing at) =>
        (Math.Pow((2.0 * (at.AllIn - at.Bet) / at.Pot) + 1, 1.0 / Math.Max(1, (Amount > 0 ? (long)Amount : at.StreetsLeft) - Math.Max(0, at.Bets - 1))) - 1) / 2;

    [GeneratedRegex(@"[^\s,;]+(?: +%)?")]
    private static partial Regex Word();

    [GeneratedRegex($$"""
        \A(?: (?<amount>{{Number}}) (?: (?<kind>[%x]) | (?<kind>c) (?: (?<limit>[0-9]{1,9}) r )? )
            | (?<amount>[0-9]{1,9})? (?<kind>e) (?: (?<limit>{{Number}}) % )?
            | (?<kind>a) (?:ll-?in)? )\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Shape();
}
