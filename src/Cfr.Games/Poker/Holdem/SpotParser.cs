using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads a spot file; docs/spots.md describes it.</summary>
internal static class SpotParser
{
    private const decimal MostAmount = 1_000_000_000_000;
    private const int LongestUnit = 20;

    private static readonly string[] Players = ["oop", "ip"], Streets = ["flop", "turn", "river"];
    private static readonly string[] Settings =
    [
        "game", "board", "pot", "stack", "unit", "rake", "rake_cap",
        "all_in_threshold", "force_all_in_threshold", "merge_threshold",
    ];

    public static Game Parse(SourceText source, TomlTable file)
    {
        file.Allow([.. Settings, "ranges", .. Streets, "lock"]);
        ulong[] cards = ReadBoard(file.Require("board", "board = \"Td9d6h\""));
        SpotRules rules = ReadRules(file, firstStreet: cards.Length - 3);
        Dealing dealing = ReadDealing(file.Require("ranges", "[ranges] with oop = \"…\" and ip = \"…\" below it"), cards.Aggregate((all, card) => all | card));
        BettingTree tree = SpotBetting.Build(rules, new RoundingCheck(source));
        PokerLock[] locks = file["lock"] is { } list && tree.PastLimit is null ? LockParser.Parse(list, tree, dealing, Settings) : [];
        return new SpotGame(source, rules, string.Concat(cards.Select(CardSet.Name)), tree, dealing, locks);
    }

    private static ulong[] ReadBoard(TomlValue value)
    {
        List<ulong> cards = [];
        foreach ((ulong card, int offset, string text) in CardText.Read(value.AsText("Td9d6h")))
        {
            if (card == 0) throw value.Refuse(offset, $"{Printable.Quote(text)} is not a card", "Write a rank from 2 to A and a suit from c, d, h and s, as in Td9d6h");
            if (cards.Contains(card)) throw value.Refuse(offset, $"{CardSet.Name(card)} is on the board twice", "Change one of the two");
            cards.Add(card);
        }
        return cards.Count is >= 3 and <= 5 ? [.. cards] : throw value.Refuse($"the board has {Printable.Count(cards.Count, "card")}", "Give 3 for a flop, 4 for a turn or 5 for a river");
    }

    private static SpotRules ReadRules(TomlTable file, int firstStreet)
    {
        decimal pot = ReadAmount(file.Require("pot", "pot = 200"), least: 0.01m);
        decimal stack = ReadAmount(file.Require("stack", "stack = 900, the effective stack behind"), least: 0.01m);
        decimal? cap = file["rake_cap"] is { } given ? ReadAmount(given, least: 0) : null;
        StreetSizes[] allStreets = [.. Streets.Select(street => ReadSizes(file[street]?.AsTable()))];
        StreetSizes[] streets = allStreets[firstStreet..];
        if (file[Streets[firstStreet]]?.AsTable()["donk"] is { } donk)
            donk.Warn(0, "donk has no effect on the street where the spot starts; oop_bet sizes the first bet there");
        if (cap > 0 && file["rake"] is null) file["rake_cap"]!.Warn(0, "rake_cap has no effect without rake");

        IEnumerable<decimal> fixedSizes = streets
            .SelectMany(street => street.Bets.Concat(street.Raises).Append(street.Donks ?? []))
            .SelectMany(sizes => sizes)
            .Where(size => size.Kind == 'c')
            .Select(size => size.Amount);
        bool playHasDecimals = fixedSizes.Concat([pot, stack]).Any(amount => amount.Scale > 0);
        int chips = playHasDecimals || cap?.Scale > 0 ? 100 : 1;
        return new SpotRules((long)(pot * chips), (long)(stack * chips), chips, streets)
        {
            Unit = file["unit"] is { } unit ? ReadUnit(unit) : playHasDecimals ? "big blinds" : "chips",
            Rake = ReadShare(file["rake"], most: 1, mostUsual: 0.2m),
            RakeCap = (double?)(cap * chips) ?? double.PositiveInfinity,
            AllInThreshold = ReadShare(file["all_in_threshold"], MostAmount, mostUsual: 10),
            ForceAllInThreshold = ReadShare(file["force_all_in_threshold"], MostAmount, mostUsual: 1),
            MergeThreshold = ReadShare(file["merge_threshold"], MostAmount, mostUsual: 0.99m),
        };
    }

    private static decimal ReadAmount(TomlValue value, decimal least)
    {
        decimal amount = value.AsNumber(least, MostAmount);
        if (amount * 100 % 1 != 0)
        {
            throw value.Refuse(
                $"{value.Key} has more than two decimals", "Round it, and set off no thousands with a point");
        }
        if (amount is { Scale: 3 } and >= 1 and < 1000)
            value.Warn(0, $"the point in {value.Key} is read as a decimal point, which makes it {amount:0.##}");
        return amount;
    }

    /// <summary>Other solvers take these settings in percent, so a large number has likely lost its sign.</summary>
    private static double ReadShare(TomlValue? value, decimal most, decimal mostUsual)
    {
        if (value is null) return 0;
        decimal share = value.AsShare(most);
        if (share > mostUsual && !value.IsPercent)
        {
            value.Warn(
                0,
                $"{value.Key} = {share} means {share * 100:0.##}%. If {share}% was meant, write \"{share}%\"; "
                + $"if not, write \"{share * 100:0.##}%\"");
        }
        return (double)share;
    }

    private static string ReadUnit(TomlValue value)
    {
        string unit = value.AsText("chips").Trim();
        return unit.Length is > 0 and <= LongestUnit && Printable.Line(unit) == unit
            ? unit
            : throw value.Refuse(
                $"unit cannot be {Printable.Quote(unit)}", $"Give a name of up to {LongestUnit} characters");
    }

    private static StreetSizes ReadSizes(TomlTable? street)
    {
        street?.Allow(["bet", "raise", "oop_bet", "ip_bet", "oop_raise", "ip_raise", "donk"], Settings);
        BetSize[]? Sizes(string key) => street?[key] is { } value
            ? BetSizeParser.Parse(value, key.EndsWith("raise", StringComparison.Ordinal))
            : null;
        BetSize[][] ForEach(string key) => Sizes(key) is var common ? [.. Players.Select(player => Sizes($"{player}_{key}") ?? common ?? [])] : [];
        return new StreetSizes(ForEach("bet"), ForEach("raise"), Sizes("donk"));
    }

    private static Dealing ReadDealing(TomlValue section, ulong board)
    {
        TomlTable table = section.AsTable().Allow(Players, Settings);
        HandRange[] ranges = [.. Players.Select(player => ReadRange(table.Require(player, $"{player} = \"TT+, AQs+\""), board))];
        long deals = ranges[0].Hands.Sum(first => (long)ranges[1].Hands.Count(second => (first & second) == 0));
        return deals > 0
            ? new Dealing(CardSet.FullDeck & ~board, board, [0, .. Enumerable.Repeat(1, 5 - CardSet.Count(board))], ranges, deals)
            : throw section.Refuse("no deal is possible, as each hand of one range shares a card with each of the other", "Widen a range");
    }

    private static HandRange ReadRange(TomlValue value, ulong board)
    {
        Dictionary<ulong, double> weights = RangeParser.Parse(value);
        ulong[] hands = [.. weights.Keys.Where(hand => (hand & board) == 0).Order()];
        return hands.Length > 0
            ? new HandRange(hands, Array.ConvertAll(hands, hand => weights[hand]))
            : throw value.Refuse($"the range {value.Key} is empty{(weights.Count > 0 ? " once the board's cards are taken out" : "")}", "Give it a hand that the board leaves possible");
    }
}
