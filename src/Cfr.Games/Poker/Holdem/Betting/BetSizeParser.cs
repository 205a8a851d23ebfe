using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// Reads a list of sizes, such as <c>33%, 75%, a</c>. As in other solvers, a bare number is a percentage.
/// </summary>
internal sealed partial class BetSizeParser(SpotValue value, bool isRaise)
{
    /// <summary>The pattern of a number in a size.</summary>
    public const string Number = @"[0-9]{1,12}\.?[0-9]{0,12}|\.[0-9]{1,12}";

    // A smaller bare number may as well mean so many pots, or for a raise so many times the bet.
    private const decimal LeastBarePercent = 5;
    private const decimal LeastBarePercentToRaise = 10;

    public static BetSize[] Parse(SpotValue value, bool isRaise) =>
        [.. value.AsList().SelectMany(item => new BetSizeParser(item, isRaise).ReadList())];

    public static decimal? ReadNumber(Group digits) =>
        digits.Success ? decimal.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : null;

    public static BetSizeKind ReadKind(Group letter) => letter.Value.ToUpperInvariant() switch
    {
        "" or "%" => BetSizeKind.PotShare,
        "X" or "×" => BetSizeKind.Multiple,
        "C" => BetSizeKind.Fixed,
        "E" => BetSizeKind.Geometric,
        _ => BetSizeKind.AllIn,
    };

    private IEnumerable<BetSize> ReadList()
    {
        string text = value.AsText(isRaise ? "2.5x, a" : "33%, 75%");
        if (DecimalComma().Match(text) is { Success: true } comma)
        {
            const string Cure = "Write decimals with a point, or put a space after a comma between sizes";
            throw Refuse(comma, "may have a decimal comma", Cure);
        }
        return Word().Matches(text).Select(ReadSize);
    }

    private BetSize ReadSize(Match word)
    {
        Match shape = Shape().Match(word.Value.Replace(" ", "", StringComparison.Ordinal));
        if (!shape.Success)
        {
            const string Cure = "Write 60% of the pot, 2.5x the bet, 40c for chips, e for geometric, or a for all-in";
            throw Refuse(word, "is not a size", Cure);
        }

        decimal? amount = ReadNumber(shape.Groups["amount"]);
        if (amount == 0)
            throw Refuse(word, "is a size of 0", "Give a larger one; a check or a call is always on offer");
        var size = new BetSize
        {
            Kind = ReadKind(shape.Groups["kind"]),
            Amount = amount ?? 0,
            Limit = ReadNumber(shape.Groups["limit"]),
            Text = word.Value,
            Warn = message => value.Warn(word.Index, message),
        };
        if (!shape.Groups["kind"].Success) CheckBareNumber(size.Amount, word);
        CheckMeaning(size, word);
        return size;
    }

    private void CheckBareNumber(decimal amount, Match word)
    {
        if (amount >= (isRaise ? LeastBarePercentToRaise : LeastBarePercent)) return;
        string cure = isRaise && amount > 1
            ? Invariant($"Write {amount}x for a multiple of the bet, or {amount}% for that share of the pot")
            : Invariant($"Write {amount * 100:0.##}% for so many pots, or {amount}% if that is meant");
        throw Refuse(word, "has no unit, and is small for a percentage", cure);
    }

    private void CheckMeaning(BetSize size, Match word)
    {
        if (size.Kind == BetSizeKind.Multiple)
        {
            const string BetCure = "Give a bet as a share of the pot, such as 60%";
            if (!isRaise) throw Refuse(word, "multiplies a bet, so it can only size a raise", BetCure);
            if (size.Amount <= 1) throw Refuse(word, "would not raise", "Give a multiple above 1");
        }
        if (size.Kind == BetSizeKind.Fixed)
        {
            if (!decimal.IsInteger(size.Amount * 100)) throw Refuse(word, "has more than two decimals", "Round it");
            if (size.Limit is not null && !isRaise)
                throw Refuse(word, "caps raises, so it cannot size a bet", "Leave out the cap");
        }
        if (size.Limit == 0) throw Refuse(word, "has a cap of 0", "Give a higher cap, or none");
    }

    private InputException Refuse(Match piece, string problem, string cure) =>
        value.Refuse(piece.Index, $"{Printable.Quote(piece.Value)} {problem}", cure);

    [GeneratedRegex(@"[^\s,;]+(?: +%)?")]
    private static partial Regex Word();

    // 33,75 is two sizes to TexasSolver, but 12,5 and 33,33% are one size to much of the world.
    [GeneratedRegex(@"(?<![^\s,;])[0-9]+,(?:[0-9](?![0-9])|[0-9]+ *[%xXcC×])")]
    private static partial Regex DecimalComma();

    // The three lines match 60, 60%, 2.5x, 40c and 40c3r; then e, 2e and 2e80%; and then a and all-in.
    [GeneratedRegex($$"""
        \A(?: (?<amount>{{Number}}) (?: (?<kind>[%x×]) | (?<kind>c) (?: (?<limit>[0-9]{1,9}) r )? )?
            | (?<amount>[0-9]{1,9})? (?<kind>e) (?: (?<limit>{{Number}}) % )?
            | (?<kind>a) (?:ll-?in)? )\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Shape();
}
