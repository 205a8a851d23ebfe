using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>
/// The betting of one street as flat lists, which are the same on each of its boards. The street has a subtree for
/// each chance node of the street before. The roots of those take the first rows of a workspace, and every
/// <see cref="SubtreeBatch"/> uses the rows after them afresh.
/// </summary>
internal sealed class StreetSchedule
{
    /// <summary>In the order of their tables.</summary>
    public required Subtree[] Subtrees { get; init; }

    /// <summary>
    /// A street with chance nodes has one batch only, since the next street needs all its roots at once.
    /// </summary>
    public required SubtreeBatch[] Batches { get; init; }

    /// <summary>Each player's decisions with more than one action, in the order of their tables.</summary>
    public required ScheduledDecision[][] Decisions { get; init; }

    /// <summary>For each player, the number of actions in all its <see cref="Decisions"/>.</summary>
    public required int[] ActionCounts { get; init; }

    /// <summary>The decisions with a single action, by id. They have no table and no rows of their own.</summary>
    public required Dictionary<int, DecisionLocation> ForcedMoves { get; init; }

    /// <summary>
    /// For each player, the row of its reach at each chance node, in the order of the next street's roots.
    /// </summary>
    public required int[][] ChanceReachRows { get; init; }

    /// <summary>The row of the values at each chance node.</summary>
    public required int[] ChanceValueRows { get; init; }

    /// <summary>The showdowns of the <see cref="PublicNode.AllIn"/> nodes, which no sweep values.</summary>
    public required ScheduledTerminal[] AllIns { get; init; }

    /// <summary>Each <see cref="PublicNode.Chance.CheckDown"/>, with the rows of its chance node.</summary>
    public required ScheduledTerminal[] CheckDowns { get; init; }

    /// <summary>For each player, the rows of reach that a workspace needs.</summary>
    public required int[] ReachRowCounts { get; init; }

    /// <summary>The rows of values that a workspace needs.</summary>
    public required int ValueRowCount { get; init; }

    public int ChanceNodeCount => ChanceValueRows.Length;

    /// <summary>The first player's <see cref="Decisions"/>, and then the second's.</summary>
    public IEnumerable<ScheduledDecision> AllDecisions => Decisions[0].Concat(Decisions[1]);

    /// <summary>Schedules the streets of a tree, in order, for batches of terminals of this width.</summary>
    public static StreetSchedule[] ForTree(PublicNode root, int width) => ForRoots([root], width);

    /// <summary>Likewise for several trees, whose roots take the first rows of the first street.</summary>
    public static StreetSchedule[] ForRoots(List<PublicNode> roots, int width)
    {
        List<StreetSchedule> streets = [];
        while (roots.Count > 0)
        {
            var builder = new StreetScheduleBuilder(roots, width);
            streets.Add(builder.Build());
            roots = builder.NextRoots;
        }
        return [.. streets];
    }

    /// <summary>Finds a decision node of this street by its id.</summary>
    public DecisionLocation Find(int node)
    {
        if (ForcedMoves.TryGetValue(node, out DecisionLocation forced)) return forced;
        for (int batch = 0; batch < Batches.Length; batch++)
        {
            ReadOnlySpan<ScheduledDecision> decisions = Batches[batch].Decisions;
            for (int position = 0; position < decisions.Length; position++)
            {
                if (decisions[position].Id == node) return new DecisionLocation(decisions[position], batch, position);
            }
        }
        throw new ArgumentOutOfRangeException(nameof(node), node, "The street has no such decision node.");
    }
}

/// <summary>Where a traversal that starts at a decision node begins.</summary>
/// <param name="Decision">The node.</param>
/// <param name="Batch">The index of its <see cref="SubtreeBatch"/>.</param>
/// <param name="Position">The first of that batch's decisions that does not come before the node.</param>
internal readonly record struct DecisionLocation(ScheduledDecision Decision, int Batch, int Position);
