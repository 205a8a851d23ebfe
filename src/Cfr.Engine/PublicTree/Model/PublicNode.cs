namespace Cfr.Engine.PublicTree.Model;

/// <summary>A node of the betting tree, whatever the hands and the board.</summary>
internal abstract record PublicNode
{
    /// <summary>A player acts. The <paramref name="Id"/> is unique in the game.</summary>
    public sealed record Decision(int Id, int Player, PublicNode[] Children) : PublicNode;

    /// <summary>Public cards are dealt, and the next street starts.</summary>
    public sealed record Chance(PublicNode Next) : PublicNode
    {
        /// <summary>
        /// Where the first deal has only some of its outcomes, what a showdown would pay if nobody bet again. The
        /// node's value gains that showdown under <see cref="IPublicGame.CheckDownCorrections"/>.
        /// </summary>
        public Terminal? CheckDown { get; init; }
    }

    /// <summary>A showdown on the first board, under <see cref="IPublicGame.AllInOutcomes"/> with no deal.</summary>
    public sealed record AllIn(Terminal Showdown) : PublicNode;

    /// <summary>A fold or, on the last street only, a showdown, with each player's payoff.</summary>
    public sealed record Terminal(Payoff First, Payoff Second) : PublicNode
    {
        /// <summary>Whether the payoffs are the same whichever hand is stronger.</summary>
        public bool IsFold => First.IsConstant && Second.IsConstant;

        public Payoff For(int player) => player == 0 ? First : Second;
    }
}
