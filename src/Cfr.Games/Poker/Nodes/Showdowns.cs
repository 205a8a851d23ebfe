using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Works out equities on one board of a two-player game, over every way to complete it.</summary>
internal sealed class Showdowns(PokerGame game, ulong[] dealt)
{
    private const int HandBits = 16;

    private readonly Dealing dealing = game.Dealing;
    private readonly CardRemoval removal = game.CardRemoval;
    private readonly ulong board = game.Dealing.Board | CardSet.Union(dealt);
    private readonly int cardsToCome = game.Dealing.BoardCards.Skip(dealt.Length).Sum();

    // For each complete board and each player, the hands that it allows from the weakest up. An entry has the strength
    // in its high bits and the hand in its low ones.
    private long[][][]? rankings;

    /// <summary>For each hand of a player, its share of a showdown, summed over the opponent's reach.</summary>
    public double[] EquitySums(int player, double[] opponentReach) => Sums(player, opponentReach, Payoff.ShareOfPot);

    /// <summary>Likewise, its probability of a tie.</summary>
    public double[] TieSums(int player, double[] opponentReach) =>
        Sums(player, opponentReach, new Payoff(Win: 0, Tie: 1, Loss: 0));

    public bool AreOn(ulong[] otherDealt) => dealt.AsSpan().SequenceEqual(otherDealt);

    /// <summary>The sums of a payoff that is 0 for a loss.</summary>
    private double[] Sums(int player, double[] opponentReach, Payoff payoff)
    {
        if (dealing.IsBeforeFlop(dealt.Length - 1)) return game.PreflopAllIns.Sums(player, opponentReach, payoff);

        ulong deck = dealing.Deck & ~board;
        rankings ??= Array.ConvertAll(CardSet.Subsets(deck, cardsToCome), Rank);
        double probability = 1.0 / CardSet.Choose(CardSet.Count(deck) - (2 * dealing.HoleCards), cardsToCome);

        double[] sums = new double[dealing.Ranges[player].Hands.Length];
        double[] totals = new double[removal.SetCount];
        foreach (long[][] ranking in rankings)
            AddShowdown(ranking, player, opponentReach, payoff, totals, sums);
        return Array.ConvertAll(sums, sum => sum * probability);
    }

    private long[][] Rank(ulong runout) => Array.ConvertAll(dealing.Ranges, range => Rank(range.Hands, board | runout));

    [MethodImpl(Jit.Hot)]
    private long[] Rank(ulong[] hands, ulong completeBoard)
    {
        long[] entries = new long[hands.Length];
        int count = 0;
        for (int hand = 0; hand < hands.Length; hand++)
        {
            if ((hands[hand] & completeBoard) != 0) continue;
            long strength = HandEvaluator.Strength(completeBoard | hands[hand], dealing.Rules);
            entries[count++] = (strength << HandBits) | (uint)hand;
        }
        entries.AsSpan(0, count).Sort();
        return entries[..count];
    }

    /// <summary>A hand gets a tie's payoff from the reach that is no stronger, and the rest from the weaker.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddShowdown(
        long[][] ranking, int player, double[] opponentReach, Payoff payoff, double[] totals, double[] sums)
    {
        long[] opponents = ranking[1 - player];

        // The first pass sums the weaker hands. The second moves the limit up by 1, and so takes in the equal ones.
        for (int countsTies = 0; countsTies < 2; countsTies++)
        {
            double share = countsTies == 1 ? payoff.Tie : payoff.Win - payoff.Tie;
            Array.Clear(totals);
            int next = 0;
            foreach (long entry in ranking[player])
            {
                long limit = (entry >> HandBits) + countsTies;
                for (; next < opponents.Length && (opponents[next] >> HandBits) < limit; next++)
                {
                    int opponentHand = (ushort)opponents[next];
                    removal.Add(totals, 1 - player, opponentHand, opponentReach[opponentHand]);
                }
                int hand = (ushort)entry;
                sums[hand] += share * removal.Unblocked(totals, player, hand);
            }
        }
    }
}
