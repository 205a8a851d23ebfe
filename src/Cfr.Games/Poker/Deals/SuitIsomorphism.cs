using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Finds the swaps of suits under which a poker game is the same game.</summary>
internal static class SuitIsomorphism
{
    /// <summary>The swaps that leave the deck, the starting board, every range and every lock as they are.</summary>
    public static SuitPermutation[] SymmetriesOf(PokerGame game)
    {
        Dealing dealing = game.Dealing;
        SuitPermutation[] swaps = SuitPermutation.Stabilizer(SuitPermutation.All, dealing.Deck);
        swaps = SuitPermutation.Stabilizer(swaps, dealing.Board);
        foreach (HandRange range in dealing.Ranges)
            swaps = Array.FindAll(swaps, swap => Keeps(swap, range));
        foreach (PokerLock nodeLock in game.Locks.SelectMany(locks => locks))
            swaps = Array.FindAll(swaps, swap => Keeps(swap, nodeLock));
        return swaps;
    }

    /// <summary>The runout with which a game starts, with its symmetries or with the identity alone.</summary>
    public static Runout StartOf(PokerGame game, bool merges)
    {
        SuitPermutation identity = SuitPermutation.All[0];
        return Runout.Start(game.Dealing, merges ? SymmetriesOf(game) : [identity]);
    }

    private static bool Keeps(SuitPermutation swap, HandRange range)
    {
        for (int hand = 0; hand < range.Hands.Length; hand++)
        {
            int image = Array.BinarySearch(range.Hands, swap.Apply(range.Hands[hand]));
            if (image < 0 || range.Weights[image] != range.Weights[hand]) return false;
        }
        return true;
    }

    /// <summary>Classes need no test: swapping suits in a hand and its board alike changes none of them.</summary>
    private static bool Keeps(SuitPermutation swap, PokerLock nodeLock) =>
        nodeLock.Dealt.All(cards => swap.Apply(cards) == cards)
        && nodeLock.Hands.All(hand => nodeLock.Hands.Contains(swap.Apply(hand)));
}
