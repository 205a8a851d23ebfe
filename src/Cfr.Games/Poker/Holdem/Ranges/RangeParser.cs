using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// Reads a range in the dialects that poker tools write; docs/spots.md lists them. Every character is either understood
/// or refused.
/// </summary>
internal sealed partial class RangeParser(SpotValue value, string text, DeckRules rules, string examples)
{
    private const string Number = @"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?";
    private const string Word = @"[^\s,;:=@+\[\]()-]+";

    // After a blank, only a number that cannot be a hand is a weight.
    private const string Fraction = @"(?:[01]\.[0-9]*|\.[0-9]+|[01])";

    private const string Examples =
        "Write hands such as AA, AKs, KQo, AhKh, TT+ or A5s-A2s, with a weight as in AKs:0.5";
    private const string ShortExamples =
        "Write hands such as AA, AKs, KQo, AhKh, TT+ or A9s-A6s, with a weight as in AKs:0.5";
    private const string BlockExample = "Write a block as [50]AQs,KJo[/50]";

    // No more than 64 different hands look like numbers, so a longer list of numbers is one of weights.
    private const int MostNumbersThatAreHands = 100;
    private const int HandClassCount = 169;

    /// <summary>The weight of each hand that has one above zero.</summary>
    public static Dictionary<ulong, double> Parse(SpotValue value, DeckRules rules) =>
        Parse(value, Typography.Plain(TextOf(value)), rules, rules.IsShort ? ShortExamples : Examples);

    /// <param name="value">The place of the range.</param>
    /// <param name="typed">What to read in place of the value's own text, with the same offsets.</param>
    /// <param name="rules">The deck that the hands must be in.</param>
    /// <param name="examples">The cure for a word that is no hand.</param>
    public static Dictionary<ulong, double> Parse(SpotValue value, string typed, DeckRules rules, string examples)
    {
        List<RangeEntry> entries = new RangeParser(value, typed, rules, examples).ReadNumbers()
            ?? new RangeParser(value, RangeColumns.WithColons(value, typed), rules, examples).ReadEntries();
        return new RangeWeights(value, entries).ByHand();
    }

    public static string TextOf(SpotValue value) => value.AsText("TT+, AQs+");

    private static double ReadNumber(Group digits) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static RangeWeight? WeightOf(Match token)
    {
        GroupCollection parts = token.Groups;
        if (!parts["weight"].Success) return null;
        return new RangeWeight(ReadNumber(parts["weight"]), MarkOf(token));
    }

    private static WeightMark MarkOf(Match token)
    {
        if (token.Groups["percent"].Success || IsInBrackets(token)) return WeightMark.Percent;
        return token.Groups["mark"].Value == "@" ? WeightMark.AtSign : WeightMark.None;
    }

    /// <summary>Whether the token is of the form [50] or [/50], whose weight is always a percentage.</summary>
    private static bool IsInBrackets(Match token) => token.Value[0] == '[';

    /// <summary>A block closes in the style in which it opened, and with the same weight if it repeats one.</summary>
    private static bool Closes(Match close, Match open)
    {
        if (IsInBrackets(close) != IsInBrackets(open)) return false;
        return WeightOf(close) is not { } weight || weight == WeightOf(open);
    }

    /// <summary>Takes a list of plain weights, or gives null. PioSOLVER's order is that of increasing bits.</summary>
    private List<RangeEntry>? ReadNumbers()
    {
        Match[] words = [.. Unbroken().Matches(text).Cast<Match>()];
        if (words.Length <= MostNumbersThatAreHands) return null;
        if (!words.All(word => PlainNumber().IsMatch(word.Value))) return null;
        if (words.Length != HoldemHands.All.Length)
        {
            string problem = words.Length == HandClassCount
                ? "169 plain numbers are ambiguous, as tools differ on their order"
                : $"this range is {words.Length:N0} plain numbers";
            throw value.Refuse(problem, "Give 1,326 in PioSOLVER's order with a point for decimals, or name the hands");
        }

        List<RangeEntry> entries = [];
        foreach ((Match word, ulong hand) in words.Zip(HoldemHands.All))
        {
            var weight = new RangeWeight(ReadNumber(word), WeightMark.None);
            if (weight.Amount > 0 && !rules.Has(hand))
            {
                string problem = $"this is the weight of {CardSet.Name(hand)}, and that {DeckParser.NotInDeck}";
                throw value.Refuse(word.Index, problem, "Give 0 for each such hand");
            }
            entries.Add(new RangeEntry(CardSet.Name(hand), word.Index, [hand], weight));
        }
        return entries;
    }

    private List<RangeEntry> ReadEntries()
    {
        List<RangeEntry> entries = [];
        Match? block = null;
        foreach (Match token in Token().Matches(text))
        {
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
                entries.Add(ReadEntry(token, block));
            }
            else
            {
                bool looksLikeBlock = token.Value[0] is '[' or ')';
                throw Refuse(token, "makes no sense here", looksLikeBlock ? BlockExample : examples);
            }
        }
        if (block is not null) throw value.Refuse(block.Index, "this block of weights is never closed", BlockExample);
        return entries;
    }

    /// <param name="token">Hands, with or without a weight.</param>
    /// <param name="block">The token that opened the block around them, if there is one.</param>
    private RangeEntry ReadEntry(Match token, Match? block)
    {
        if (block is not null && token.Groups["weight"].Success)
            throw Refuse(token, "has a weight, and so has the block around it", "Keep one");
        CheckComma(token);
        return new RangeEntry(token.Value, token.Index, Combos(token), WeightOf(block ?? token));
    }

    /// <summary>In AKs:0,55 the 55 may be a pair of fives or the decimals of the weight.</summary>
    private void CheckComma(Match token)
    {
        Group weight = token.Groups["weight"];
        if (!weight.Success || token.Groups["percent"].Success || !weight.Value.All(char.IsAsciiDigit)) return;
        if (Decimals().Match(text, token.Index + token.Length) is not { Success: true } next) return;
        string both = Printable.Quote(token.Value + next.Value);
        string decimals = next.Value[1..];
        if (ReadNumber(weight) == 0 || HandPattern.Parse(decimals) is null)
        {
            const string Cure = "Write decimals with a point, or put a space after a comma between hands";
            throw value.Refuse(token.Index, $"the comma in {both} may be a decimal comma", Cure);
        }
        if (ReadNumber(weight) is > 1 and < 100)
            value.Warn(next.Index, $"in {both}, {decimals} is read as a hand and not as decimals");
    }

    private ulong[] Combos(Match token)
    {
        bool standsAlone = !token.Groups["end"].Success && !token.Groups["plus"].Success;
        bool meansAll = token.Groups["hand"].Value.ToUpperInvariant() is "RANDOM" or "ANY" or ".";
        if (meansAll && standsAlone) return Array.FindAll(HoldemHands.All, rules.Has);
        return [.. Patterns(token).SelectMany(pattern => pattern.Combos())];
    }

    private List<HandPattern> Patterns(Match token)
    {
        Group hand = token.Groups["hand"];
        Group end = token.Groups["end"];
        bool andBetter = token.Groups["plus"].Success;
        if (end.Success) return RequireInDeck(token, Run(token, hand, end));
        if (HandPattern.ParseAnyKicker(hand.Value, andBetter) is { } anyKicker) return WithDeckKickers(hand, anyKicker);
        return RequireInDeck(token, andBetter ? AndBetter(hand) : [Pattern(hand)]);
    }

    /// <summary>Refuses a run that starts below the deck's lowest rank, and offers the part that is left.</summary>
    /// <param name="token">A hand, a hand with a +, or two ends.</param>
    /// <param name="run">Its hands, lowest first.</param>
    private List<HandPattern> RequireInDeck(Match token, List<HandPattern> run)
    {
        if (run[0].IsIn(rules)) return run;
        string cure = run.FindAll(pattern => pattern.IsIn(rules)) switch
        {
            [] => "Leave it out",
            [var only] => $"Write {only.Name}",
            [var lowest, ..] when token.Groups["plus"].Success => $"Write {lowest.Name}+",
            [var lowest, .., var highest] => $"Write {highest.Name}-{lowest.Name}",
        };
        throw value.Refuse(token.Index, $"{run[0].Name} {DeckParser.NotInDeck}", cure);
    }

    /// <summary>The x of Ax is any kicker that the deck has. The rank before it must be in the deck.</summary>
    private List<HandPattern> WithDeckKickers(Group hand, List<HandPattern> patterns)
    {
        List<HandPattern> inDeck = patterns.FindAll(pattern => pattern.IsIn(rules));
        if (inDeck.Count == 0) throw Refuse(hand, DeckParser.NotInDeck, "Leave it out");
        if (patterns[0].High >= rules.LowestRank) return inDeck;
        throw Refuse(hand, DeckParser.NotInDeck, $"Write {CardSet.Ranks[inDeck[0].High]}{hand.Value[1..]}+");
    }

    private List<HandPattern> AndBetter(Group hand)
    {
        HandPattern first = Pattern(hand);
        List<HandPattern> run = first.AndBetter();
        if (first.IsConnector && run.Count > 1)
            value.Warn(hand.Index, $"{hand.Value}+ is read as every connector from {hand.Value} up to ace-king");
        return run;
    }

    private List<HandPattern> Run(Match token, Group first, Group last)
    {
        const string Cure =
            "Give both ends the same suits, and the same top card or the same gap, as in A9s-A6s or 98o-65o";
        return Pattern(first).Through(Pattern(last)) ?? throw Refuse(token, "is not a run", Cure);
    }

    private HandPattern Pattern(Group word) =>
        HandPattern.Parse(word.Value) ?? throw Refuse(word, "is not a hand", examples);

    private InputException Refuse(Group piece, string problem, string cure) =>
        value.Refuse(piece.Index, $"{Printable.Quote(piece.Value)} {problem}", cure);

    // A token opens a block, as [50] and 0.5( do; or closes one; or is a hand, a hand with a +, or a run, with an
    // optional weight. The last alternative takes anything else, so that no character is passed over.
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
