using System.Collections.Concurrent;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Goofspiel with hidden bids. Prizes come from the highest down, each goes to the higher bid or on a tie to nobody, and the
/// players learn only who took it. The one with more in the end wins 1.
/// </summary>
/// <param name="Prize">What is being bid for.</param>
/// <param name="Hands">A bit for each card that each player has left.</param>
/// <param name="Seen">Each player's bids and their results.</param>
/// <param name="FirstBid">The first player's in this round, or 0.</param>
/// <param name="Lead">The first player's.</param>
internal sealed record Goofspiel(int Prize, (int First, int Second) Hands, (string First, string Second) Seen, int FirstBid, int Lead) : IGameState
{
    private static readonly ConcurrentDictionary<int, string[]> Names = new();
    private static readonly double[][] Results = [[-1, 1], [0, 0], [1, -1]];

    // The last round has no choice.
    public int Player => Prize == 1 ? IGameState.End : FirstBid == 0 ? 1 : 2;

    public IReadOnlyList<string> Actions => Names.GetOrAdd(Hand, hand => [.. Enumerable.Range(1, 30).Where(card => ((hand >> card) & 1) != 0).Select(card => $"bid {card}")]);

    public string Infoset => FirstBid == 0 ? Seen.First : Seen.Second;

    public IReadOnlyList<double> Payoffs => Results[Math.Sign(Lead + Math.Sign(Hands.First - Hands.Second)) + 1];

    private int Hand => FirstBid == 0 ? Hands.First : Hands.Second;

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "cards");
        int cards = file.Whole("cards", 4, 1, 30), hand = (int)((2L << cards) - 2);
        return file.Define($"Goofspiel, {cards} cards", 2, new Goofspiel(cards, (hand, hand), ("start", "start"), 0, 0), (Math.Pow(FamilyFile.Factorial(cards), 2), 0));
    }

    public IGameState After(int action)
    {
        int rest = Hand;
        for (int skipped = 0; skipped < action; skipped++) rest &= rest - 1;
        int bid = int.TrailingZeroCount(rest), sign = Math.Sign(FirstBid - bid);
        if (FirstBid == 0) return this with { FirstBid = bid };
        static string Word(int sign) => sign > 0 ? "won" : sign < 0 ? "lost" : "tied";
        (string, string) seen = Prize == 2 ? Seen : ($"{Seen.First}, {FirstBid} {Word(sign)}", $"{Seen.Second}, {bid} {Word(-sign)}");
        return new Goofspiel(Prize - 1, (Hands.First ^ (1 << FirstBid), Hands.Second ^ (1 << bid)), seen, 0, Lead + (sign * Prize));
    }
}
