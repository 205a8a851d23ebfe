using Cfr.Engine.Forms;
using Cfr.Engine.Forms.OwnRules;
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
internal sealed partial class CompiledPublicTree<TLanes> : CompiledPublicTree
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // The row of a tree's root, for both reaches and for the values.
    private const int RootRow = 0;

    private readonly Rule rule;
    private readonly OwnRule? ownRule;
    private readonly Kernel<float>? ownKernel;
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
        ownRule = OwnRule.For(setup);
        ownKernel = OwnKernel<float, TLanes>.For(setup);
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

        learningPasses = MakeLearningPasses(rule.Updates, ownKernel is null ? null : ownRule);
        scoringPass = new TraversalPass(
            new ValueKind(0, TraversalMode.Evaluate),
            new ValueKind(0, TraversalMode.BestRespond),
            new ValueKind(1, TraversalMode.Evaluate),
            new ValueKind(1, TraversalMode.BestRespond))
        {
            ScoresCurrent = scoresCurrent,
        };
    }

    public override void Iterate(long t, WorkerPool pool, RootObserver? afterPass)
    {
        Round round = ownRule?.BeginIteration(t) ?? Round.Of(rule, t);
        Blend blend = ownRule is { HasWeights: true }
            ? Blend.Discounting(round.KeepAverage)
            : Blend.Of(rule.OnStreet(0, streets.Length), precision, t);
        RunLearningPasses(t, round, blend, pool, afterPass);
    }

    public override void RestartFromAverage(long t, WorkerPool pool)
    {
        learners.SetRegretsToPlayAverage<TLanes>();
        RunLearningPasses(t, Round.Of(rule, t), Blend.Restart(rule, t), pool, afterPass: null);
    }

    public override void BestRespond(int player, WorkerPool pool)
    {
        strategy.Invalidate();
        TraverseFromRoot(new TraversalPass(new ValueKind(player, TraversalMode.StoreBestResponse)), pool);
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
            double played = ExpectedPayoff(kinds[0][RootRow], player);
            values[player] = Game.Baselines[player] + played;
            double bestResponse = ExpectedPayoff(kinds[1][RootRow], player);

            // Only rounding can put a best response below the strategy itself.
            gains[player] = Math.Max(0, bestResponse - played);
        }
        return new Scores(values, gains);
    }

    public override IReadOnlyList<ChanceBuffer> VisitLocalChunks(
        TraversalPass pass, Action<ChanceBuffer> writeReach, WorkerPool pool)
    {
        Board dividedBoard = Shards!.DividedBoard!;
        ChanceBuffer buffer = traversal.WorkspaceFor(pass, dividedBoard).ChanceBuffer;
        writeReach(buffer);
        return traversal.VisitLocalChunks(pass, dividedBoard, buffer, pool);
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

    private static TraversalPass[] MakeLearningPasses(Updates updates, OwnRule? own)
    {
        TraversalPass Pass(params ValueKind[] kinds) => new(kinds) { OwnRule = own };

        var first = new ValueKind(0, TraversalMode.Learn);
        var second = new ValueKind(1, TraversalMode.Learn);
        return updates == Updates.Alternating ? [Pass(first), Pass(second)] : [Pass(first, second)];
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
                byPlayer[player] = ownKernel ?? Kernel.Compact<TLanes>(scaledRule, precision);
            }
            kernels.Add(byPlayer);
        }
        return [.. kernels];
    }

    private void RunLearningPasses(long t, in Round round, Blend blend, WorkerPool pool, RootObserver? afterPass)
    {
        strategy.Invalidate();
        foreach (TraversalPass pass in learningPasses)
        {
            pass.BeginIteration(round, t, blend);
            Workspace workspace = TraverseFromRoot(pass, pool);
            int player = pass.Kinds[0].Player;
            afterPass?.Invoke(player, Unscale(workspace.Values(kind: 0)[RootRow], Game.FirstBoard, player));

            // The second player's strategy is the same in both passes, so both averages are taken in the first.
            blend = Blend.None;
        }
    }

    private bool IsLocal(Board board) => Shards is null || Shards.IsLocal(board);

    private TreeTraversal<TLanes> NewTraversal(StreetSchedule?[] schedules) => new(Game, schedules, learners, scale);

    /// <summary>Runs a pass over the whole game, and gives the workspace that holds the values at the root.</summary>
    private Workspace TraverseFromRoot(TraversalPass pass, WorkerPool pool)
    {
        Workspace workspace = traversal.WorkspaceFor(pass, Game.FirstBoard);
        for (int player = 0; player < 2; player++)
            WritePadded(RootReach[player], workspace.Reach(player)[RootRow]);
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
