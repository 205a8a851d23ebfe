using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Restates a spot's locks for a subgame, so that each hand is bound there as it is in the spot.</summary>
internal static class SubgameLocks
{
    /// <summary>
    /// The locks of one node that can still hold. In the subgame they name fewer cards and fewer hands, which could
    /// change their order, so priorities fix it.
    /// </summary>
    /// <param name="atNode">A decision and its locks, of which the first that covers a hand holds.</param>
    /// <param name="start">The line to the subgame.</param>
    /// <param name="ranges">The subgame's ranges.</param>
    public static IEnumerable<LockDefinition> Of(
        IGrouping<BetNode, PokerLock> atNode, LineEnd start, HandRange[] ranges)
    {
        List<BetNode> path = atNode.Key.Path();
        int depth = path.IndexOf(start.Node);
        if (depth < 0) return [];

        List<BetNode> steps = path[(depth + 1)..];
        HandRange range = ranges[atNode.Key.Player];
        PokerLock[] kept = [.. atNode.Where(each => FitsBoard(each, start) && MayBind(each, range))];
        return kept.Select((each, order) => DefinitionOf(each, steps, range, priority: kept.Length - 1 - order));
    }

    /// <summary>A card that the lock names must be that of its round, or else still be in the deck.</summary>
    private static bool FitsBoard(PokerLock handLock, LineEnd start)
    {
        foreach ((int round, ulong card) in handLock.Dealt.Index())
        {
            if (card == 0) continue;
            bool isDealt = round <= start.Node.Round;
            bool fits = isDealt ? card == start.Dealt[round] : (card & start.DealtCards) == 0;
            if (!fits) return false;
        }
        return true;
    }

    private static bool MayBind(PokerLock handLock, HandRange range) =>
        handLock.Classes != 0 || range.Hands.Any(handLock.Hands.Contains);

    private static LockDefinition DefinitionOf(PokerLock handLock, List<BetNode> steps, HandRange range, int priority)
    {
        List<string> words = [];
        ulong namedCards = 0;
        foreach (BetNode step in steps)
        {
            ulong card = step.Move is null ? handLock.Dealt[step.Round] : 0;
            namedCards |= card;
            words.Add(card != 0 ? CardSet.Name(card) : step.Move ?? "|");
        }

        IEnumerable<decimal> shares = handLock.Play.Select(SpotAmounts.WithAllDigits);
        (string, decimal)[] play = [.. handLock.Node.Actions.Zip(shares).Where(action => action.Second > 0)];
        return new LockDefinition(string.Join(' ', words), namedCards, HandsOf(handLock, range), play, priority);
    }

    /// <summary>The lock's classes and those of its hands that are in the range, or null if that is all.</summary>
    private static string? HandsOf(PokerLock handLock, HandRange range)
    {
        string[] named = [.. range.Hands.Where(handLock.Hands.Contains).Select(CardSet.Name)];
        if (named.Length == range.Hands.Length) return null;
        return string.Join(", ", HandClassWords.NamesOf(handLock.Classes).Concat(named));
    }
}
