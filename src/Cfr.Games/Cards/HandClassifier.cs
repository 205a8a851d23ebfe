using System.Numerics;

namespace Cfr.Games.Cards;

/// <summary>
/// Names what two hole cards add to a board of three to five: one made class, and any draws. docs/spots.md gives the
/// rules. No class depends on which suit is which, so isomorphic hands have the same classes.
/// <para>A set of ranks has the bit of the club of each rank in a <see cref="CardSet"/>: every fourth bit.</para>
/// </summary>
internal static class HandClassifier
{
    private const int RankStep = CardSet.SuitCount;
    private const int AceShift = RankStep * (CardSet.RankCount - 1);
    private const ulong Aces = 0xFUL << AceShift;
    private const ulong Kings = Aces >> RankStep;
    private const string BackdoorName = "backdoor flush draw";

    private static readonly string[] MadeNames =
    [
        "straight flush", "quads", "full house", "flush", "straight", "set", "trips", "two pair", "overpair",
        "top pair", "underpair", "second pair", "third pair", "low pair", "ace high", "king high", "nothing",
    ];

    private static readonly string[] DrawNames = ["flush draw", BackdoorName, "open-ended", "gutshot"];

    // The names for each value of DrawSet, so that no call allocates a list.
    private static readonly IReadOnlyList<string>[] DrawLists =
        [.. Enumerable.Range(0, 1 << DrawNames.Length).Select(ListDraws)];

    /// <summary>In the order of the names.</summary>
    private enum MadeClass
    {
        StraightFlush, Quads, FullHouse, Flush, Straight, Set, Trips, TwoPair, Overpair,
        TopPair, Underpair, SecondPair, ThirdPair, LowPair, AceHigh, KingHigh, Nothing,
    }

    /// <summary>A bit for each name, in their order.</summary>
    [Flags]
    private enum DrawSet { None = 0, Flush = 1, BackdoorFlush = 2, OpenEnded = 4, Gutshot = 8 }

    /// <summary>The made classes and then the draws. Fingerprints hold this order, so add only at its end.</summary>
    public static IReadOnlyList<string> AllClasses { get; } = [.. MadeNames, .. DrawNames];

    /// <summary>Whether hands of so many cards have classes on this board, as only those of hold'em do.</summary>
    public static bool Applies(int holeCards, ulong board) =>
        holeCards == 2 && CardSet.Count(board) is >= HoldemBoard.FlopCards and <= HoldemBoard.RiverCards;

    /// <summary>The names of the made classes, strongest first.</summary>
    public static IReadOnlyList<string> MadeClasses(DeckRules rules)
    {
        List<string> names = [.. MadeNames];
        void MoveBelow(MadeClass moved, MadeClass stronger)
        {
            names.Remove(MadeNames[(int)moved]);
            names.Insert(names.IndexOf(MadeNames[(int)stronger]) + 1, MadeNames[(int)moved]);
        }

        if (rules.IsShort) MoveBelow(MadeClass.FullHouse, MadeClass.Flush);
        if (rules.TripsBeatStraight) MoveBelow(MadeClass.Straight, MadeClass.Trips);
        return names;
    }

    /// <summary>One of <see cref="MadeClasses"/>.</summary>
    public static string Made(ulong hand, ulong board, DeckRules rules = default) =>
        MadeNames[(int)MadeClassOf(hand, board, rules)];

    /// <summary>Those of <see cref="DrawNames"/> that the hand has, in that order.</summary>
    public static IReadOnlyList<string> Draws(ulong hand, ulong board, DeckRules rules = default) =>
        DrawLists[(int)DrawsOf(hand, board, rules)];

    /// <summary>A bit for each of <see cref="AllClasses"/> that the hand belongs to, with the first lowest.</summary>
    public static int ClassBits(ulong hand, ulong board, DeckRules rules)
    {
        int madeBit = 1 << (int)MadeClassOf(hand, board, rules);
        int drawBits = (int)DrawsOf(hand, board, rules) << MadeNames.Length;
        return madeBit | drawBits;
    }

    /// <summary>How many cards must be still to come for a hand to be in one of <see cref="AllClasses"/>.</summary>
    public static int CardsNeeded(string name)
    {
        if (name == BackdoorName) return 2;
        return DrawNames.Contains(name) ? 1 : 0;
    }

    private static IReadOnlyList<string> ListDraws(int bits) =>
        [.. DrawNames.Where((_, draw) => ((bits >> draw) & 1) != 0)];

    private static MadeClass MadeClassOf(ulong hand, ulong board, DeckRules rules)
    {
        int strength = HandEvaluator.Strength(hand | board, rules);
        int boardStrength = HandEvaluator.Strength(board, rules);
        if (strength == boardStrength) return MadeClass.Nothing;

        // A better hand of five cards is the player's own. With the board's quads or trips, only a kicker is.
        HandCategory category = HandEvaluator.CategoryOf(strength, rules);
        bool beatsBoardCategory = HandEvaluator.Beats(category, HandEvaluator.CategoryOf(boardStrength, rules), rules);
        return category switch
        {
            HandCategory.StraightFlush => MadeClass.StraightFlush,
            HandCategory.Quads when beatsBoardCategory => MadeClass.Quads,
            HandCategory.FullHouse => MadeClass.FullHouse,
            HandCategory.Flush => MadeClass.Flush,
            HandCategory.Straight => MadeClass.Straight,
            HandCategory.Trips when beatsBoardCategory => IsPocketPair(hand) ? MadeClass.Set : MadeClass.Trips,
            HandCategory.TwoPair or HandCategory.Pair =>
                PairClassOf(hand, board) ?? HighCardClassOf(hand, board, boardStrength, rules),
            _ => HighCardClassOf(hand, board, boardStrength, rules),
        };
    }

    /// <summary>The class of the pairs that the hole cards make, or null if none is among the best two.</summary>
    private static MadeClass? PairClassOf(ulong hand, ulong board)
    {
        ulong pairs = PairedRanks(hand | board);
        while (CardSet.Count(pairs) > 2)
            pairs &= pairs - 1;
        ulong ownPairs = pairs & RanksOf(hand);
        if (ownPairs == 0) return null;
        if (CardSet.Count(ownPairs) == 2) return MadeClass.TwoPair;

        ulong pairAndBelow = (ownPairs << 1) - 1;
        int higherBoardRanks = CardSet.Count(RanksOf(board) & ~pairAndBelow);
        return higherBoardRanks switch
        {
            0 => IsPocketPair(hand) ? MadeClass.Overpair : MadeClass.TopPair,
            1 => IsPocketPair(hand) ? MadeClass.Underpair : MadeClass.SecondPair,
            2 => MadeClass.ThirdPair,
            _ => MadeClass.LowPair,
        };
    }

    /// <summary>An ace or a king counts only if it is among the best five cards.</summary>
    private static MadeClass HighCardClassOf(ulong hand, ulong board, int boardStrength, DeckRules rules)
    {
        bool Plays(ulong cards) => cards != 0 && HandEvaluator.Strength(board | cards, rules) > boardStrength;
        if (Plays(hand & Aces)) return MadeClass.AceHigh;
        return Plays(hand & Kings) ? MadeClass.KingHigh : MadeClass.Nothing;
    }

    private static DrawSet DrawsOf(ulong hand, ulong board, DeckRules rules)
    {
        if (CardSet.Count(board) >= HoldemBoard.RiverCards) return DrawSet.None;
        HandCategory category = HandEvaluator.CategoryOf(HandEvaluator.Strength(hand | board, rules), rules);
        bool WouldImprove(HandCategory drawnTo) => HandEvaluator.Beats(drawnTo, category, rules);

        DrawSet flushDraw = WouldImprove(HandCategory.Flush) ? FlushDrawOf(hand, board) : DrawSet.None;
        DrawSet straightDraw = WouldImprove(HandCategory.Straight) ? StraightDrawOf(hand, board, rules) : DrawSet.None;
        return flushDraw | straightDraw;
    }

    private static DrawSet FlushDrawOf(ulong hand, ulong board)
    {
        int longestSuit = 0;
        for (int suit = 0; suit < CardSet.SuitCount; suit++)
        {
            ulong inSuit = (hand | board) & (CardSet.AllClubs << suit);
            if ((inSuit & hand) != 0) longestSuit = Math.Max(longestSuit, CardSet.Count(inSuit));
        }
        if (longestSuit == 4) return DrawSet.Flush;
        bool isFlop = CardSet.Count(board) == HoldemBoard.FlopCards;
        return longestSuit == 3 && isFlop ? DrawSet.BackdoorFlush : DrawSet.None;
    }

    /// <summary>A rank is an out if it gives the hand a higher straight than it gives the board alone.</summary>
    private static DrawSet StraightDrawOf(ulong hand, ulong board, DeckRules rules)
    {
        ulong boardRanks = RanksOf(board);
        ulong allRanks = RanksOf(hand | board);
        int outRanks = 0;
        for (int rank = rules.LowestRank; rank < CardSet.RankCount; rank++)
        {
            ulong next = CardSet.Card(rank, suit: 0);
            if (StraightHeight(allRanks | next, rules) > StraightHeight(boardRanks | next, rules)) outRanks++;
        }
        if (outRanks == 0) return DrawSet.None;
        return outRanks == 1 ? DrawSet.Gutshot : DrawSet.OpenEnded;
    }

    /// <summary>Larger for a higher run of five, and 0 for none. The ace also counts below the lowest rank.</summary>
    private static int StraightHeight(ulong ranks, DeckRules rules)
    {
        ulong lowAce = (ranks >> AceShift) << (RankStep * rules.LowestRank);
        ulong extended = (ranks << RankStep) | lowAce;
        ulong runsOfTwo = extended & (extended >> RankStep);
        ulong runsOfFour = runsOfTwo & (runsOfTwo >> (2 * RankStep));
        ulong runsOfFive = runsOfFour & (runsOfFour >> RankStep);
        return runsOfFive == 0 ? 0 : 1 + BitOperations.Log2(runsOfFive);
    }

    private static bool IsPocketPair(ulong hand) => BitOperations.IsPow2(RanksOf(hand));

    private static ulong RanksOf(ulong cards) =>
        (cards | (cards >> 1) | (cards >> 2) | (cards >> 3)) & CardSet.AllClubs;

    /// <summary>The ranks that are held at least twice.</summary>
    private static ulong PairedRanks(ulong cards)
    {
        ulong seen = 0;
        ulong paired = 0;
        for (int suit = 0; suit < CardSet.SuitCount; suit++)
        {
            ulong ranks = (cards >> suit) & CardSet.AllClubs;
            paired |= seen & ranks;
            seen |= ranks;
        }
        return paired;
    }
}
