namespace Cfr.Engine.PublicTree.Model;

/// <summary>
/// A two-player game in which every action is public. Each player holds one private hand, a hand rules out those that
/// share a card with it, and at a showdown the stronger hand wins. Deals of public cards divide play into streets.
/// </summary>
internal interface IPublicGame
{
    /// <summary>The betting tree, which is the same on every board.</summary>
    PublicNode Root { get; }

    /// <summary>1, 2 or 3.</summary>
    int CardsPerHand { get; }

    /// <summary>Every <see cref="Blocker.Id"/> is less than this.</summary>
    int BlockerCount { get; }

    /// <summary>The board before any deal, with all that can follow it.</summary>
    Board FirstBoard { get; }

    /// <summary>For each player and lane of the first board, how likely one of its hands is, at most 1.</summary>
    float[][] RangeWeights { get; }

    /// <summary>The sum of the products of two range weights, over all pairs of hands that share no card.</summary>
    double TotalPairWeight { get; }

    /// <summary>
    /// For each player, an amount that every terminal pays beyond its <see cref="Payoff"/>. Prize equity is large
    /// beside what one hand changes in it, so floats hold only the change.
    /// </summary>
    double[] Baselines { get; }

    /// <summary>About what the unit of the betting is worth in that of the payoffs. It is 1 for chips.</summary>
    double ChipValue { get; }

    /// <summary>For each player, the outcomes over all boards, or null if the game has no need of them.</summary>
    OutcomeMatrix[]? AllInOutcomes { get; }

    /// <summary>
    /// For each player, the <see cref="AllInOutcomes"/> less those over the boards that the game deals. It is null if
    /// the game deals all.
    /// </summary>
    OutcomeMatrix[]? CheckDownCorrections { get; }

    /// <summary>
    /// Where an information set's numbers are kept. The indices run by the node's id, then by the real board, and then
    /// through all the player's hands.
    /// </summary>
    (int Node, Board Board, int Lane) Locate(int player, long index);
}
