using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Sharding;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree;

/// <summary>The public tree at one vector width. It owns the tables, and turns each request into passes.</summary>
internal sealed class CompiledPublicTree<TLanes> : CompiledPublicTree
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // The row of a tree's root, for both reaches and for the values.
    private const int RootRow = 0;

    private readonly Rule rule;
    private readonly bool scoresCurrent;
    private readonly StreetSchedule[] streets;
    private readonly Dictionary<int, ScheduledDecision> decisionsById;
    private readonly ValueScale scale;
    private readonly LearnerTables learners;
    private readonly ShardLeader? shardLeader;
    private readonly ParallelTraversal<TLanes> traversal;
    private readonly TraversalPass[] learningPasses;
    private readonly TraversalPass scoringPass;
    private readonly PublicStrategy strategy;
    private int precision;

    public CompiledPublicTree(IPublicGame game, Setup setup, double payoffRange)
        : base(game, setup.Sharding)
    {
        rule = setup.Rule;
        precision = setup.Precision;
        scoresCurrent = setup.Current;
        streets = StreetSchedule.ForTree(game.Root, BatchVector<TLanes>.Width);
        decisionsById = streets.SelectMany(street => street.AllDecisions).ToDictionary(decision => decision.Id);
        scale = new ValueScale(game, payoffRange);

        Averages averages = Averages.Of<TLanes>(setup.Precision, setup.HasPlainSums);
        learners = new LearnerTables(game, streets, setup, MakeKernels(), averages, IsLocal);
        shardLeader = setup.Sharding is { Index: 0 } ? new ShardLeader(setup.Sharding, Shards!) : null;
        traversal = new ParallelTraversal<TLanes>(() => NewTraversal(streets), IsLocal, shardLeader);
        strategy = new PublicStrategy(game, GetWeights);

        learningPasses = MakeLearningPasses(rule.Updates);
        scoringPass = new TraversalPass(
            new ValueKind(0, TraversalMode.Evaluate),
            new ValueKind(0, TraversalMode.BestRespond),
            new ValueKind(1, TraversalMode.Evaluate),
            new ValueKind(1, TraversalMode.BestRespond))
        {
            ScoresCurrent = scoresCurrent,
        };
    }

    public override void Iterate(long t, WorkerPool pool)
    {
        strategy.Invalidate();

        // The second player's strategy is the same in both passes, so both averages are taken in the first.
        var blend = Blend.Of(rule.OnStreet(0, streets.Length), precision, t);
        foreach (TraversalPass pass in learningPasses)
        {
            pass.BeginIteration(rule, t, blend);
            TraverseFromRoot(pass, pool);
            blend = Blend.None;
        }
    }

    public override void Widen()
    {
        strategy.Invalidate();
        precision = 32;
        learners.Widen(MakeKernels(), Averages.Of<TLanes>(precision));
        shardLeader?.Widen();
    }

    public override Scores Evaluate(WorkerPool pool)
    {
        Workspace workspace = TraverseFromRoot(scoringPass, pool);
        double[] values = new double[2];
        double[] gains = new double[2];
        for (int player = 0; player < 2; player++)
        {
            ReadOnlySpan<Rows<float>> kinds = workspace.ValuesOfPlayer(scoringPass, player);
            values[player] = ExpectedPayoff(kinds[0][RootRow], player);
            double bestResponse = ExpectedPayoff(kinds[1][RootRow], player);

            // Only rounding can put a best response below the strategy itself.
            gains[player] = Math.Max(0, bestResponse - values[player]);
        }
        return new Scores(values, gains);
    }

    public override double[][] ActionValues(int node, Board board, int player, float[] opponentReach, WorkerPool pool)
    {
        if (!IsLocal(board)) return shardLeader!.ActionValues(node, board, player, opponentReach);

        StreetSchedule street = streets[board.Street];
        (ScheduledDecision decision, int batch, int position) = street.Find(node);
        var pass = new TraversalPass(new ValueKind(player, TraversalMode.Evaluate)) { ScoresCurrent = scoresCurrent };
        Workspace workspace = traversal.WorkspaceFor(pass, board);
        int opponent = 1 - player;
        WritePadded(opponentReach, workspace.Reach(opponent)[decision.Rows.Reach(opponent)]);
        traversal.Traverse(pass, board, street.Batches[batch], position, pool);

        double[][] values = new double[decision.Actions][];
        for (int action = 0; action < values.Length; action++)
            values[action] = Unscale(workspace.Values(kind: 0)[decision.FirstValueRow + action], board, player);
        return values;
    }

    public override double[] Equities(Board board, int player, float[] opponentReach, WorkerPool pool)
    {
        // Equity is the value of a tree without betting, whose showdown pays 1 for a win and 0 for a loss.
        var share = Payoff.Of(win: 1, loss: 0);
        PublicNode root = new PublicNode.Terminal(share, share);
        for (int street = board.Street + 1; street < streets.Length; street++)
            root = new PublicNode.Chance(root);
        var runOut = new StreetSchedule?[streets.Length];
        StreetSchedule.ForTree(root, BatchVector<TLanes>.Width).CopyTo(runOut, board.Street);

        // That tree needs no tables, so this process can visit every board.
        using var runOutTraversal = new ParallelTraversal<TLanes>(() => NewTraversal(runOut), isLocal: _ => true);
        var pass = new TraversalPass(new ValueKind(player, TraversalMode.Evaluate));
        Workspace workspace = runOutTraversal.WorkspaceFor(pass, board);
        WritePadded(opponentReach, workspace.Reach(1 - player)[RootRow]);
        runOutTraversal.Traverse(pass, board, runOut[board.Street]!.Batches[0], firstDecision: 0, pool);
        return Unscale(workspace.Values(kind: 0)[RootRow], board, player);
    }

    public override IReadOnlyList<ChanceBuffer> VisitLocalChunks(
        TraversalPass pass, Action<ChanceBuffer> writeReach, WorkerPool pool)
    {
        Board dividedBoard = Shards!.DividedBoard!;
        ChanceBuffer buffer = traversal.WorkspaceFor(pass, dividedBoard).ChanceBuffer;
        writeReach(buffer);
        return traversal.VisitLocalChunks(pass, dividedBoard, buffer, pool);
    }

    public override void GetWeights(int node, Board board, Span<float> weights)
    {
        ScheduledDecision decision = decisionsById[node];
        if (!IsLocal(board))
        {
            shardLeader!.GetWeights(decision, board, weights);
            return;
        }

        ref readonly RangeTables range = ref learners.For(board, decision.Player);
        using var table = new Table<float>(decision.Actions * range.Lanes);
        Rows<float> padded = table.Rows(0, decision.Actions, range.Lanes);
        if (scoresCurrent)
            range.Kernel.Decide(range.State(decision), padded);
        else
            learners.Averages.Read(range.AverageSums(decision), padded);

        int lanes = board.Ranges[decision.Player].Count;
        for (int action = 0; action < decision.Actions; action++)
            padded[action][..lanes].CopyTo(weights[(action * lanes)..]);
    }

    public override void GetAverage(int player, long index, Span<double> probabilities) =>
        strategy.GetAverage(player, index, probabilities);

    public override void SetAverage(int player, long index, ReadOnlySpan<double> probabilities)
    {
        // A forced move has no table.
        if (probabilities.Length < 2) return;

        strategy.Invalidate();
        (int node, Board board, int lane) = Game.Locate(player, index);
        Rows<byte> sums = learners.For(board, player).AverageSums(decisionsById[node]);
        learners.Averages.Set(sums, lane, probabilities);
    }

    public override IEnumerable<StrategyCopy?> CopyStrategy(Stream store) =>
        new PublicStrategyCopy(store, Game, decisionsById, learners.TotalLanes).Fill(streets, GetWeights);

    public override void Save(BlockWriter tables)
    {
        learners.Transfer(tables);
        shardLeader?.TransferCheckpoint(ShardOperation.Save, tables.HandOver());
    }

    public override void Load(BlockReader tables)
    {
        strategy.Invalidate();
        learners.Transfer(tables);
        shardLeader?.TransferCheckpoint(ShardOperation.Load, tables.HandOver());
    }

    public override void Dispose()
    {
        traversal.Dispose();
        learners.Dispose();
    }

    private static TraversalPass[] MakeLearningPasses(Updates updates)
    {
        var first = new ValueKind(0, TraversalMode.Learn);
        var second = new ValueKind(1, TraversalMode.Learn);
        return updates == Updates.Alternating ? [new(first), new(second)] : [new(first, second)];
    }

    private static void WritePadded(float[] numbers, Span<float> row)
    {
        row.Clear();
        numbers.CopyTo(row);
    }

    /// <summary>
    /// Makes a kernel for each street and player. A step size is meant for true counterfactual values, so it takes on
    /// the factors that a traversal leaves out of them: the probability of the deals so far, and the scale.
    /// </summary>
    private Kernel<float>[][] MakeKernels()
    {
        List<Kernel<float>[]> kernels = [];
        double chanceReach = 1 / Game.TotalPairWeight;
        for (Board? board = Game.FirstBoard; board is not null; board = board.Children.FirstOrDefault())
        {
            chanceReach *= board.DealProbability;
            Rule streetRule = rule.OnStreet(board.Street, streets.Length);
            var byPlayer = new Kernel<float>[2];
            for (int player = 0; player < 2; player++)
            {
                Rule scaledRule = streetRule with { Eta = rule.Eta * chanceReach / scale[player] };
                byPlayer[player] = Kernel.Compact<TLanes>(scaledRule, precision);
            }
            kernels.Add(byPlayer);
        }
        return [.. kernels];
    }

    private bool IsLocal(Board board) => Shards is null || Shards.IsLocal(board);

    private TreeTraversal<TLanes> NewTraversal(StreetSchedule?[] schedules) => new(Game, schedules, learners, scale);

    /// <summary>Runs a pass over the whole game, and gives the workspace that holds the values at the root.</summary>
    private Workspace TraverseFromRoot(TraversalPass pass, WorkerPool pool)
    {
        Workspace workspace = traversal.WorkspaceFor(pass, Game.FirstBoard);
        for (int player = 0; player < 2; player++)
            WritePadded(Game.RangeWeights[player], workspace.Reach(player)[RootRow]);
        traversal.Traverse(pass, Game.FirstBoard, streets[0].Batches[0], firstDecision: 0, pool);
        return workspace;
    }

    /// <summary>A row of values in the game's own unit, and without its padding.</summary>
    private double[] Unscale(ReadOnlySpan<float> row, Board board, int player)
    {
        double[] values = new double[board.Ranges[player].Count];
        for (int lane = 0; lane < values.Length; lane++)
            values[lane] = row[lane] / scale[player];
        return values;
    }

    /// <summary>A player's mean payoff over all pairs of hands, from its counterfactual values at the root.</summary>
    private double ExpectedPayoff(ReadOnlySpan<float> rootValues, int player)
    {
        double[] values = Unscale(rootValues, Game.FirstBoard, player);
        byte[] handCounts = Game.FirstBoard.Ranges[player].HandCounts;
        double total = 0;
        for (int lane = 0; lane < values.Length; lane++)
            total += values[lane] * Game.RangeWeights[player][lane] * handCounts[lane];
        return total / Game.TotalPairWeight;
    }
}
