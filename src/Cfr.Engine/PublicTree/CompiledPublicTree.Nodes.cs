using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree;

// This part reads and writes the strategy at single nodes, and finds the values there.
internal sealed partial class CompiledPublicTree<TLanes>
{
    public override double[][] NodeValues(int node, Board board, int player, float[] opponentReach, WorkerPool pool)
    {
        if (IsLocal(board)) return LocalNodeValues(node, board, player, opponentReach, scoresCurrent, pool);
        return shardLeader!.NodeValues(streets[board.Street].Find(node).Decision, board, player, opponentReach);
    }

    public override DealValues[] ValuesOfDeals(Board board, float[][][] reach, WorkerPool pool)
    {
        if (!IsLocal(board)) return shardLeader!.ValuesOfDeals(board, reach);

        StreetSchedule street = streets[board.Street];
        Workspace workspace = traversal.WorkspaceFor(scoringPass, board);
        for (int player = 0; player < 2; player++)
        {
            foreach ((int deal, int row) in street.ChanceReachRows[player].Index())
                WritePadded(reach[player][deal], workspace.Reach(player)[row]);
        }

        // Starting after the street's last decision leaves the reach and the values at its chance nodes as they are.
        SubtreeBatch subtrees = street.Batches[0];
        traversal.Traverse(scoringPass, board, subtrees, firstDecision: subtrees.Decisions.Length, pool);

        DealValues OfPlayer(int player)
        {
            ReadOnlySpan<Rows<float>> kinds = workspace.ValuesOfPlayer(scoringPass, player);
            return new DealValues(
                Played: UnscaleRows(kinds[0], street.ChanceValueRows, board, player),
                BestResponse: UnscaleRows(kinds[1], street.ChanceValueRows, board, player));
        }
        return [OfPlayer(0), OfPlayer(1)];
    }

    public override double[][] Equities(Board board, int player, float[][] opponentReaches, WorkerPool pool)
    {
        if (!IsLocal(board)) return shardLeader!.Equities(board, player, opponentReaches);
        return ValuesOfTree(CheckDownFrom(board), board, player, opponentReaches, pool);
    }

    public override void GetWeights(int node, Board board, Span<float> weights)
    {
        ScheduledDecision decision = decisionsById[node];
        if (IsLocal(board))
            GetLocalWeights(decision, board, weights, scoresCurrent);
        else
            shardLeader!.GetWeights(decision, board, weights);
    }

    public override void SetWeights(int node, Board board, ReadOnlySpan<float> weights)
    {
        strategy.Invalidate();
        ScheduledDecision decision = decisionsById[node];
        ref readonly RangeTables range = ref learners.For(board, decision.Player);
        using var table = new Table<float>(decision.Actions * range.Lanes);
        Rows<float> padded = table.Rows(0, decision.Actions, range.Lanes);
        int lanes = board.Ranges[decision.Player].Count;
        for (int action = 0; action < decision.Actions; action++)
            weights.Slice(action * lanes, lanes).CopyTo(padded[action]);

        RowMath<float, TLanes>.Normalise(padded, padded);
        learners.Averages.Replace(range.AverageSums(decision), padded);
    }

    public override void TakeAverage(CompiledPublicTree twin, int player)
    {
        strategy.Invalidate();
        learners.CopyAverage(((CompiledPublicTree<TLanes>)twin).learners, player);
    }

    /// <summary>The values at a node under the current strategies, or else the average ones.</summary>
    private double[][] LocalNodeValues(
        int node, Board board, int player, float[] opponentReach, bool current, WorkerPool pool)
    {
        StreetSchedule street = streets[board.Street];
        (ScheduledDecision decision, int batch, int position) = street.Find(node);
        var pass = new TraversalPass(new ValueKind(player, TraversalMode.Evaluate)) { ScoresCurrent = current };
        Workspace workspace = traversal.WorkspaceFor(pass, board);
        int opponent = 1 - player;
        WritePadded(opponentReach, workspace.Reach(opponent)[decision.Rows.Reach(opponent)]);
        traversal.Traverse(pass, board, street.Batches[batch], position, pool);

        IEnumerable<int> rows = decision.Player == player
            ? Enumerable.Range(decision.FirstValueRow, decision.Actions)
            : [decision.Rows.Value];
        return UnscaleRows(workspace.Values(kind: 0), rows, board, player);
    }

    /// <summary>A player's values in a tree without decisions that starts on a board, against each reach.</summary>
    private double[][] ValuesOfTree(
        PublicNode root, Board board, int player, float[][] opponentReaches, WorkerPool pool)
    {
        List<PublicNode> roots = [.. Enumerable.Repeat(root, opponentReaches.Length)];
        var earlierStreets = new StreetSchedule?[board.Street];
        StreetSchedule?[] runOut = [.. earlierStreets, .. StreetSchedule.ForRoots(roots, BatchVector<TLanes>.Width)];

        // That tree needs no tables, so this process can visit every board below its own.
        using var runOutTraversal = new ParallelTraversal<TLanes>(() => NewTraversal(runOut), isLocal: _ => true);
        var pass = new TraversalPass(new ValueKind(player, TraversalMode.Evaluate));
        Workspace workspace = runOutTraversal.WorkspaceFor(pass, board);
        foreach ((int row, float[] reach) in opponentReaches.Index())
            WritePadded(reach, workspace.Reach(1 - player)[row]);
        foreach (SubtreeBatch subtrees in runOut[board.Street]!.Batches)
            runOutTraversal.Traverse(pass, board, subtrees, firstDecision: 0, pool);
        return UnscaleRows(workspace.Values(kind: 0), Enumerable.Range(0, roots.Count), board, player);
    }

    private void GetLocalWeights(in ScheduledDecision decision, Board board, Span<float> weights, bool current)
    {
        ref readonly RangeTables range = ref learners.For(board, decision.Player);
        using var table = new Table<float>(decision.Actions * range.Lanes);
        Rows<float> padded = table.Rows(0, decision.Actions, range.Lanes);
        if (current)
            range.Kernel.Decide(range.State(decision), padded);
        else
            learners.Averages.Read(range.AverageSums(decision), padded);
        if (NodeLocks.Exist(board, decision)) NodeLocks.OverwriteStrategy(board, decision, padded);

        int lanes = board.Ranges[decision.Player].Count;
        for (int action = 0; action < decision.Actions; action++)
            padded[action][..lanes].CopyTo(weights[(action * lanes)..]);
    }

    /// <summary>Equity is the value of a tree without betting, whose showdown pays the share of the pot.</summary>
    private PublicNode CheckDownFrom(Board board)
    {
        var showdown = new PublicNode.Terminal(Payoff.ShareOfPot, Payoff.ShareOfPot);
        if (board.Street == 0 && Game.AllInOutcomes is not null) return new PublicNode.AllIn(showdown);

        PublicNode root = showdown;
        for (int street = board.Street + 1; street < streets.Length; street++)
            root = new PublicNode.Chance(root);
        return root;
    }

    private double[][] UnscaleRows(Rows<float> values, IEnumerable<int> rows, Board board, int player) =>
        [.. rows.Select(row => Unscale(values[row], board, player))];
}
