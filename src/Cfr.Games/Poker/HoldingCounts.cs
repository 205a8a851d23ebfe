using System.Numerics;

namespace Cfr.Games.Poker;

/// <summary>Counts the ways in which hands and a round's board can be dealt together.</summary>
internal sealed class HoldingCounts
{
    private readonly Dealing dealing;

    // Where only some flops are dealt, the sums over those of the hands that they allow, and of the pairs of hands.
    private readonly long[] handsOnFlops = new long[2];
    private readonly long pairsOnFlops;

    public HoldingCounts(PokerGame game)
    {
        dealing = game.Dealing;
        if (dealing.Flops is null) return;

        Runout start = SuitIsomorphism.StartOf(game, merges: true);
        foreach (ulong flop in start.NextDeals())
        {
            int realFlops = start.Symmetries.Length / start.After(flop).Symmetries.Length;
            HandRange[] live = Array.ConvertAll(dealing.Ranges, range => range.Without(flop));
            for (int player = 0; player < 2; player++)
                handsOnFlops[player] += realFlops * live[player].Hands.Length;
            pairsOnFlops += realFlops * live[0].CountPairsWith(live[1]);
        }
    }

    /// <summary>The combinations of one player's hand and a board.</summary>
    public BigInteger OfPlayer(int player, int round) => FollowsFlops(round)
        ? handsOnFlops[player] * BoardsOnFlop(round, dealing.HoleCards)
        : dealing.Ranges[player].Hands.Length * dealing.BoardCount(round, dealing.HoleCards);

    /// <summary>The combinations of every player's hand and a board.</summary>
    public BigInteger OfAllPlayers(int round)
    {
        int held = dealing.Ranges.Length * dealing.HoleCards;
        return FollowsFlops(round)
            ? pairsOnFlops * BoardsOnFlop(round, held)
            : dealing.Deals * dealing.BoardCount(round, held);
    }

    private bool FollowsFlops(int round) => dealing.Flops is { Cards.Length: > 0 } && round >= FlopDeals.Round;

    private BigInteger BoardsOnFlop(int round, int held) =>
        dealing.BoardCount(round, held) / dealing.Flops!.Cards.Length;
}
