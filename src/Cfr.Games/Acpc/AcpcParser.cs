using Cfr.Common;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Acpc;

/// <summary>Parses the game definitions of the Annual Computer Poker Competition.</summary>
internal sealed class AcpcParser
{
    private const int MostPlayers = 10;
    private const int MostRounds = 4;
    private const int MostHoleCards = 3;
    private const int MostBoardCards = 7;

    private readonly SourceText source;
    private readonly AcpcSettings settings;

    private AcpcParser(SourceText source)
    {
        this.source = source;
        settings = new AcpcSettings(source);
    }

    public static AcpcRules Parse(SourceText source)
    {
        var parser = new AcpcParser(source);
        AcpcRules rules = parser.ReadRules();
        parser.CheckBlinds(rules);
        parser.CheckCards(rules);
        return rules;
    }

    private AcpcRules ReadRules()
    {
        int players = ReadOne("numPlayers", least: 2, MostPlayers);
        int rounds = ReadOne("numRounds", least: 1, MostRounds);
        var bySeat = new ListFormat(players, $", one for each of {players} players");
        var byRound = new ListFormat(rounds, $", one for each of {Printable.Count(rounds, "round")}");

        ListFormat stacks = bySeat with { Least = 1, Default = int.MaxValue, RepeatsSingleValue = true };
        ListFormat firstPlayers = byRound with { Least = 1, Most = players, Default = 1, MayBeShort = true };
        ListFormat maxRaises = byRound with { Default = byte.MaxValue, MayBeShort = true };
        ListFormat boardCards = byRound with { Most = MostBoardCards, Default = 0 };

        var rules = new AcpcRules
        {
            NoLimit = settings.NoLimit,
            Stacks = ReadList("stack", stacks),
            Blinds = ReadList("blind", bySeat),
            RaiseSizes = settings.NoLimit ? [] : ReadList("raiseSize", byRound),
            FirstPlayers = Array.ConvertAll(ReadList("firstPlayer", firstPlayers), player => player - 1),
            MaxRaises = ReadList("maxRaises", maxRaises),
            Suits = ReadOne("numSuits", least: 1, CardSet.SuitCount),
            Ranks = ReadOne("numRanks", least: 1, CardSet.RankCount),
            HoleCards = ReadOne("numHoleCards", least: 1, MostHoleCards),
            BoardCards = ReadList("numBoardCards", boardCards),
        };
        if (rounds > 1 && settings["numBoardCards"] is null)
            source.Warn(OffsetOf("numRounds"), "numBoardCards is missing, so no round deals a card to the board");
        return rules;
    }

    private void CheckBlinds(AcpcRules rules)
    {
        for (int seat = 0; seat < rules.Players; seat++)
        {
            if (rules.Blinds[seat] <= rules.Stacks[seat]) continue;
            throw source.Refuse(
                OffsetOf("blind"),
                $"the blind of player {seat + 1} is more than its stack of {rules.Stacks[seat]}",
                "Lower the blind or raise the stack");
        }
    }

    private void CheckCards(AcpcRules rules)
    {
        int board = rules.BoardCards.Sum();
        if (board > MostBoardCards)
        {
            throw source.Refuse(
                OffsetOf("numBoardCards"), $"the board has {board} cards", $"Deal at most {MostBoardCards} in all");
        }

        int deck = rules.Suits * rules.Ranks;
        int needed = (rules.Players * rules.HoleCards) + board;
        if (needed > deck)
        {
            throw source.Refuse(
                OffsetOf("numRanks"),
                $"the deck has {Printable.Count(deck, "card")}, and a hand needs {needed}",
                "Add ranks or suits, or deal fewer cards");
        }
    }

    private int OffsetOf(string key) => settings[key]!.KeyOffset;

    private int ReadOne(string key, int least, int most)
    {
        var format = new ListFormat(Count: 1, Explanation: "") { Least = least, Most = most };
        return ReadList(key, format)[0];
    }

    private int[] ReadList(string key, ListFormat format)
    {
        int[] numbers = new int[format.Count];
        Array.Fill(numbers, format.Default ?? 0);
        if (settings[key] is not { } setting)
        {
            if (format.Default is not null) return numbers;
            throw source.Refuse(0, $"{key} is missing", $"Add the line {key} = ... {format.Cure}");
        }

        List<AcpcValue> values = new AcpcValues(source, setting).Read(format.Count);
        if (format.RepeatsSingleValue && values.Count == 1)
            values = [.. Enumerable.Repeat(values[0], format.Count)];
        CheckCount(setting, values, format);

        for (int i = 0; i < Math.Min(values.Count, format.Count); i++)
        {
            (int number, int offset) = values[i];
            if (number < format.Least || number > format.Most)
            {
                throw source.Refuse(
                    offset, $"{key} cannot be {number}", $"Give a number from {format.Least} to {format.Most}");
            }
            numbers[i] = number;
        }
        return numbers;
    }

    private void CheckCount(AcpcSetting setting, List<AcpcValue> values, ListFormat format)
    {
        int fewest = format.MayBeShort ? 1 : format.Count;
        if (values.Count < fewest)
        {
            bool hasThousandsComma = values is [{ Number: >= 1000 }]
                && setting.Text.Contains(',', StringComparison.Ordinal);
            string remark = hasThousandsComma ? ", whose comma sets off thousands" : "";
            string found = Printable.Count(values.Count, "value");
            throw source.Refuse(setting.KeyOffset, $"{setting.Key} has {found}{remark}", format.Cure);
        }
        if (values.Count > format.Count)
        {
            string needed = Printable.Count(format.Count, "value");
            source.Warn(values[format.Count].Offset, $"{setting.Key} needs {needed}, and the rest are ignored");
        }
    }

    /// <summary>What the values of a key must be.</summary>
    /// <param name="Count">How many are needed.</param>
    /// <param name="Explanation">Why so many, as the end of a message.</param>
    private sealed record ListFormat(int Count, string Explanation)
    {
        public int Least { get; init; }

        public int Most { get; init; } = int.MaxValue;

        /// <summary>The value for any that the file leaves out. Without one, the key is required.</summary>
        public int? Default { get; init; }

        /// <summary>Whether the list may end early.</summary>
        public bool MayBeShort { get; init; }

        /// <summary>Whether a single value stands for all of them.</summary>
        public bool RepeatsSingleValue { get; init; }

        public string Cure => $"Give {Printable.Count(Count, "whole number")}{Explanation}";
    }
}
