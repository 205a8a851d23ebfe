namespace Cfr.Engine.PublicTree.Model;

/// <summary>A node of the betting tree, whatever the hands and the board.</summary>
internal abstract record PublicNode
{
    /// <summary>A player acts. The <paramref name="Id"/> is unique in the game.</summary>
    public sealed record Decision(int Id, int Player, PublicNode[] Children) : PublicNode;

    /// <summary>Public cards are dealt, and the next street starts.</summary>
    public sealed record Chance(PublicNode Next) : PublicNode;

    /// <summary>A fold or, on the last street only, a showdown, with each player's payoff.</summary>
    public sealed record Terminal(Payoff First, Payoff Second) : PublicNode
    {
        /// <summary>Whether the payoffs are the same whichever hand is stronger.</summary>
        public bool IsFold => First.Margin == 0;

        public Payoff For(int player) => player == 0 ? First : Second;
    }
}

/// <summary>What a terminal pays one player.</summary>
/// <param name="Tie">The payoff with hands of equal strength.</param>
/// <param name="Margin">What the stronger hand gets more, and the weaker hand less. It is 0 at a fold.</param>
internal readonly record struct Payoff(double Tie, double Margin)
{
    public double Loss => Tie - Margin;

    /// <summary>The mean payoff of a hand that wins this share of its showdowns, with a tie counted half.</summary>
    public double AtEquity(double equity) => Loss + (2 * Margin * equity);

    public static Payoff Of(double win, double loss) => new((win + loss) / 2, (win - loss) / 2);
}
