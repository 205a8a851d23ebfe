namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>
/// A decision node, as the rows of a workspace that it reads and writes, and its place in the tables.
/// </summary>
internal readonly record struct ScheduledDecision
{
    /// <summary>The node's id in the game.</summary>
    public required int Id { get; init; }

    public required int Player { get; init; }

    public required int Actions { get; init; }

    /// <summary>The rows of the node itself.</summary>
    public required NodeRows Rows { get; init; }

    /// <summary>The row of the values after the first action. Those of the other actions follow it.</summary>
    public required int FirstValueRow { get; init; }

    /// <summary>The row of the player's reach after the first action, and of that action's probability.</summary>
    public int FirstReachRow { get; init; }

    /// <summary>How many of the player's decisions on the street come before this one.</summary>
    public int TableIndex { get; init; }

    /// <summary>How many actions those decisions have.</summary>
    public int ActionsBefore { get; init; }

    /// <summary>Whether the first action is a <see cref="PairedFold"/>, and the second its showdown.</summary>
    public bool HasPairedFold { get; init; }

    /// <summary>
    /// The rows of the child after an action. The opponent's reach is unchanged, so it keeps its row.
    /// </summary>
    public NodeRows RowsAfter(int action) => Player == 0
        ? Rows with { FirstPlayerReach = FirstReachRow + action, Value = FirstValueRow + action }
        : Rows with { SecondPlayerReach = FirstReachRow + action, Value = FirstValueRow + action };
}

/// <summary>The rows of a workspace that hold each player's reach at a node, and the node's values.</summary>
internal readonly record struct NodeRows(int FirstPlayerReach, int SecondPlayerReach, int Value)
{
    public static NodeRows operator +(NodeRows left, NodeRows right) => new(
        left.FirstPlayerReach + right.FirstPlayerReach,
        left.SecondPlayerReach + right.SecondPlayerReach,
        left.Value + right.Value);

    public static NodeRows operator -(NodeRows left, NodeRows right) => new(
        left.FirstPlayerReach - right.FirstPlayerReach,
        left.SecondPlayerReach - right.SecondPlayerReach,
        left.Value - right.Value);

    public int Reach(int player) => player == 0 ? FirstPlayerReach : SecondPlayerReach;
}
