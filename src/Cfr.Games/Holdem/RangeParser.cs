using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Holdem;

/// <summary>Reads a range in the dialects that poker tools write; docs/spots.md lists them. Every character is either understood or refused.</summary>
internal sealed partial class RangeParser(TomlValue value, string text)
{
    private const string Number = @"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?", Word = @"[^\s,;:=@+\[\]()–—−-]+";
    private const string Examples = "Write hands such as AA, AKs, KQo, AhKh, TT+ or A5s-A2s, with a weight as in AKs:0.5";

    private static readonly ulong[] AllHands = CardSet.Subsets(CardSet.FullDeck, 2);

    private readonly List<Entry> entries = [];

    /// <summary>The weight of each hand that has one above zero.</summary>
    public static Dictionary<ulong, double> Parse(TomlValue value) => new RangeParser(value, value.AsText("TT+, AQs+")).Read();

    private static double Parse(Group digits) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private Dictionary<ulong, double> Read()
    {
        if (!ReadNumbers()) ReadEntries();
        if (entries.Find(entry => entry.Weight is { IsPercent: false, Amount: > 1 }) is { } large)
        {
            value.Warn(large.Offset, $"a weight in {value.Key} is above 1, so all of its weights are read as percentages");
            entries.ForEach(entry => entry.Weight = entry.Weight is { } weight ? weight with { IsPercent = true } : null);
        }
        if (entries.Find(entry => entry.Share > 1) is { } excess)
            throw value.Refuse(excess.Offset, $"the weight of {Printable.Quote(excess.Text)} is above 100%", "Give a weight from 0 to 1, or a percentage");

        var deciding = new Dictionary<ulong, Entry>();
        foreach (Entry entry in entries.OrderBy(entry => entry.Hands.Length))
        {
            foreach (ulong hand in entry.Hands)
            {
                if (deciding.TryAdd(hand, entry) || deciding[hand] is not { } rival || rival.Hands.Length < entry.Hands.Length || Math.Abs(rival.Share - entry.Share) < 1e-15) continue;
                throw value.Refuse(entry.Offset, $"{CardSet.Name(hand)} has two weights, from {Printable.Quote(rival.Text)} and from {Printable.Quote(entry.Text)}", "Keep one");
            }
        }
        return deciding.Where(hand => hand.Value.Share > 0).ToDictionary(hand => hand.Key, hand => hand.Value.Share);
    }

    /// <summary>Takes a list of plain weights. PioSOLVER's order is that of increasing bits.</summary>
    private bool ReadNumbers()
    {
        Match[] words = [.. Unbroken().Matches(text).Cast<Match>()];
        // No more than 64 different hands look like numbers.
        if (words.Length <= 100 || !words.All(word => PlainNumber().IsMatch(word.Value))) return false;
        if (words.Length != AllHands.Length)
        {
            throw value.Refuse(words.Length == 169 ? "169 plain numbers are ambiguous, as tools differ on their order" : $"this range is {words.Length:N0} plain numbers",
                "Give 1,326 in PioSOLVER's order, or name the hands");
        }
        entries.AddRange(words.Select((word, i) => new Entry(CardSet.Name(AllHands[i]), word.Index, [AllHands[i]]) { Weight = new(Parse(word), false) }));
        return true;
    }

    private void ReadEntries()
    {
        (Weight Weight, int Offset, bool IsBracket)? block = null;
        for (Match token = Token().Match(text); token.Success; token = token.NextMatch())
        {
            GroupCollection parts = token.Groups;
            Weight? weight = parts["weight"].Success ? new Weight(Parse(parts["weight"]), parts["percent"].Success || token.Value[0] == '[') : null;
            if (parts["open"].Success && block is null)
            {
                block = (weight!.Value, token.Index, token.Value[0] == '[');
            }
            else if (parts["close"].Success && block?.IsBracket == (token.Value[0] == '[') && (weight is null || weight == block.Value.Weight))
            {
                block = null;
            }
            else if (parts["hand"].Success)
            {
                if (block is not null && weight is not null) throw value.Refuse(token.Index, $"{Printable.Quote(token.Value)} has a weight, and so has the block around it", "Keep one");
                CheckComma(token);
                entries.Add(new Entry(token.Value, token.Index, Expand(token)) { Weight = weight ?? block?.Weight });
            }
            else
            {
                throw value.Refuse(token.Index, $"{Printable.Quote(token.Value)} makes no sense here", token.Value[0] is '[' or ')' ? "Write a block as [50]AQs,KJo[/50]" : Examples);
            }
        }
        if (block is { } open) throw value.Refuse(open.Offset, "this block of weights is never closed", "Write a block as [50]AQs,KJo[/50]");
    }

    /// <summary>In AKs:0,55 the 55 may be a pair of fives or the decimals of the weight.</summary>
    private void CheckComma(Match token)
    {
        Group weight = token.Groups["weight"];
        if (!weight.Success || token.Groups["percent"].Success || !weight.Value.All(char.IsAsciiDigit)) return;
        if (Decimals().Match(text, token.Index + token.Length) is not { Success: true } next) return;
        string both = Printable.Quote(token.Value + next.Value);
        if (Parse(weight) == 0 || HandPattern.Parse(next.Value[1..]) is null)
            throw value.Refuse(token.Index, $"the comma in {both} may be a decimal comma", "Write decimals with a point, or put a space after a comma between hands");
        if (Parse(weight) is > 1 and < 100) value.Warn(next.Index, $"in {both}, {next.Value[1..]} is read as a hand and not as decimals");
    }

    private ulong[] Expand(Match token)
    {
        (Group hand, Group end, bool plus) = (token.Groups["hand"], token.Groups["end"], token.Groups["plus"].Success);
        if (hand.Value.ToUpperInvariant() is "RANDOM" or "ANY" or "." && !end.Success && !plus) return AllHands;
        HandPattern Pattern(Group word) => HandPattern.Parse(word.Value) ?? throw value.Refuse(word.Index, $"{Printable.Quote(word.Value)} is not a hand", Examples);
        HandPattern first = Pattern(hand);
        HandPattern[] run = plus ? first.AndBetter() : !end.Success ? [first] : first.Through(Pattern(end))
            ?? throw value.Refuse(token.Index, $"{Printable.Quote(token.Value)} is not a run", "Give both ends the same suits, and the same top card or the same gap, as in A9s-A6s or 98o-65o");
        if (plus && first.IsConnector && run.Length > 1) value.Warn(token.Index, $"{hand.Value}+ is read as every connector from {hand.Value} up to ace-king");
        return [.. run.SelectMany(pattern => pattern.Combos)];
    }

    [GeneratedRegex($$"""
        (?<open> \[ \s* (?<weight>{{Number}}) \s* %? \s* \] | (?<weight>{{Number}}) (?<percent>%)? \( )
        | (?<close> \[ \s* / \s* (?<weight>{{Number}})? \s* %? \s* \] | \) )
        | (?<hand>(?>{{Word}})) (?: (?<plus>\+) | \s* [–—−-] \s* (?<end>(?>{{Word}})) )?
          (?: \s* [:=@] \s* (?<weight>{{Number}}) (?<percent>\ ?%)? | \ + (?<weight>{{Number}}) (?<percent>%) )? (?= [\s,;\[)] | \z )
        | [^\s,;]+
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();

    [GeneratedRegex(@"[^\s,;]+")]
    private static partial Regex Unbroken();

    [GeneratedRegex($@"\A{Number}\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"\G,[0-9]+%?(?=[\s,;]|\z)")]
    private static partial Regex Decimals();

    private readonly record struct Weight(double Amount, bool IsPercent);

    private sealed record Entry(string Text, int Offset, ulong[] Hands)
    {
        public Weight? Weight { get; set; }

        /// <summary>Through decimal, so that 0.1% and 0.001 are the same double.</summary>
        public double Share => Weight is not { } weight ? 1 : weight is { IsPercent: true, Amount: <= 100 } ? (double)((decimal)weight.Amount / 100) : weight.Amount;
    }
}
