using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>The kinds of poker hand, weakest first in a full deck.</summary>
internal enum HandCategory { HighCard, Pair, TwoPair, Trips, Straight, Flush, FullHouse, Quads, StraightFlush }

/// <summary>
/// Ranks the best poker hand among any number of cards. With fewer than five, missing kickers count for nothing.
/// <para>
/// A set of ranks is a <see cref="uint"/> of 13 bits, with the deuce lowest. Of two sets of one size, the better is the
/// larger number. A strength joins the category and two such sets, so the better hand is the larger number too:
/// <code>
/// bits  29..26     25..13                             12..0
///       category   the ranks that make the category   the kickers
/// </code>
/// </para>
/// </summary>
internal static class HandEvaluator
{
    private const int CardsInHand = 5;
    private const int AceRank = CardSet.RankCount - 1;
    private const int MadeRanksShift = CardSet.RankCount;
    private const int CategoryShift = 2 * CardSet.RankCount;

    public static HandCategory CategoryOf(int strength, DeckRules rules = default) =>
        Reordered((HandCategory)(strength >> CategoryShift), rules);

    /// <summary>Whether every hand of one category beats every hand of the other.</summary>
    public static bool Beats(HandCategory category, HandCategory other, DeckRules rules) =>
        Reordered(category, rules) > Reordered(other, rules);

    /// <summary>The strength of a <see cref="CardSet"/>. Higher is better.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Strength(ulong cards, DeckRules rules = default) =>
        rules.IsShort ? ShortDeckStrength(cards, rules) : FullDeckStrength(cards);

    /// <summary>The rules are constants in this copy, so the compiler leaves out every test of them.</summary>
    [MethodImpl(Jit.Hot)]
    private static int FullDeckStrength(ulong cards) => StrengthUnder(cards, DeckRules.Full);

    [MethodImpl(Jit.Hot)]
    private static int ShortDeckStrength(ulong cards, DeckRules rules) => StrengthUnder(cards, rules);

    [MethodImpl(Jit.Inline)]
    private static int StrengthUnder(ulong cards, DeckRules rules)
    {
        uint clubs = RanksInSuit(cards, suit: 0);
        uint diamonds = RanksInSuit(cards, suit: 1);
        uint hearts = RanksInSuit(cards, suit: 2);
        uint spades = RanksInSuit(cards, suit: 3);

        int minorFlush = Math.Max(FlushStrength(clubs, rules), FlushStrength(diamonds, rules));
        int majorFlush = Math.Max(FlushStrength(hearts, rules), FlushStrength(spades, rules));
        int flush = Math.Max(minorFlush, majorFlush);

        // As in bridge, clubs and diamonds are the minor suits, and hearts and spades the major ones.
        uint inEitherMinor = clubs | diamonds;
        uint inBothMinors = clubs & diamonds;
        uint inEitherMajor = hearts | spades;
        uint inBothMajors = hearts & spades;

        uint once = inEitherMinor | inEitherMajor;
        uint twice = inBothMinors | inBothMajors | (inEitherMinor & inEitherMajor);
        uint threeTimes = (inBothMinors & inEitherMajor) | (inBothMajors & inEitherMinor);
        uint fourTimes = inBothMinors & inBothMajors;
        int withoutFlush = StrengthWithoutFlush(once, twice, threeTimes, fourTimes, rules);
        if (!rules.IsShort) return Math.Max(flush, withoutFlush);
        return Math.Max(WithCategoryReordered(flush, rules), WithCategoryReordered(withoutFlush, rules));
    }

    /// <summary>The category that takes this one's place under the rules. It is its own inverse.</summary>
    private static HandCategory Reordered(HandCategory category, DeckRules rules) => category switch
    {
        HandCategory.Flush when rules.IsShort => HandCategory.FullHouse,
        HandCategory.FullHouse when rules.IsShort => HandCategory.Flush,
        HandCategory.Trips when rules.TripsBeatStraight => HandCategory.Straight,
        HandCategory.Straight when rules.TripsBeatStraight => HandCategory.Trips,
        _ => category,
    };

    private static int WithCategoryReordered(int strength, DeckRules rules)
    {
        int ranks = strength & ((1 << CategoryShift) - 1);
        return ((int)CategoryOf(strength, rules) << CategoryShift) | ranks;
    }

    /// <summary>Takes the ranks that are held at least once, twice, three times and four times.</summary>
    [MethodImpl(Jit.Inline)]
    private static int StrengthWithoutFlush(uint once, uint twice, uint threeTimes, uint fourTimes, DeckRules rules)
    {
        if (fourTimes != 0)
            return WithKickers(HandCategory.Quads, Highest(fourTimes, 1), once, kickerCount: 1);

        // The pair of a full house takes the place of a kicker.
        bool hasOnePairedRank = uint.IsPow2(twice);
        if (threeTimes != 0 && !hasOnePairedRank)
            return WithKickers(HandCategory.FullHouse, Highest(threeTimes, 1), twice, kickerCount: 1);

        uint straight = HighestStraight(once, rules);
        bool prefersTrips = rules.TripsBeatStraight && threeTimes != 0;
        if (straight != 0 && !prefersTrips) return Pack(HandCategory.Straight, straight, kickers: 0);
        if (threeTimes != 0) return WithKickers(HandCategory.Trips, threeTimes, once, kickerCount: 2);
        if (twice == 0) return Pack(HandCategory.HighCard, Highest(once, CardsInHand), kickers: 0);
        if (hasOnePairedRank) return WithKickers(HandCategory.Pair, twice, once, kickerCount: 3);
        return WithKickers(HandCategory.TwoPair, Highest(twice, 2), once, kickerCount: 1);
    }

    /// <summary>The strength of the flush or straight flush among the ranks of one suit, or 0.</summary>
    [MethodImpl(Jit.Inline)]
    private static int FlushStrength(uint ranks, DeckRules rules)
    {
        if (BitOperations.PopCount(ranks) < CardsInHand) return 0;
        uint straight = HighestStraight(ranks, rules);
        if (straight != 0) return Pack(HandCategory.StraightFlush, straight, kickers: 0);
        return Pack(HandCategory.Flush, Highest(ranks, CardsInHand), kickers: 0);
    }

    /// <summary>One bit for the highest run of five ranks, or 0. The ace also counts below the lowest rank.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint HighestStraight(uint ranks, DeckRules rules)
    {
        uint lowAce = (ranks >> AceRank) << rules.LowestRank;
        uint extended = (ranks << 1) | lowAce;
        uint startsOfRuns = extended & (extended >> 1) & (extended >> 2) & (extended >> 3) & (extended >> 4);
        return Highest(startsOfRuns, 1);
    }

    /// <summary>The highest <paramref name="count"/> of the ranks, or all of them if there are fewer.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint Highest(uint ranks, int count)
    {
        while (BitOperations.PopCount(ranks) > count)
            ranks &= ranks - 1;
        return ranks;
    }

    [MethodImpl(Jit.Inline)]
    private static int WithKickers(HandCategory category, uint madeRanks, uint candidates, int kickerCount)
    {
        uint kickers = Highest(candidates & ~madeRanks, kickerCount);
        return Pack(category, madeRanks, kickers);
    }

    [MethodImpl(Jit.Inline)]
    private static int Pack(HandCategory category, uint madeRanks, uint kickers) =>
        ((int)category << CategoryShift) | (int)(madeRanks << MadeRanksShift) | (int)kickers;

    /// <summary>A suit is every fourth bit. Each step joins neighbouring groups of those bits in twos.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint RanksInSuit(ulong cards, int suit)
    {
        ulong ones = (cards >> suit) & 0x1111111111111111;
        ulong twos = (ones | (ones >> 3)) & 0x0303030303030303;
        ulong fours = (twos | (twos >> 6)) & 0x000F000F000F000F;
        ulong eights = (fours | (fours >> 12)) & 0x000000FF000000FF;
        return (uint)(eights | (eights >> 24)) & 0xFFFF;
    }
}
