using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

internal enum Category { HighCard, Pair, TwoPair, Trips, Straight, Flush, FullHouse, Quads, StraightFlush }

/// <summary>Ranks the best poker hand among any number of cards. Under five cards, missing kickers simply count for nothing.</summary>
internal static class HandEvaluator
{
    public static Category CategoryOf(int strength) => (Category)(strength >> 26);

    /// <summary>Higher is better: the category, then 13 bits for the ranks that make it, then 13 for the kickers.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Strength(ulong cards)
    {
        uint c = Suit(cards), d = Suit(cards >> 1), h = Suit(cards >> 2), s = Suit(cards >> 3);
        int flush = Math.Max(Math.Max(Flush(c), Flush(d)), Math.Max(Flush(h), Flush(s)));
        return Math.Max(flush, ByRanks(c | d | h | s, (c & d) | (h & s) | ((c | d) & (h | s)), (c & d & (h | s)) | (h & s & (c | d)), c & d & h & s));
    }

    /// <summary>Takes the ranks held at least once, twice, three times and four times.</summary>
    private static int ByRanks(uint once, uint twice, uint thrice, uint all)
    {
        if (all != 0) return WithKickers(Category.Quads, Top(all, 1), once, 1);
        if (thrice != 0 && !uint.IsPow2(twice)) return WithKickers(Category.FullHouse, Top(thrice, 1), twice, 1);
        if (StraightTop(once) is > 0 and uint top) return Pack(Category.Straight, top, 0);
        if (thrice != 0) return WithKickers(Category.Trips, thrice, once, 2);
        if (twice == 0) return Pack(Category.HighCard, Top(once, 5), 0);
        return uint.IsPow2(twice) ? WithKickers(Category.Pair, twice, once, 3) : WithKickers(Category.TwoPair, Top(twice, 2), once, 1);
    }

    [MethodImpl(Jit.Inline)]
    private static int Flush(uint ranks) => BitOperations.PopCount(ranks) < 5 ? 0
        : StraightTop(ranks) is > 0 and uint top ? Pack(Category.StraightFlush, top, 0) : Pack(Category.Flush, Top(ranks, 5), 0);

    /// <summary>A bit for the highest run of five ranks, or 0. The ace also counts below the deuce.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint StraightTop(uint ranks)
    {
        uint run = (ranks << 1) | (ranks >> 12);
        return Top(run & (run >> 1) & (run >> 2) & (run >> 3) & (run >> 4), 1);
    }

    [MethodImpl(Jit.Inline)]
    private static uint Top(uint ranks, int count)
    {
        while (BitOperations.PopCount(ranks) > count) ranks &= ranks - 1;
        return ranks;
    }

    private static int WithKickers(Category category, uint made, uint others, int count) => Pack(category, made, Top(others & ~made, count));

    private static int Pack(Category category, uint made, uint kickers) => ((int)category << 26) | (int)(made << 13) | (int)kickers;

    /// <summary>Packs every fourth bit together, which gives the ranks held in one suit.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint Suit(ulong cards)
    {
        cards &= 0x1111111111111111;
        cards = (cards | (cards >> 3)) & 0x0303030303030303;
        cards = (cards | (cards >> 6)) & 0x000F000F000F000F;
        cards = (cards | (cards >> 12)) & 0x000000FF000000FF;
        return (uint)(cards | (cards >> 24)) & 0xFFFF;
    }
}
