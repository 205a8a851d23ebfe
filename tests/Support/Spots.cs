namespace Cfr.Tests;

/// <summary>Spots that are small enough for the sequence form too.</summary>
internal static class Spots
{
    public static string Text(string board = "2c2d7h8s3c", string oop = "AA,QQ", string ip = "KK", string top = "pot = 100\nstack = 50", string rest = "[river]\noop_bet = \"a\"") =>
        $"game = \"holdem\"\nboard = \"{board}\"\n{top}\n[ranges]\noop = '''{oop}'''\nip = \"{ip}\"\n{rest}\n";

    public static Game Parse(string text) => GameFile.Parse(text, "s.toml");

    /// <summary>A raked turn with ties, shared hands, all-ins, a lock and five actions at a node. Clubs and diamonds are alike.</summary>
    public static Game Turn() => Parse(Text("Ks9h5h2s", "AA:0.3,AQs,76s:0.8,99", "AQs:0.6,TT,K9s,76s", "pot = 70\nstack = 160\nrake = 0.04\nrake_cap = 9", """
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
    public static Game Flop() => Parse(Text("Qs8s3s", "AA,JTs:0.5", "KK:0.7,JTs", "pot = 50\nstack = 70", "[flop]\noop_bet = \"a\"\n[river]\nip_bet = \"50%\""));

    public static Game Acpc(int holeCards, int ranks, int suits, string boardCards) => GameFile.Parse(
        $"limit\nnumPlayers = 2\nnumRounds = 2\nblind = 2 1\nraiseSize = 3 5\nfirstPlayer = 2 1\nmaxRaises = 2 1\nnumSuits = {suits}\nnumRanks = {ranks}\n"
        + $"numHoleCards = {holeCards}\nnumBoardCards = {boardCards}");
}
