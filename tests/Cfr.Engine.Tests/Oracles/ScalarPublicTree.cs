using Cfr.Engine.PublicTree.Model;
using Cfr.Games.Cards;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>
/// The scalar twin of the public tree's kernels. It follows the definitions, in doubles and on real hands and deals, so
/// it knows nothing of lanes, blockers, running sums or merged suits.
/// </summary>
internal static class ScalarPublicTree
{
    /// <summary>
    /// A hand's counterfactual value at a terminal: Σ reach × payoff, over the hands that it can meet.
    /// </summary>
    public static double TerminalValue(
        RealHand own, RealHand[] opponents, Func<RealHand, double> opponentReach, Payoff payoff)
    {
        double value = 0;
        foreach (RealHand opponent in opponents)
        {
            if ((own.Cards & opponent.Cards) != 0) continue;
            double unequal = own.Strength > opponent.Strength ? payoff.Win : payoff.Loss;
            value += opponentReach(opponent) * (own.Strength == opponent.Strength ? payoff.Tie : unequal);
        }
        return value;
    }

    /// <summary>
    /// A hand's counterfactual value at a chance node: Σ probability × value, over the deals that it does not block.
    /// Each deal comes from the cards that are neither on the board nor in either player's hand.
    /// </summary>
    public static double ChanceValue(ulong hand, ulong deck, int dealSize, Func<ulong, double> valueAfterDeal)
    {
        int unseenCards = CardSet.Count(deck) - (2 * CardSet.Count(hand));
        double probability = 1.0 / CardSet.Choose(unseenCards, dealSize);
        double value = 0;
        foreach (ulong deal in CardSet.Subsets(deck & ~hand, dealSize))
            value += probability * valueAfterDeal(deal);
        return value;
    }
}

/// <summary>A hand that a board does not block, and the lane in which the public tree keeps its numbers.</summary>
internal sealed record RealHand(ulong Cards, long Strength, int Lane);
