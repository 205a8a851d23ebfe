using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Games.Cards;

/// <summary>
/// Sets of cards as the bits of a <see cref="ulong"/>. A card is bit 4 × rank + suit, with ranks from the deuce up and
/// suits in the order c, d, h, s:
/// <code>
/// bit   51 50 49 48 ...  7  6  5  4  3  2  1  0
/// card  As Ah Ad Ac ... 3s 3h 3d 3c 2s 2h 2d 2c
/// </code>
/// </summary>
internal static class CardSet
{
    public const string Ranks = "23456789TJQKA";
    public const string Suits = "cdhs";
    public const int RankCount = 13;
    public const int SuitCount = 4;
    public const int DeckSize = RankCount * SuitCount;
    public const ulong FullDeck = (1UL << DeckSize) - 1;

    /// <summary>Every fourth bit. Shifted left by a suit's number, it is all cards of that suit.</summary>
    public const ulong AllClubs = 0x1111111111111;

    private static readonly long[][] Binomials = BuildPascalsTriangle();

    public static ulong Card(int rank, int suit) => 1UL << ((SuitCount * rank) + suit);

    public static int Count(ulong cards) => BitOperations.PopCount(cards);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Lowest(ulong cards) => cards & (~cards + 1);

    /// <summary>All cards of several sets, such as those that each round has dealt.</summary>
    public static ulong Union(ReadOnlySpan<ulong> sets)
    {
        ulong union = 0;
        foreach (ulong cards in sets)
            union |= cards;
        return union;
    }

    /// <summary>The cards' names, highest first, as in AsKd.</summary>
    public static string Name(ulong cards) => string.Create(2 * Count(cards), cards, WriteName);

    /// <summary>The number of ways to choose <paramref name="count"/> of <paramref name="from"/> cards.</summary>
    public static long Choose(int from, int count) => count > from ? 0 : Binomials[from][count];

    /// <summary>Every set of so many of these cards, in increasing order of their bits.</summary>
    public static ulong[] Subsets(ulong cards, int count)
    {
        ulong[] subsets = new ulong[Choose(Count(cards), count)];
        for (int rank = 0; rank < subsets.Length; rank++)
            subsets[rank] = Subset(cards, count, rank);
        return subsets;
    }

    /// <summary>The entry of <see cref="Subsets"/> at an index, which is called the subset's rank.</summary>
    public static ulong Subset(ulong cards, int count, long rank)
    {
        ulong subset = 0;
        while (count > 0)
        {
            ulong highest = 1UL << BitOperations.Log2(cards);
            cards ^= highest;

            // The subsets without the highest card come before all those with it.
            long subsetsWithout = Choose(Count(cards), count);
            if (rank < subsetsWithout) continue;

            subset |= highest;
            rank -= subsetsWithout;
            count--;
        }
        return subset;
    }

    /// <summary>
    /// The index of a subset in <see cref="Subsets"/>: the sum of C(n, k) over its cards, where the k-th lowest of them
    /// has n of <paramref name="cards"/> below it.
    /// </summary>
    public static long RankOf(ulong subset, ulong cards)
    {
        long rank = 0;
        for (int taken = 1; subset != 0; taken++)
        {
            ulong lowest = 1UL << BitOperations.TrailingZeroCount(subset);
            ulong cardsBelow = cards & (lowest - 1);
            rank += Choose(Count(cardsBelow), taken);
            subset ^= lowest;
        }
        return rank;
    }

    private static void WriteName(Span<char> name, ulong cards)
    {
        for (int i = 0; cards != 0; i += 2)
        {
            int highest = BitOperations.Log2(cards);
            name[i] = Ranks[highest / SuitCount];
            name[i + 1] = Suits[highest % SuitCount];
            cards ^= 1UL << highest;
        }
    }

    private static long[][] BuildPascalsTriangle()
    {
        long[][] rows = new long[DeckSize + 1][];
        for (int n = 0; n < rows.Length; n++)
        {
            rows[n] = new long[n + 1];
            rows[n][0] = 1;
            rows[n][n] = 1;
            for (int k = 1; k < n; k++)
                rows[n][k] = rows[n - 1][k - 1] + rows[n - 1][k];
        }
        return rows;
    }
}
