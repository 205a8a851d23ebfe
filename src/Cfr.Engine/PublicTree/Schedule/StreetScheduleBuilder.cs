using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>
/// Flattens the subtrees of one street into a <see cref="StreetSchedule"/>, and gives each node its rows.
/// </summary>
/// <param name="roots">The nodes at which the street starts.</param>
/// <param name="width">The terminals in a batch.</param>
internal sealed class StreetScheduleBuilder(List<PublicNode> roots, int width)
{
    private readonly List<Subtree> allSubtrees = [];
    private readonly List<SubtreeBatch> batches = [];
    private readonly List<ScheduledDecision>[] decisionsByPlayer = [[], []];
    private readonly int[] actionCounts = new int[2];
    private readonly Dictionary<int, DecisionLocation> forcedMoves = [];
    private readonly List<NodeRows> chanceNodes = [];
    private readonly List<ScheduledTerminal> allIns = [];
    private readonly List<ScheduledTerminal> checkDowns = [];
    private readonly int[] mostReachRows = new int[2];
    private int mostValueRows;

    // These describe the batch that is being built.
    private readonly List<ScheduledDecision> decisions = [];
    private readonly List<ScheduledTerminal> terminals = [];
    private readonly int[] nextReachRow = new int[2];
    private int nextValueRow;

    /// <summary>After <see cref="Build"/>, the nodes at which the next street starts.</summary>
    public List<PublicNode> NextRoots { get; } = [];

    private NodeRows NextRows => new(nextReachRow[0], nextReachRow[1], nextValueRow);

    public StreetSchedule Build()
    {
        foreach (List<int> subtrees in SubtreeGrouping.Group(roots, width))
            AddBatch(subtrees);

        int[] ChanceReachRows(int player) => [.. chanceNodes.Select(rows => rows.Reach(player))];
        return new StreetSchedule
        {
            Subtrees = [.. allSubtrees],
            Batches = [.. batches],
            Decisions = [[.. decisionsByPlayer[0]], [.. decisionsByPlayer[1]]],
            ActionCounts = actionCounts,
            ForcedMoves = forcedMoves,
            ChanceReachRows = [ChanceReachRows(0), ChanceReachRows(1)],
            ChanceValueRows = [.. chanceNodes.Select(rows => rows.Value)],
            AllIns = [.. allIns],
            CheckDowns = [.. checkDowns],
            ReachRowCounts = [WithSpareRows(mostReachRows[0]), WithSpareRows(mostReachRows[1])],
            ValueRowCount = WithSpareRows(mostValueRows),
        };
    }

    private void AddBatch(List<int> subtrees)
    {
        decisions.Clear();
        Array.Fill(nextReachRow, roots.Count);
        nextValueRow = roots.Count;

        var batch = new SubtreeBatch(width);
        foreach (int root in subtrees)
        {
            Subtree subtree = MakeSubtree(root);
            allSubtrees.Add(subtree);
            batch.Add(subtree, shift: default);
        }
        batch.AssignSweeps(player: 0);
        batch.AssignSweeps(player: 1);
        batches.Add(batch);

        for (int player = 0; player < 2; player++)
            mostReachRows[player] = Math.Max(mostReachRows[player], nextReachRow[player]);
        mostValueRows = Math.Max(mostValueRows, nextValueRow);
    }

    private Subtree MakeSubtree(int root)
    {
        int firstDecision = decisions.Count;
        NodeRows firstRows = NextRows;
        terminals.Clear();
        Add(roots[root], new NodeRows(root, root, root));
        return new Subtree(
            root, [.. decisions[firstDecision..]], [.. terminals], SweepLoad.Of(roots[root]), firstRows, NextRows);
    }

    /// <summary>Doubles the rows below the roots, as a <see cref="SubtreeSelection"/> makes larger batches.</summary>
    private int WithSpareRows(int rows) => batches.Count > 1 ? rows + (rows - roots.Count) : rows;

    private void Add(PublicNode node, NodeRows rows)
    {
        switch (node)
        {
            case PublicNode.Terminal terminal:
                terminals.Add(new ScheduledTerminal(terminal, rows));
                break;
            case PublicNode.AllIn allIn:
                allIns.Add(new ScheduledTerminal(allIn.Showdown, rows));
                break;
            case PublicNode.Chance chance:
                if (chance.CheckDown is not null) checkDowns.Add(new ScheduledTerminal(chance.CheckDown, rows));
                chanceNodes.Add(rows);
                NextRoots.Add(chance.Next);
                break;
            case PublicNode.Decision { Children.Length: 1 } forced:
                AddForcedMove(forced, rows);
                break;
            case PublicNode.Decision decision:
                AddDecision(decision, rows);
                break;
        }
    }

    /// <summary>A forced move changes no reach and no value, so its child takes over its rows.</summary>
    private void AddForcedMove(PublicNode.Decision node, NodeRows rows)
    {
        var move = new ScheduledDecision
        {
            Id = node.Id,
            Player = node.Player,
            Actions = 1,
            Rows = rows,
            FirstValueRow = rows.Value,
        };
        forcedMoves[node.Id] = new DecisionLocation(move, batches.Count, decisions.Count);
        Add(node.Children[0], rows);
    }

    private void AddDecision(PublicNode.Decision node, NodeRows rows)
    {
        int player = node.Player;
        int actions = node.Children.Length;
        var decision = new ScheduledDecision
        {
            Id = node.Id,
            Player = player,
            Actions = actions,
            Rows = rows,
            FirstValueRow = nextValueRow,
            FirstReachRow = nextReachRow[player],
            TableIndex = decisionsByPlayer[player].Count,
            ActionsBefore = actionCounts[player],
            HasPairedFold = PairedFold.IsPossibleAt(node),
        };
        decisions.Add(decision);
        decisionsByPlayer[player].Add(decision);
        actionCounts[player] += actions;
        nextReachRow[player] += actions;
        nextValueRow += actions;

        int firstUnpairedAction = 0;
        if (decision.HasPairedFold)
        {
            AddFoldAndShowdown(node, decision);
            firstUnpairedAction = 2;
        }
        for (int action = firstUnpairedAction; action < actions; action++)
            Add(node.Children[action], decision.RowsAfter(action));
    }

    private void AddFoldAndShowdown(PublicNode.Decision node, ScheduledDecision decision)
    {
        NodeRows foldRows = decision.RowsAfter(0);
        NodeRows showdownRows = decision.RowsAfter(1);

        // With no third action, the sum of the two is already the value of the decision itself.
        int sumRow = decision.Actions == 2 ? decision.Rows.Value : showdownRows.Value;
        var fold = new PairedFold(decision.Player, (PublicNode.Terminal)node.Children[0], foldRows, sumRow);
        terminals.Add(new ScheduledTerminal((PublicNode.Terminal)node.Children[1], showdownRows, fold));
    }
}
