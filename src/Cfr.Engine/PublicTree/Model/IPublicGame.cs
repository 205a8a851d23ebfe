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

    /// <summary>Where an information set's numbers are kept.</summary>
    (int Node, Board Board, int Lane) Locate(int player, long index);
}
