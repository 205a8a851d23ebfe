using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Tests;

/// <summary>Locks on a tree with the four rounds of hold'em, which an ACPC game of 12 cards supplies.</summary>
public class LocksOverThreeDealsTests
{
    private static readonly PokerGame Game = (PokerGame)GameFile.Parse("""
        limit
        numPlayers = 2
        numRounds = 4
        blind = 1 1
        raiseSize = 1 1 1 1
        firstPlayer = 1 1 1 1
        maxRaises = 0 0 0 1
        numSuits = 4
        numRanks = 3
        numHoleCards = 2
        numBoardCards = 0 3 1 1
        """);

    [Theory]
    [InlineData("QcQdQh", "Kc", "Ac", 0)]
    [InlineData("QcQdQh", "Kd", "Ac", 1)]
    [InlineData("QcQdQs", "Kc", "Ac", 2)]
    [InlineData("QcQdQh", "Kc", "Ad", 3)]
    [InlineData("QcQdQs", "Kd", "Ac", 4)]
    [InlineData("QcQdQs", "Kd", "Ad", null)]
    public void The_lock_that_names_most_deals_of_the_board_holds(string flop, string turn, string river, int? holds)
    {
        string[] lines =
        [
            Line("QcQdQh", "Kc", "Ac"), Line("QcQdQh", "|", "Ac"), Line("|", "Kc", "Ac"), Line("QcQdQh", "|", "|"),
            Line("|", "|", "Ac"),
        ];
        PokerLock[] locks = Parse(lines);
        var index = new LockIndex(locks, startingBoard: 0, Game.Dealing.Rules);
        LineEnd end = Game.FindDecision(Line(flop, turn, river)).End;
        ulong hand = Game.Dealing.ParseHand("AsAh").Value;

        Assert.Same(holds is { } order ? locks[order] : null, index.Find(end.Node, end.Dealt, hand));
    }

    private static string Line(string flop, string turn, string river) => $"c c {flop} c c {turn} c c {river}";

    private static PokerLock[] Parse(string[] lines)
    {
        Dictionary<string, double> check = new() { ["c"] = 1 };
        SpotLock[] locks = Array.ConvertAll(lines, line => new SpotLock { Line = line, Play = check });
        return LockParser.Parse(SpotCodeInput.InputsOf(locks), Game.Tree, Game.Dealing).Locks;
    }
}
