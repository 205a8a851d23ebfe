using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>The hands of one starting-hand class that are equally near to a flush on a flop.</summary>
/// <param name="Class">The starting-hand class, as <see cref="FlopHoldings.ClassOf"/> numbers them.</param>
/// <param name="Combos">How many hands these are.</param>
/// <param name="Strength">What they make now, as <see cref="HandEvaluator.Strength"/> gives it.</param>
/// <param name="FlushOuts">The cards that give them a flush. A backdoor draw counts as one.</param>
/// <param name="StraightOuts">The cards that give them a straight.</param>
internal readonly record struct Holding(int Class, int Combos, int Strength, int FlushOuts, int StraightOuts);

/// <summary>What the hands that a flop leaves make and draw to on it, in a few hundred groups.</summary>
internal static class FlopHoldings
{
    /// <summary>The number of starting-hand classes, such as AKs, AKo and QQ.</summary>
    public const int ClassCount = CardSet.RankCount * CardSet.RankCount;

    private const int CardsInRun = 5;

    /// <summary>The cell of two cards in a grid of ranks. Suited hands lie on one side of the diagonal.</summary>
    [MethodImpl(Jit.Inline)]
    public static int ClassOf(ulong hand)
    {
        (int highRank, int highSuit) = Math.DivRem(BitOperations.Log2(hand), CardSet.SuitCount);
        (int lowRank, int lowSuit) = Math.DivRem(BitOperations.TrailingZeroCount(hand), CardSet.SuitCount);
        (int row, int column) = highSuit == lowSuit ? (highRank, lowRank) : (lowRank, highRank);
        return (row * CardSet.RankCount) + column;
    }

    /// <summary>How many hands a class has: 6 if they are pairs, 4 if suited and 12 if offsuit.</summary>
    [MethodImpl(Jit.Inline)]
    public static int CombosInDeck(int handClass)
    {
        (int row, int column) = Math.DivRem(handClass, CardSet.RankCount);
        if (row == column) return 6;
        return row > column ? 4 : 12;
    }

    /// <summary>The holdings on a flop, weakest first.</summary>
    [MethodImpl(Jit.Hot)]
    public static Holding[] On(ulong flop, DeckRules rules)
    {
        // By the most cards in a suit that the hand holds, those of the flop included.
        int cardsInSuit = CardSet.RankCount - rules.LowestRank;
        ReadOnlySpan<int> flushOutsBySuitLength = [0, 0, 0, 1, cardsInSuit - 4, 0];

        int suitLengths = flushOutsBySuitLength.Length;
        Span<int> combos = stackalloc int[ClassCount * suitLengths];
        Span<ulong> examples = stackalloc ulong[combos.Length];
        combos.Clear();
        int lowestCard = CardSet.SuitCount * rules.LowestRank;
        for (int high = lowestCard + 1; high < CardSet.DeckSize; high++)
        {
            for (int low = lowestCard; low < high; low++)
            {
                ulong hand = (1UL << high) | (1UL << low);
                if ((hand & flop) != 0) continue;

                ulong cards = hand | flop;
                int suitLength = Math.Max(CountInSuitOf(high, cards), CountInSuitOf(low, cards));
                int group = (ClassOf(hand) * suitLengths) + Math.Max(suitLength, 2);
                combos[group]++;
                examples[group] = cards;
            }
        }

        var holdings = new Holding[combos.Length - combos.Count(0)];
        long[] keys = new long[holdings.Length];
        for (int group = 0, filled = 0; group < combos.Length; group++)
        {
            if (combos[group] == 0) continue;

            (int handClass, int suitLength) = Math.DivRem(group, suitLengths);
            int strength = HandEvaluator.Strength(examples[group], rules);
            int flushOuts = flushOutsBySuitLength[suitLength];
            int straightOuts = StraightOuts(examples[group], rules);
            holdings[filled] = new Holding(handClass, combos[group], strength, flushOuts, straightOuts);

            // No two keys are equal, so the order, and the rounding of sums in it, is the same with any sort.
            keys[filled] = ((long)strength * combos.Length) + group;
            filled++;
        }
        Array.Sort(keys, holdings);
        return holdings;
    }

    [MethodImpl(Jit.Inline)]
    private static int CountInSuitOf(int card, ulong cards) =>
        BitOperations.PopCount(cards & (CardSet.AllClubs << (card % CardSet.SuitCount)));

    /// <summary>Four for each rank that is the only one missing from some run of five.</summary>
    [MethodImpl(Jit.Hot)]
    private static int StraightOuts(ulong cards, DeckRules rules)
    {
        uint ranks = 0;
        for (; cards != 0; cards &= cards - 1)
            ranks |= 1u << (BitOperations.TrailingZeroCount(cards) / CardSet.SuitCount);

        // The ace also counts below the lowest rank.
        uint lowAce = (ranks >> (CardSet.RankCount - 1)) << rules.LowestRank;
        uint extended = (ranks << 1) | lowAce;
        uint completing = 0;
        for (int lowest = rules.LowestRank; lowest + CardsInRun <= CardSet.RankCount + 1; lowest++)
        {
            uint missing = (0b11111u << lowest) & ~extended;
            if (missing == 0) return 0;
            if (uint.IsPow2(missing)) completing |= missing;
        }
        return CardSet.SuitCount * BitOperations.PopCount(completing);
    }
}
