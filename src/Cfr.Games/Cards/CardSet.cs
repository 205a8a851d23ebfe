using System.Numerics;

namespace Cfr.Games.Cards;

/// <summary>Sets of cards as bits. Card 4 × rank + suit is that bit, with ranks from the deuce up and suits in the order c, d, h, s.</summary>
internal static class CardSet
{
    public const string Ranks = "23456789TJQKA", Suits = "cdhs";
    public const ulong FullDeck = (1UL << 52) - 1;

    private static readonly long[][] Pascal = BuildPascal();

    public static ulong Card(int rank, int suit) => 1UL << ((4 * rank) + suit);

    public static int Count(ulong cards) => BitOperations.PopCount(cards);

    /// <summary>The cards' names, highest first.</summary>
    public static string Name(ulong cards) => string.Create(2 * Count(cards), cards, (name, rest) =>
    {
        for (int i = 0; rest != 0; i += 2)
        {
            int card = BitOperations.Log2(rest);
            (name[i], name[i + 1]) = (Ranks[card / 4], Suits[card % 4]);
            rest ^= 1UL << card;
        }
    });

    public static long Choose(int from, int count) => count > from ? 0 : Pascal[from][count];

    /// <summary>Every set of so many of these cards, in increasing order of their bits.</summary>
    public static ulong[] Subsets(ulong cards, int count)
    {
        ulong[] subsets = new ulong[Choose(Count(cards), count)];
        for (int rank = 0; rank < subsets.Length; rank++) subsets[rank] = Subset(cards, count, rank);
        return subsets;
    }

    /// <summary>The entry of <see cref="Subsets"/> at a rank.</summary>
    public static ulong Subset(ulong cards, int count, long rank)
    {
        ulong subset = 0;
        while (count > 0)
        {
            ulong top = 1UL << BitOperations.Log2(cards);
            cards ^= top;
            long without = Choose(Count(cards), count);
            if (rank < without) continue;
            (subset, rank) = (subset | top, rank - without);
            count--;
        }
        return subset;
    }

    /// <summary>The place of a subset in <see cref="Subsets"/>.</summary>
    public static long RankOf(ulong subset, ulong cards)
    {
        long rank = 0;
        for (int taken = 1; subset != 0; subset &= subset - 1, taken++) rank += Choose(Count(cards & ((subset ^ (subset - 1)) >> 1)), taken);
        return rank;
    }

    private static long[][] BuildPascal()
    {
        long[][] rows = new long[53][];
        for (int n = 0; n < rows.Length; n++)
        {
            rows[n] = new long[n + 1];
            for (int k = 0; k <= n; k++) rows[n][k] = k == 0 || k == n ? 1 : rows[n - 1][k - 1] + rows[n - 1][k];
        }
        return rows;
    }
}
