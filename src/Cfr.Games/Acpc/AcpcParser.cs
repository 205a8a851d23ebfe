using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Text;

namespace Cfr.Games.Acpc;

/// <summary>The rules in an ACPC file. Lists run by seat or by round, and <c>FirstPlayers</c> count from 0.</summary>
internal sealed record AcpcRules(
    bool NoLimit, int[] Stacks, int[] Blinds, int[] RaiseSizes, int[] FirstPlayers, int[] MaxRaises, int Suits, int Ranks, int HoleCards, int[] BoardCards);

/// <summary>Parses the game definitions of the Annual Computer Poker Competition.</summary>
internal sealed partial class AcpcParser(SourceText source)
{
    private const int MostBoardCards = 7;

    private static readonly string[] Keys =
    [
        "GAMEDEF", "limit", "nolimit", "betting", "numPlayers", "numRounds", "stack", "blind", "raiseSize", "firstPlayer", "maxRaises",
        "numSuits", "numRanks", "numHoleCards", "numBoardCards", "bettingAbstraction",
    ];

    private readonly Dictionary<string, (int Offset, Group Values)> given = [];
    private bool noLimit;

    public static bool Knows(string word) => Keys.Contains(word, StringComparer.OrdinalIgnoreCase);

    public static Game Parse(SourceText source)
    {
        var parser = new AcpcParser(source);
        parser.ReadLines();
        return AcpcGame.Create(source, parser.Rules());
    }

    [GeneratedRegex(@"^[^\S\n]*(?=[^\s#])(?<key>(?i:no[- ]?limit)|[A-Za-z_]*)[^\S\n]*[=:]?(?<rest>[^#\n]*)", RegexOptions.Multiline)]
    private static partial Regex Line();

    private static string Plain(string word) => string.Concat(word.Where(char.IsAsciiLetterOrDigit));

    private void ReadLines()
    {
        foreach (Match line in Line().Matches(Typography.Plain(source.Text)))
        {
            Group word = line.Groups["key"], rest = line.Groups["rest"];
            if (Plain(line.Value).StartsWith("ENDGAMEDEF", StringComparison.OrdinalIgnoreCase)) return;
            if (word.Length == 0) throw source.Refuse(word.Index, $"{Printable.Quote(line.Value.Trim())} is not a setting", "Write a key and its values on one line, or start a comment with #");
            string key = Array.Find(Keys, known => known.Equals(Plain(word.Value), StringComparison.OrdinalIgnoreCase))
                ?? throw source.Refuse(word.Index, $"there is no key {Printable.Quote(word.Value)}", Spelling.Suggest(word.Value, Keys));
            if (key is "limit" or "nolimit" or "betting") ReadBetting(key, word.Index, rest.Value);
            else if (key == "bettingAbstraction") RequireFullGame(rest);
            else if (key != "GAMEDEF") Keep(key, word.Index, rest);
        }
    }

    private void ReadBetting(string key, int offset, string rest) => noLimit = (key == "betting" ? Plain(rest) : key + Plain(rest)).ToUpperInvariant() switch
    {
        "LIMIT" => false,
        "NOLIMIT" => true,
        _ => throw source.Refuse(offset, $"the betting cannot be {Printable.Quote(rest.Trim())}", "Write limit or nolimit on a line of its own"),
    };

    /// <summary>
    /// OpenSpiel's definitions may name a subset of the raises, and the full game is the only one here.
    /// </summary>
    private void RequireFullGame(Group abstraction)
    {
        if (Plain(abstraction.Value).Equals("fullgame", StringComparison.OrdinalIgnoreCase)) return;
        throw source.Refuse(
            abstraction.Index,
            $"the bettingAbstraction {Printable.Quote(abstraction.Value.Trim())} is not supported, only fullgame",
            "Write fullgame to allow every raise, or give chosen sizes in a hold'em spot (.toml)");
    }

    private void Keep(string key, int offset, Group values)
    {
        if (given.TryGetValue(key, out var earlier))
            source.Warn(offset, $"this {key} replaces the one on line {source.LineOf(earlier.Offset)}");
        given[key] = (offset, values);
    }

    private AcpcRules Rules()
    {
        int players = List("numPlayers", 1, "", 2, 10)[0], rounds = List("numRounds", 1, "", 1, 4)[0];
        string seats = $", one for each of {players} players", each = $", one for each of {Printable.Count(rounds, "round")}";
        var rules = new AcpcRules(
            noLimit,
            List("stack", players, seats, 1, int.MaxValue, absent: int.MaxValue, oneServesAll: true),
            List("blind", players, seats, 0, int.MaxValue),
            noLimit ? [] : List("raiseSize", rounds, each, 0, int.MaxValue),
            [.. List("firstPlayer", rounds, each, 1, players, absent: 1, mayBeShort: true).Select(seat => seat - 1)],
            List("maxRaises", rounds, each, 0, int.MaxValue, absent: byte.MaxValue, mayBeShort: true),
            List("numSuits", 1, "", 1, 4)[0],
            List("numRanks", 1, "", 1, 13)[0],
            List("numHoleCards", 1, "", 1, 3)[0],
            List("numBoardCards", rounds, each, 0, MostBoardCards, absent: 0));
        if (rounds > 1 && !given.ContainsKey("numBoardCards"))
            source.Warn(given["numRounds"].Offset, "numBoardCards is missing, so no round deals a card to the board");

        for (int seat = 0; seat < players; seat++)
        {
            if (rules.Blinds[seat] > rules.Stacks[seat])
            {
                throw source.Refuse(
                    given["blind"].Offset,
                    $"the blind of player {seat + 1} is more than its stack of {rules.Stacks[seat]}",
                    "Lower the blind or raise the stack");
            }
        }
        int board = rules.BoardCards.Sum(), needed = (players * rules.HoleCards) + board;
        if (board > MostBoardCards) throw source.Refuse(given["numBoardCards"].Offset, $"the board has {board} cards", $"Deal at most {MostBoardCards} in all");
        return needed > rules.Suits * rules.Ranks
            ? throw source.Refuse(given["numRanks"].Offset, $"the deck has {Printable.Count(rules.Suits * rules.Ranks, "card")}, and a hand needs {needed}", "Add ranks or suits, or deal fewer cards")
            : rules;
    }

    private int[] List(
        string key,
        int count,
        string forWhom,
        int least,
        int most,
        int? absent = null,
        bool mayBeShort = false,
        bool oneServesAll = false)
    {
        string cure = $"Give {Printable.Count(count, "whole number")}{forWhom}";
        if (!given.TryGetValue(key, out var entry))
        {
            return absent is { } value
                ? [.. Enumerable.Repeat(value, count)]
                : throw source.Refuse(0, $"{key} is missing", $"Add the line {key} = ... {cure}");
        }
        List<AcpcValue> values = new AcpcValues(source, key, entry.Values).Read(count);
        if (oneServesAll && values is [AcpcValue only]) values = [.. Enumerable.Repeat(only, count)];
        if (values.Count < (mayBeShort ? 1 : count))
        {
            bool isGrouped = values is [{ Number: >= 1000 }] && entry.Values.ValueSpan.Contains(',');
            string remark = isGrouped ? ", whose comma sets off thousands" : "";
            throw source.Refuse(entry.Offset, $"{key} has {Printable.Count(values.Count, "value")}{remark}", cure);
        }
        if (values.Count > count)
        {
            source.Warn(
                values[count].Offset, $"{key} needs {Printable.Count(count, "value")}, and the rest are ignored");
        }
        foreach ((int number, int offset) in values.Take(count))
        {
            if (number < least || number > most)
                throw source.Refuse(offset, $"{key} cannot be {number}", $"Give a number from {least} to {most}");
        }
        return [.. values.Select(value => value.Number).Concat(Enumerable.Repeat(absent ?? 0, count)).Take(count)];
    }
}
