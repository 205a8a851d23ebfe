namespace Cfr.Tests;

/// <summary>Spots that are small enough for the sequence form too.</summary>
internal static class Spots
{
    /// <summary>The text of a spot's file. By default it is a river on which only the first player may bet.</summary>
    /// <param name="board">The board cards.</param>
    /// <param name="oop">The range out of position.</param>
    /// <param name="ip">The range in position.</param>
    /// <param name="top">The keys that come before the first table.</param>
    /// <param name="rest">The tables that come after the ranges.</param>
    public static string Text(
        string board = "2c2d7h8s3c",
        string oop = "AA,QQ",
        string ip = "KK",
        string top = "pot = 100\nstack = 50",
        string rest = "[river]\noop_bet = \"a\"") => $"""
        game = "holdem"
        board = "{board}"
        {top}
        [ranges]
        oop = '''{oop}'''
        ip = "{ip}"
        {rest}

        """;

    public static Game Parse(string text) => GameFile.Parse(text, "s.toml");

    /// <summary>
    /// A raked turn with ties, shared hands, all-ins, a lock and five actions at a node. Clubs and diamonds are alike.
    /// </summary>
    public static Game Turn() => Parse(Text(
        board: "Ks9h5h2s",
        oop: "AA:0.3,AQs,76s:0.8,99",
        ip: "AQs:0.6,TT,K9s,76s",
        top: "pot = 70\nstack = 160\nrake = 0.04\nrake_cap = 9",
        rest: """
            [turn]
            oop_bet = "20%, 45%, 90%, a"
            raise = "a"
            [river]
            ip_bet = "60%"
            raise = "a"
            [[lock]]
            line = "x x | x"
            hands = "TT"
            play = { x = 0.3, b42 = 0.7 }
            """));

    /// <summary>A flop on which three suits are alike.</summary>
    public static Game Flop() => Parse(Text(
        board: "Qs8s3s",
        oop: "AA,JTs:0.5",
        ip: "KK:0.7,JTs",
        top: "pot = 50\nstack = 70",
        rest: """
            [flop]
            oop_bet = "a"
            [river]
            ip_bet = "50%"
            """));

    /// <summary>A flop with bets on every street, so that some rivers are seldom reached.</summary>
    public static Game FlopWithRareLines() => Parse(Text(
        board: "Qs8s3s",
        oop: "AA,JTs:0.5,88",
        ip: "KK:0.7,JTs,AQs",
        top: "pot = 50\nstack = 200",
        rest: """
            [flop]
            oop_bet = "50%"
            [turn]
            bet = "30%, 100%"
            [river]
            ip_bet = "50%"
            """));

    /// <summary>A two-player limit game of two rounds, with a deck of the given size.</summary>
    public static Game Acpc(int holeCards, int ranks, int suits, string boardCards) => GameFile.Parse($"""
        limit
        numPlayers = 2
        numRounds = 2
        blind = 2 1
        raiseSize = 3 5
        firstPlayer = 2 1
        maxRaises = 2 1
        numSuits = {suits}
        numRanks = {ranks}
        numHoleCards = {holeCards}
        numBoardCards = {boardCards}
        """);
}
