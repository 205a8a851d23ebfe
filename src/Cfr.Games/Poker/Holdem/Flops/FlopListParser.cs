using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>A study's flops, once checked.</summary>
/// <param name="Flops">At least one, all different.</param>
/// <param name="Text">A value of <c>flops</c> that gives them again.</param>
/// <param name="StandsForAll">Whether they were chosen and weighted to stand for all flops.</param>
internal sealed record FlopList(IReadOnlyList<StudyFlop> Flops, string Text, bool StandsForAll);

/// <summary>Reads a study's flops: <c>all</c>, a count, or a list such as <c>As9s6h:2.5, Ks 5h 4h</c>.</summary>
internal sealed partial class FlopListParser(DeckRules rules)
{
    private const string All = "all";
    private const string Example = "As9s6h, Ks5h4h:2.5";
    private const string ShortExample = "As9s6h, Ks8h7h:2.5";

    // Sums and products of such weights neither overflow nor vanish.
    private const double LeastWeight = 1e-100;
    private const double MostWeight = 1e100;

    private readonly List<StudyFlop> flops = [];
    private readonly Dictionary<ulong, string> namesByCards = [];

    public static FlopList Parse(SpotValue value, DeckRules rules)
    {
        SpotValue[] items = [.. value.AsList()];
        if (items is [var only] && ReadChoice(only, rules) is { } choice) return choice;

        var parser = new FlopListParser(rules);
        foreach (SpotValue item in items)
        {
            foreach (Match entry in Entry().Matches(FlopColumns.WithColons(TextOf(item))))
                parser.Add(item, entry);
        }
        if (parser.flops.Count == 0)
        {
            string cure = $"Give \"{All}\", a count, or flops as in \"{(rules.IsShort ? ShortExample : Example)}\"";
            throw value.Refuse($"{value.Name} has no flop", cure);
        }
        string text = string.Join('\n', parser.flops.Select(flop => Invariant($"{flop.Name}:{flop.Weight}")));
        return new FlopList(parser.flops.AsReadOnly(), text, StandsForAll: false);
    }

    private static string TextOf(SpotValue value) => Typography.Plain(value.AsText(Example));

    /// <summary>The flops of "all" or of a count, or null for any other text.</summary>
    private static FlopList? ReadChoice(SpotValue value, DeckRules rules)
    {
        string text = TextOf(value).Trim();
        if (text.Equals(All, StringComparison.OrdinalIgnoreCase)) return Chosen(FlopSets.AllOf(rules), All);
        if (TypedNumber.Parse(text) is not { } number) return null;

        int most = FlopSets.AllOf(rules).Count;
        decimal count = number.Amount ?? 0;
        bool isCount = !number.IsPercent && decimal.IsInteger(count) && count >= 1 && count <= most;
        if (!isCount)
        {
            string cure = Invariant($"Give a whole number from 1 to {most}, or \"{All}\"");
            throw value.Refuse($"{value.Name} cannot be {Printable.Quote(text)}", cure);
        }
        return Chosen(FlopSets.Subset((int)count, rules), Invariant($"{(int)count}"));
    }

    private static FlopList Chosen(IReadOnlyList<WeightedFlop> chosen, string text)
    {
        IReadOnlyList<StudyFlop> named =
            [.. chosen.Select(flop => new StudyFlop(CardSet.Name(flop.Cards), flop.Cards, flop.Weight))];
        return new FlopList(named, text, StandsForAll: true);
    }

    private static double ReadWeight(SpotValue value, Group weight)
    {
        if (!weight.Success) return 1;
        string text = weight.Value.Trim();
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount);
        if (isNumber && amount is >= LeastWeight and <= MostWeight) return amount;

        const string Cure = "Give a number above 0 with a point for decimals, as in As9s6h:2.5, or leave the flop out";
        throw value.Refuse(weight.Index, $"the weight of a flop cannot be {Printable.Quote(text)}", Cure);
    }

    private void Add(SpotValue value, Match entry)
    {
        InputException Refuse(int offset, string problem, string cure) =>
            value.Refuse(entry.Index + offset, problem, cure);

        string cardsText = entry.Groups["cards"].Value.TrimEnd();
        if (Number().IsMatch(cardsText))
        {
            const string Cure = "Give each card its suit, and a weight a colon and a decimal point, as in As9s6h:2.5";
            throw Refuse(0, $"{Printable.Quote(cardsText)} is a number, and not a flop", Cure);
        }
        if (FileName().IsMatch(entry.Value))
            throw Refuse(0, $"{value.Name} cannot name a file", "Paste the file's lines here, in triple quotes");

        // Counted first, as two flops that lack their comma may share a card, and that is not the fault to report.
        ulong[] words = [.. CardText.Read(cardsText).Select(word => word.Card)];
        bool areAllCards = Array.TrueForAll(words, card => card != 0);
        if (areAllCards && words.Length != HoldemBoard.FlopCards)
        {
            string problem = $"the flop {Printable.Quote(cardsText)} has {Printable.Count(words.Length, "card")}";
            throw Refuse(0, problem, "Give each flop 3 cards, with a comma or a line break between flops");
        }

        ulong[] cards = BoardParser.ReadCards(cardsText, rules, Refuse);
        double weight = ReadWeight(value, entry.Groups["weight"]);
        var flop = new StudyFlop(BoardParser.NameOf(cards), CardSet.Union(cards), weight);
        if (!namesByCards.TryAdd(flop.Cards, flop.Name))
        {
            string earlier = namesByCards[flop.Cards];
            string spelling = earlier == flop.Name ? "" : $", first as {earlier}";
            throw Refuse(0, $"{flop.Name} is listed twice{spelling}", "Keep one, with the sum of the weights");
        }
        flops.Add(flop);
    }

    // An entry starts at anything but a separator, so that no character is passed over.
    [GeneratedRegex(@"(?=[^\s,;])(?<cards>[^,;:\r\n]*)(?::(?<weight>[^,;\r\n]*))?")]
    private static partial Regex Entry();

    [GeneratedRegex(@"\A[0-9.]+\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"\.(?:txt|csv)\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();
}
