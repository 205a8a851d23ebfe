using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>How often a node of a two-player game comes up, in other measures than its own.</summary>
public static class NodeFrequencies
{
    /// <summary>
    /// The sum of the products of the two reaches, over all pairs of hands that share no card. It is null unless there
    /// are two players. A hand's part of it is its <see cref="PokerHand.Frequency"/>.
    /// </summary>
    public static double? Matchups(this PokerNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return node.Reached * node.StartingPairWeight;
    }

    /// <summary>
    /// The probability that the line's cards are dealt and both players take it, where <see cref="PokerNode.Reached"/>
    /// takes the cards as given. It is null unless there are two players.
    /// </summary>
    public static double? GlobalFrequency(this PokerNode node)
    {
        if (node.Matchups() is not { } matchups) return null;
        PokerGame game = node.Line.Game;
        Dealing dealing = game.Dealing;
        double frequency = matchups / game.StartingPairWeight(cards: 0);

        int cardsLeft = CardSet.Count(dealing.Deck) - (2 * dealing.HoleCards);
        foreach ((int round, ulong cards) in node.Line.End.Dealt.Index())
        {
            int count = CardSet.Count(cards);
            if (count == 0) continue;
            frequency *= dealing.FlopsOf(round) is { } flops
                ? flops.Cards.Where(flop => (flop & cards) == cards).Sum(flops.Probability)
                : (double)CardSet.Choose(dealing.BoardCards[round], count) / CardSet.Choose(cardsLeft, count);
            cardsLeft -= count;
        }
        return frequency;
    }
}
