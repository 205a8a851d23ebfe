using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Terminals;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>Can take over the visits to a board's children, to spread them over threads and shards.</summary>
internal interface IParallelDeal
{
    /// <summary>
    /// Adds the children's values to the buffer's sums, or gives false and leaves that to the caller.
    /// </summary>
    bool TryVisitChildren(TraversalPass pass, Board board, ChanceBuffer buffer);
}

/// <summary>
/// One thread's traversal of the public tree, which is CFR for all hands at once. <see cref="Traverse"/> is the
/// algorithm. It recurses from board to board, and within a board it runs over the lists of a
/// <see cref="StreetSchedule"/>.
/// </summary>
internal sealed class TreeTraversal<TLanes> : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly IPublicGame game;
    private readonly StreetSchedule?[] streets;
    private readonly LearnerTables tables;
    private readonly ValueScale scale;
    private readonly Workspace?[] workspaces;

    // For each street, the selection of all its subtrees.
    private readonly SubtreeSelection?[] allSubtrees;

    // The last street's subtrees that a learning pass does not skip.
    private readonly SubtreeSelection chosenSubtrees;
    private readonly bool[] isChosen;

    private readonly SweepKernel<TLanes> sweep;
    private readonly TransposeKernel<TLanes> transpose;
    private readonly DecisionSteps<TLanes> decisions;
    private readonly ChanceTransfer<TLanes> chance;
    private readonly TerminalEvaluator<TLanes> terminals;

    /// <param name="game">The game.</param>
    /// <param name="streets">A schedule for every street that will be visited.</param>
    /// <param name="tables">The regrets and averages, which all threads share.</param>
    /// <param name="scale">The unit of the values.</param>
    public TreeTraversal(IPublicGame game, StreetSchedule?[] streets, LearnerTables tables, ValueScale scale)
    {
        this.game = game;
        this.streets = streets;
        this.tables = tables;
        this.scale = scale;
        workspaces = new Workspace?[streets.Length];

        int width = BatchVector<TLanes>.Width;
        allSubtrees = Array.ConvertAll(streets, street => street is null ? null : new SubtreeSelection(street, width));
        chosenSubtrees = new SubtreeSelection(streets[^1]!, width);
        isChosen = new bool[streets[^1]!.Subtrees.Length];

        int mostLanes = tables.MostLanesByStreet.Max();
        sweep = new SweepKernel<TLanes>(game.CardsPerHand, game.BlockerCount, mostLanes);
        transpose = new TransposeKernel<TLanes>(mostLanes);
        decisions = new DecisionSteps<TLanes>(game, tables, scale);
        terminals = new TerminalEvaluator<TLanes>(sweep, transpose);

        // Between sweeps their rows are free, and they are in the cache.
        chance = new ChanceTransfer<TLanes>(transpose, scratch: sweep.Values);
    }

    /// <summary>
    /// Turns the reach at the roots of some subtrees into the counterfactual values there, and on the way updates the
    /// regrets and the average as the pass asks. Both are in the board's <see cref="WorkspaceFor">workspace</see>.
    /// </summary>
    /// <param name="pass">What to compute.</param>
    /// <param name="board">The board.</param>
    /// <param name="subtrees">Subtrees of the board's street.</param>
    /// <param name="firstDecision">0, or the position of a decision to start from in place of the roots.</param>
    /// <param name="parallel">Null to visit all later boards on this thread.</param>
    [MethodImpl(Jit.Hot)]
    public void Traverse(
        TraversalPass pass, Board board, SubtreeBatch subtrees, int firstDecision, IParallelDeal? parallel)
    {
        Workspace workspace = workspaces[board.Street]!;
        ReadOnlySpan<ScheduledDecision> decisionNodes = subtrees.Decisions[firstDecision..];

        decisions.PropagateReach(pass, board, decisionNodes, workspace);
        EvaluateChanceNodes(pass, board, workspace, parallel);
        EvaluateTerminals(pass, board, subtrees, workspace);
        decisions.BackUpValues(pass, board, decisionNodes, workspace);
    }

    /// <summary>
    /// Traverses boards with one parent, from the reach in its buffer, and adds their values to that.
    /// </summary>
    public void VisitBoards(TraversalPass pass, Board[] boards, ChanceBuffer parent) =>
        VisitBoards(pass, boards, allSubtrees[boards[0].Street]!, parent, parallel: null);

    /// <summary>This thread's rows for a board. Their content is stale until it is written.</summary>
    [MethodImpl(Jit.Hot)]
    public Workspace WorkspaceFor(TraversalPass pass, Board board)
    {
        int street = board.Street;
        workspaces[street] ??= new Workspace(
            streets[street]!, tables.MostLanesByStreet[street], BatchVector<TLanes>.Width);

        Workspace workspace = workspaces[street]!;
        workspace.SetLanes(pass, [tables.For(board, 0).Lanes, tables.For(board, 1).Lanes]);
        return workspace;
    }

    public void Dispose()
    {
        foreach (Workspace? workspace in workspaces)
            workspace?.Dispose();
        decisions.Dispose();
        sweep.Dispose();
        transpose.Dispose();
    }

    /// <summary>Prefetches what a visit to a board reads first, which is no longer in the cache.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Prefetch(TraversalPass pass, Board board)
    {
        for (int player = 0; player < 2; player++)
        {
            BoardRange range = board.Ranges[player];
            Jit.Prefetch(range.ParentLanes);
            if (!pass.NeedsValues(player)) continue;
            Jit.Prefetch(range.Plan.RangeRows);
            Jit.Prefetch(range.Plan.BlockerPairs);
            Jit.Prefetch(range.Plan.Weights);
            Jit.Prefetch(range.Plan.Lookups);
            Jit.Prefetch(range.DealCounts);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void VisitBoards(
        TraversalPass pass, Board[] boards, SubtreeSelection selection, ChanceBuffer parent, IParallelDeal? parallel)
    {
        for (int i = 0; i < boards.Length; i++)
        {
            Board board = boards[i];
            Workspace workspace = WorkspaceFor(pass, board);

            chance.GatherReach(pass, board, selection, parent, workspace);
            foreach (SubtreeBatch subtrees in selection.Batches)
                Traverse(pass, board, subtrees, firstDecision: 0, parallel);
            if (pass.UpdatesAverage)
            {
                foreach (Subtree skipped in selection.Skipped)
                    decisions.PropagateReach(pass, board, skipped.Decisions, workspace);
            }
            if (i + 1 < boards.Length) Prefetch(pass, boards[i + 1]);
            chance.AccumulateValues(pass, board, selection, workspace, parent);
        }
    }

    /// <summary>The value of a chance node is the mean of the values on the boards that can follow.</summary>
    [MethodImpl(Jit.Inline)]
    private void EvaluateChanceNodes(TraversalPass pass, Board board, Workspace workspace, IParallelDeal? parallel)
    {
        if (streets[board.Street]!.ChanceNodeCount == 0) return;

        // A deal that is spread over threads or shards always takes all subtrees.
        SkippedSubtrees? skipped = pass.Learns && parallel is null ? tables.SkippedAfter(board) : null;
        if (skipped is null)
        {
            Deal(pass, board, allSubtrees[board.Street + 1]!, workspace, parallel);
            return;
        }

        int player = pass.Kinds[0].Player;
        skipped.Choose(player, workspace.Reach(1 - player), (float)scale.RangeWeight(1 - player), isChosen);
        chosenSubtrees.Choose(isChosen, player);
        Deal(pass, board, chosenSubtrees, workspace, parallel: null);
        skipped.CompleteValues(player, isChosen, workspace.Values(kind: 0));
    }

    /// <summary>Writes the values at the chance nodes that lead to some subtrees of the next street.</summary>
    [MethodImpl(Jit.Hot)]
    private void Deal(
        TraversalPass pass, Board board, SubtreeSelection next, Workspace workspace, IParallelDeal? parallel)
    {
        StreetSchedule street = streets[board.Street]!;
        ChanceBuffer buffer = workspace.ChanceBuffer;
        chance.ExportReach(pass, street, next, workspace, buffer);
        buffer.ClearSums(pass);
        bool visited = parallel is not null && parallel.TryVisitChildren(pass, board, buffer);
        if (!visited) VisitBoards(pass, board.Children, next, buffer, parallel);
        chance.ImportValues(pass, street, next, buffer, workspace);
    }

    [MethodImpl(Jit.Hot)]
    private void EvaluateTerminals(TraversalPass pass, Board board, SubtreeBatch subtrees, Workspace workspace)
    {
        sweep.PrefetchDuringSweeps(UnreadRegrets(pass, board, subtrees));
        for (int player = 0; player < 2; player++)
        {
            if (!pass.NeedsValues(player)) continue;
            Rows<float> opponentReach = workspace.Reach(1 - player);
            ReadOnlySpan<Rows<float>> values = workspace.ValuesOfPlayer(pass, player);
            terminals.Evaluate(board, player, subtrees.Terminals(player), opponentReach, values, (float)scale[player]);
        }
        if (board.Street == 0) EvaluateFromMatrices(pass, workspace);
    }

    /// <summary>Writes the values of the all-ins, and adds the corrections to those of the chance nodes.</summary>
    [MethodImpl(Jit.Hot)]
    private void EvaluateFromMatrices(TraversalPass pass, Workspace workspace)
    {
        if (game.AllInOutcomes is not { } outcomes) return;
        StreetSchedule street = streets[0]!;
        for (int kind = 0; kind < pass.Kinds.Length; kind++)
        {
            int player = pass.Kinds[kind].Player;
            Rows<float> reach = workspace.Reach(1 - player);
            Rows<float> values = workspace.Values(kind);
            foreach (ScheduledTerminal allIn in street.AllIns)
                values[allIn.Rows.Value].Clear();
            MatrixEvaluator.Add(outcomes[player], player, street.AllIns, reach, values, scale[player]);
            if (game.CheckDownCorrections is { } corrections)
                MatrixEvaluator.Add(corrections[player], player, street.CheckDowns, reach, values, scale[player]);
        }
    }

    /// <summary>
    /// The state that backing up will need and propagating reach has not read. That is the learning player's, unless
    /// its reach was needed for the average.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private Region<byte> UnreadRegrets(TraversalPass pass, Board board, SubtreeBatch subtrees)
    {
        if (!pass.Learns || pass.UpdatesAverage) return default;
        int learner = pass.Kinds[0].Player;
        foreach (ref readonly ScheduledDecision decision in subtrees.Decisions)
        {
            if (decision.Player == learner) return tables.For(board, learner).StatesFrom(decision.TableIndex);
        }
        return default;
    }
}
