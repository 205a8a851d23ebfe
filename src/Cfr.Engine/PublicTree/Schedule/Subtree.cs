namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>The nodes of a street below one of its roots, with their rows in the street's schedule.</summary>
/// <param name="Root">The root's number, which is also its row.</param>
/// <param name="Decisions">Both players' decisions, parents first.</param>
/// <param name="Terminals">Its terminals.</param>
/// <param name="Load">The sweeps that those need.</param>
/// <param name="FirstRows">Where its rows start, apart from the root's.</param>
/// <param name="EndRows">Where they end.</param>
internal sealed record Subtree(
    int Root,
    ScheduledDecision[] Decisions,
    ScheduledTerminal[] Terminals,
    SweepLoad Load,
    NodeRows FirstRows,
    NodeRows EndRows);

/// <summary>Moves the rows of a subtree to another place in the workspace. The rows of the roots stay.</summary>
/// <param name="RootCount">How many rows belong to roots.</param>
/// <param name="Distance">What is added to each kind of row.</param>
internal readonly record struct RowShift(int RootCount, NodeRows Distance)
{
    public int OfValue(int row) => row < RootCount ? row : row + Distance.Value;

    public int OfReach(int player, int row) => row < RootCount ? row : row + Distance.Reach(player);

    public NodeRows Of(NodeRows rows) =>
        new(OfReach(0, rows.FirstPlayerReach), OfReach(1, rows.SecondPlayerReach), OfValue(rows.Value));

    public ScheduledDecision Of(in ScheduledDecision decision) => decision with
    {
        Rows = Of(decision.Rows),
        FirstValueRow = OfValue(decision.FirstValueRow),
        FirstReachRow = OfReach(decision.Player, decision.FirstReachRow),
    };
}
