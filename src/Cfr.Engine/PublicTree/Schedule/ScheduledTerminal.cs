using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>
/// A terminal node with its rows and, for a showdown after a call, the fold that the caller had instead.
/// </summary>
internal sealed record ScheduledTerminal(PublicNode.Terminal Node, NodeRows Rows, PairedFold? Fold = null);

/// <summary>
/// A fold that is valued in the sweep of the showdown beside it, for a fraction of the cost of a sweep of its own. The
/// player who folds faces the same reach at both, and the other player needs only the sum of both values.
/// </summary>
/// <param name="Player">Who folds.</param>
/// <param name="Node">The fold.</param>
/// <param name="Rows">The fold's rows.</param>
/// <param name="SumRow">The row for the other player's sum.</param>
internal sealed record PairedFold(int Player, PublicNode.Terminal Node, NodeRows Rows, int SumRow)
{
    /// <summary>
    /// Whether a decision's first two actions are a fold and a showdown that can be paired. The payoff of a lost
    /// showdown must not be zero, since the sweep divides the fold's payoff by it.
    /// </summary>
    public static bool IsPossibleAt(PublicNode.Decision decision) =>
        decision.Children is [PublicNode.Terminal { IsFold: true }, PublicNode.Terminal { IsFold: false } showdown, ..]
        && showdown.First.Loss != 0
        && showdown.Second.Loss != 0;
}
