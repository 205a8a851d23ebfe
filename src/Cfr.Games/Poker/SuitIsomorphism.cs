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

    private static bool Keeps(SuitPermutation swap, HandRange range)
    {
        for (int hand = 0; hand < range.Hands.Length; hand++)
        {
            int image = Array.BinarySearch(range.Hands, swap.Apply(range.Hands[hand]));
            if (image < 0 || range.Weights[image] != range.Weights[hand]) return false;
        }
        return true;
    }

    private static bool Keeps(SuitPermutation swap, PokerLock nodeLock) =>
        nodeLock.Dealt.All(cards => swap.Apply(cards) == cards)
        && nodeLock.Hands.All(hand => nodeLock.Hands.Contains(swap.Apply(hand)));
}
