using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// Reads a list of sizes, such as <c>33%, 75%, a</c>. As in other solvers, a bare number is a percentage.
/// </summary>
internal sealed partial class BetSizeParser(TomlValue value, bool isRaise)
{
    private const string Number = @"[0-9]{1,12}\.?[0-9]{0,12}|\.[0-9]{1,12}";

    // A smaller bare number may as well mean so many pots, or for a raise so many times the bet.
    private const decimal LeastBarePercent = 5;
    private const decimal LeastBarePercentToRaise = 10;

    public static BetSize[] Parse(TomlValue value, bool isRaise) =>
        [.. value.AsList().SelectMany(item => new BetSizeParser(item, isRaise).Read())];

    private static decimal? Read(Group digits) =>
        digits.Success ? decimal.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : null;

    private IEnumerable<BetSize> Read()
    {
        string text = value.AsText(isRaise ? "2.5x, a" : "33%, 75%");
        if (DecimalComma().Match(text) is { Success: true } comma)
        {
            throw Refuse(
                comma,
                "may have a decimal comma",
                "Write decimals with a point, or put a space after a comma between sizes");
        }
        return Word().Matches(text).Select(Read);
    }

    private BetSize Read(Match word)
    {
        string unspaced = word.Value.Replace(" ", "", StringComparison.Ordinal);
        if (Shape().Match(unspaced) is not { Success: true, Groups: var parts })
        {
            throw Refuse(
                word,
                "is not a size",
                "Write 60% of the pot, 2.5x the bet, 40c for chips, e for geometric, or a for all-in");
        }
        bool isBare = !parts["kind"].Success;
        char kind = isBare ? '%' : char.ToLowerInvariant(parts["kind"].Value[0]);
        var size = new BetSize(kind == '×' ? 'x' : kind, Read(parts["amount"]) ?? 0, Read(parts["limit"]))
        {
            Text = word.Value,
            Offset = value.Offset + word.Index,
        };
        (string Problem, string Cure)? fault = size switch
        {
            { Amount: 0 } when parts["amount"].Success =>
                ("is a size of 0", "Give a larger one; a check or a call is always on offer"),
            _ when isBare && size.Amount < (isRaise ? LeastBarePercentToRaise : LeastBarePercent) =>
                ("has no unit, and is small for a percentage", $"Write {Meanings(size.Amount)}"),
            { Kind: 'x' } when !isRaise =>
                ("multiplies a bet, so it can only size a raise", "Give a bet as a share of the pot, such as 60%"),
            { Kind: 'x', Amount: <= 1 } => ("would not raise", "Give a multiple above 1"),
            { Kind: 'c' } when size.Amount * 100 % 1 != 0 => ("has more than two decimals", "Round it"),
            { Kind: 'c', Limit: not null } when !isRaise =>
                ("caps raises, so it cannot size a bet", "Leave out the cap"),
            { Limit: 0 } => ("has a cap of 0", "Give a higher cap, or none"),
            _ => null,
        };
        return fault is var (problem, cure) ? throw Refuse(word, problem, cure) : size;
    }

    private string Meanings(decimal amount) => isRaise && amount > 1
        ? FormattableString.Invariant($"{amount}x for a multiple of the bet, or {amount}% for that share of the pot")
        : FormattableString.Invariant($"{amount * 100:0.##}% for so many pots, or {amount}% if that is meant");

    private InputException Refuse(Match piece, string problem, string cure) =>
        value.Refuse(piece.Index, $"{Printable.Quote(piece.Value)} {problem}", cure);

    [GeneratedRegex(@"[^\s,;]+(?: +%)?")]
    private static partial Regex Word();

    // 33,75 is two sizes to TexasSolver, but 12,5 and 33,33% are one size to much of the world.
    [GeneratedRegex(@"(?<![^\s,;])[0-9]+,(?:[0-9](?![0-9])|[0-9]+ *[%xXcC×])")]
    private static partial Regex DecimalComma();

    [GeneratedRegex($$"""
        \A(?: (?<amount>{{Number}}) (?: (?<kind>[%x×]) | (?<kind>c) (?: (?<limit>[0-9]{1,9}) r )? )?
            | (?<amount>[0-9]{1,9})? (?<kind>e) (?: (?<limit>{{Number}}) % )?
            | (?<kind>a) (?:ll-?in)? )\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Shape();
}
