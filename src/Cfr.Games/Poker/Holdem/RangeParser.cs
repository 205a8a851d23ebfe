using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// Reads a range in the dialects that poker tools write; docs/spots.md lists them. Every character is either understood
/// or refused.
/// </summary>
internal sealed partial class RangeParser(TomlValue value, string text)
{
    private const string Number = @"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?";
    private const string Word = @"[^\s,;:=@+\[\]()-]+";

    // After a blank, only a number that cannot be a hand is a weight.
    private const string Fraction = @"(?:[01]\.[0-9]*|\.[0-9]+|[01])";

    private const string Examples = "Write hands such as AA, AKs, KQo, AhKh, TT+ or A5s-A2s, with a weight as in AKs:0.5";
    private const string BlockExample = "Write a block as [50]AQs,KJo[/50]";

    private static readonly ulong[] AllHands = CardSet.Subsets(CardSet.FullDeck, 2);

    /// <summary>The weight of each hand that has one above zero.</summary>
    public static Dictionary<ulong, double> Parse(TomlValue value)
    {
        string typed = Typography.Plain(value.AsText("TT+, AQs+"));
        List<RangeEntry> entries = new RangeParser(value, typed).ReadNumbers()
            ?? new RangeParser(value, RangeColumns.WithColons(value, typed)).ReadEntries();
        return RangeWeights.Of(value, entries);
    }

    private static double Parse(Group digits) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static RangeWeight? WeightOf(Match token)
    {
        GroupCollection parts = token.Groups;
        if (!parts["weight"].Success) return null;
        WeightMark mark = parts["percent"].Success || token.Value[0] == '[' ? WeightMark.Percent
            : parts["mark"].Value == "@" ? WeightMark.AtSign
            : WeightMark.None;
        return new RangeWeight(Parse(parts["weight"]), mark);
    }

    /// <summary>Takes a list of plain weights, or gives null. PioSOLVER's order is that of increasing bits.</summary>
    private List<RangeEntry>? ReadNumbers()
    {
        Match[] words = [.. Unbroken().Matches(text).Cast<Match>()];

        // No more than 64 different hands look like numbers.
        if (words.Length <= 100 || !words.All(word => PlainNumber().IsMatch(word.Value))) return null;
        if (words.Length != AllHands.Length)
        {
            string problem = words.Length == 169
                ? "169 plain numbers are ambiguous, as tools differ on their order"
                : $"this range is {words.Length:N0} plain numbers";
            throw value.Refuse(problem, "Give 1,326 in PioSOLVER's order with a point for decimals, or name the hands");
        }
        return [.. words.Zip(AllHands, (word, hand) =>
            new RangeEntry(CardSet.Name(hand), word.Index, [hand], new RangeWeight(Parse(word), WeightMark.None)))];
    }

    private List<RangeEntry> ReadEntries()
    {
        List<RangeEntry> entries = [];
        Match? block = null;
        foreach (Match token in Token().Matches(text))
        {
            RangeWeight? weight = WeightOf(token);
            if (token.Groups["open"].Success && block is null)
            {
                block = token;
            }
            else if (token.Groups["close"].Success && block is not null && Closes(token, block))
            {
                block = null;
            }
            else if (token.Groups["hand"].Success)
            {
                if (block is not null && weight is not null)
                    throw Refuse(token, "has a weight, and so has the block around it", "Keep one");
                CheckComma(token);
                entries.Add(
                    new RangeEntry(token.Value, token.Index, Expand(token), block is null ? weight : WeightOf(block)));
            }
            else
            {
                throw Refuse(token, "makes no sense here", token.Value[0] is '[' or ')' ? BlockExample : Examples);
            }
        }
        return block is null
            ? entries
            : throw value.Refuse(block.Index, "this block of weights is never closed", BlockExample);
    }

    private static bool Closes(Match close, Match open) =>
        (close.Value[0] == '[') == (open.Value[0] == '[')
            && (WeightOf(close) is not { } weight || weight == WeightOf(open));

    /// <summary>In AKs:0,55 the 55 may be a pair of fives or the decimals of the weight.</summary>
    private void CheckComma(Match token)
    {
        Group weight = token.Groups["weight"];
        if (!weight.Success || token.Groups["percent"].Success || !weight.Value.All(char.IsAsciiDigit)) return;
        if (Decimals().Match(text, token.Index + token.Length) is not { Success: true } next) return;
        string both = Printable.Quote(token.Value + next.Value);
        string decimals = next.Value[1..];
        if (Parse(weight) == 0 || HandPattern.Parse(decimals) is null)
        {
            throw value.Refuse(
                token.Index,
                $"the comma in {both} may be a decimal comma",
                "Write decimals with a point, or put a space after a comma between hands");
        }
        if (Parse(weight) is > 1 and < 100)
            value.Warn(next.Index, $"in {both}, {decimals} is read as a hand and not as decimals");
    }

    private ulong[] Expand(Match token)
    {
        Group hand = token.Groups["hand"];
        Group end = token.Groups["end"];
        bool andBetter = token.Groups["plus"].Success;
        if (hand.Value.ToUpperInvariant() is "RANDOM" or "ANY" or "." && !end.Success && !andBetter) return AllHands;
        HandPattern[] patterns = (end.Success ? null : HandPattern.ParseAnyKicker(hand.Value, andBetter))
            ?? (andBetter ? AndBetter(hand) : end.Success ? Run(token, hand, end) : [Pattern(hand)]);
        return [.. patterns.SelectMany(pattern => pattern.Combos)];
    }

    private HandPattern[] AndBetter(Group hand)
    {
        HandPattern first = Pattern(hand);
        HandPattern[] run = first.AndBetter();
        if (first.IsConnector && run.Length > 1)
            value.Warn(hand.Index, $"{hand.Value}+ is read as every connector from {hand.Value} up to ace-king");
        return run;
    }

    private HandPattern[] Run(Match token, Group first, Group last) => Pattern(first).Through(Pattern(last))
        ?? throw Refuse(
            token,
            "is not a run",
            "Give both ends the same suits, and the same top card or the same gap, as in A9s-A6s or 98o-65o");

    private HandPattern Pattern(Group word) =>
        HandPattern.Parse(word.Value) ?? throw Refuse(word, "is not a hand", Examples);

    private InputException Refuse(Group piece, string problem, string cure) =>
        value.Refuse(piece.Index, $"{Printable.Quote(piece.Value)} {problem}", cure);

    [GeneratedRegex($$"""
        (?<open> \[ \s* (?<weight>{{Number}}) \s* %? \s* \] | (?<weight>{{Number}}) (?<percent>%)? \( )
        | (?<close> \[ \s* / \s* (?<weight>{{Number}})? \s* %? \s* \] | \) )
        | (?<hand>(?>{{Word}})) (?: (?<plus>\+) | \s* - \s* (?<end>(?>{{Word}})) )?
          (?: \s* (?<mark>[:=@]) \s* (?<weight>{{Number}}) (?<percent>\ ?%)?
            | [ \t]+ (?<weight>{{Number}}) (?<percent>\ ?%)
            | [ \t]+ (?<weight>{{Fraction}}) )?
          (?= [\s,;\[)] | \z )
        | [^\s,;]+
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();

    [GeneratedRegex(@"[^\s,;]+")]
    private static partial Regex Unbroken();

    [GeneratedRegex($@"\A{Number}\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"\G,[0-9]+%?(?=[\s,;]|\z)")]
    private static partial Regex Decimals();
}
