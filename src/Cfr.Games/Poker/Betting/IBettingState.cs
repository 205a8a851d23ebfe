namespace Cfr.Games.Poker;

/// <summary>A point in the betting, from which its rules lead on. Its node need not be part of a listed tree.</summary>
internal interface IBettingState
{
    BetNode Node { get; }

    /// <summary>The names of a decision's actions.</summary>
    IReadOnlyList<string> Actions { get; }

    /// <summary>The state after a decision's action or, for 0, after a deal.</summary>
    IBettingState After(int action);
}

/// <summary>A node of a betting tree that has been listed in full.</summary>
internal sealed record ListedBetting(BetNode Node) : IBettingState
{
    public IReadOnlyList<string> Actions => Node.Actions;

    public IBettingState After(int action) => new ListedBetting(Node.Children[action]);
}
