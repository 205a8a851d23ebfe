namespace Cfr.Engine.PublicTree.Model;

/// <summary>
/// A two-player game in which every move is public. Each player holds one private hand, a hand rules out those that share
/// a token with it, and at the end the stronger hand wins. Deals of public tokens divide play into stages.
/// </summary>
internal interface IPublicGame
{
    PublicNode Root { get; }

    /// <summary>The tokens in a hand: 1, 2 or 3.</summary>
    int HandSize { get; }

    /// <summary>A bound on the slots of the hands' marks.</summary>
    int Slots { get; }

    /// <summary>The board before any deal, with all that can follow it.</summary>
    Board FirstBoard { get; }

    /// <summary>For each player, how likely each of the first board's hands is, at most 1.</summary>
    float[][] Weights { get; }

    /// <summary>The sum of the products of two weights, over all pairs of hands that can meet.</summary>
    double Pairs { get; }

    /// <summary>Where an information set's numbers are kept.</summary>
    (int Node, Board Board, int Lane) Locate(int player, long index);
}

/// <summary>What the end of play pays one player: <c>Level</c>, plus <c>Swing</c> with the stronger hand, or minus it with the weaker.</summary>
internal readonly record struct Stake(double Level, double Swing);

/// <summary>A state of play, whatever the hands and the board.</summary>
internal abstract record PublicNode
{
    /// <summary>A choice. Its <paramref name="Id"/> is unique in the game.</summary>
    public sealed record Decision(int Id, int Player, PublicNode[] Children) : PublicNode;

    public sealed record Deal(PublicNode Next) : PublicNode;

    /// <summary>The end of play. A swing is possible only in the last stage.</summary>
    public sealed record End(Stake First, Stake Second) : PublicNode
    {
        public Stake For(int player) => player == 0 ? First : Second;
    }
}
