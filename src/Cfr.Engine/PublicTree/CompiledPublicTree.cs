using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Sharding;
using Cfr.Engine.PublicTree.Terminals;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree;

/// <summary>The form for two-player poker, in floats: a vector of hands at each public node. An iteration costs O(nodes × boards × hands).</summary>
internal abstract class CompiledPublicTree(IPublicGame game, ShardAssignment? sharding) : ICompiledGame
{
    public IPublicGame Game => game;

    /// <summary>Who holds which board, if the game is split over several processes.</summary>
    public Split? Split { get; } = sharding is null ? null : new Split(game.FirstBoard, sharding);

    public static CompiledPublicTree Compile(IPublicGame game, Setup setup, double payoffRange) => setup.Width switch
    {
        512 => new CompiledPublicTree<Lanes512<float>>(game, setup, payoffRange),
        256 => new CompiledPublicTree<Lanes256<float>>(game, setup, payoffRange),
        _ => new CompiledPublicTree<Lanes128<float>>(game, setup, payoffRange),
    };

    /// <summary>For each action of a node and each lane, the payoff of the average strategies, summed over the opponent's hands with this reach.</summary>
    public abstract double[][] ActionValues(int node, Board board, int player, float[] opposingReach, WorkerPool pool);

    /// <summary>For each lane, the share of a showdown that it wins after the remaining deals, summed over the opponent's hands with this reach.</summary>
    public abstract double[] Equities(Board board, int player, float[] opposingReach, WorkerPool pool);

    /// <summary>A shard's step of a walk that the leader has brought to the divided deal. <paramref name="fill"/> writes the reach there.</summary>
    public abstract IReadOnlyList<Handover> DealOwnParts(Walk walk, Action<Handover> fill, WorkerPool pool);

    /// <summary>The <see cref="WeightSource"/> of the strategy that is scored.</summary>
    public abstract void GetWeights(int node, Board board, Span<float> weights);

    public abstract void Iterate(long t, WorkerPool pool);

    public abstract Scores Evaluate(WorkerPool pool);

    public abstract void GetAverage(int player, long index, Span<double> probabilities);

    public abstract IEnumerable<StrategyCopy?> CopyStrategy(Stream store);

    public abstract void SetAverage(int player, long index, ReadOnlySpan<double> probabilities);

    public abstract void Save(BlockWriter tables);

    public abstract void Load(BlockReader tables);

    public abstract void Dispose();
}

internal sealed unsafe class CompiledPublicTree<TLanes> : CompiledPublicTree
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // Values are scaled to at most 1/Headroom, since 16-bit regrets end at 2. Checkpoints hold regrets in this unit.
    private const double Headroom = 128;

    private readonly Walk scoring;
    private readonly Rule rule;
    private readonly StreetSchedule[] stages;
    private readonly Tables tables;
    private readonly ParallelTraversal<TLanes> crew;
    private readonly ShardLeader? others;
    private readonly Walk[] turns;
    private readonly Dictionary<int, Choice> choices;
    private readonly double[] scales;
    private readonly int[] mostLanes;
    private readonly PublicStrategy strategy;

    public CompiledPublicTree(IPublicGame game, Setup setup, double payoffRange)
        : base(game, setup.Sharding)
    {
        (rule, stages) = (setup.Rule, StreetSchedule.Of(game.Root, Batch<TLanes>.Width));
        scoring = new([new(0, TraversalMode.Follow), new(0, TraversalMode.Respond), new(1, TraversalMode.Follow), new(1, TraversalMode.Respond)]) { Current = setup.Current };
        double Mass(int player) => game.Weights[player].Zip(game.FirstBoard.Sides[player].Hands, (weight, hands) => (double)weight * hands).Sum();
        scales = [.. Enumerable.Range(0, 2).Select(player => 1 / (Headroom * Math.Max(1, payoffRange) * Mass(1 - player)))];
        Kernel<float>[][] kernels = Kernels(setup);
        tables = new Tables(stages, game.FirstBoard, Split, setup, (stage, player) => kernels[stage][player], Averages.Of<TLanes>(setup.Precision));
        if (rule.Potential == Rule.Exponential) SpreadWeights(game.FirstBoard, game.Weights);
        choices = stages.SelectMany(stage => stage.Choices.SelectMany(own => own)).ToDictionary(choice => choice.Id);
        strategy = new PublicStrategy(game, GetWeights);
        mostLanes = new int[stages.Length];
        foreach (Board board in game.FirstBoard.Family())
            mostLanes[board.Stage] = Math.Max(mostLanes[board.Stage], Math.Max(board.Sides[0].Lanes, board.Sides[1].Lanes));
        others = setup.Sharding is { Index: 0 } leading ? new ShardLeader(leading, Split!) : null;
        crew = new(() => NewWalker(stages), Split, others);
        // The second player's strategy is the same in both turns, so both averages are taken in the first.
        turns = rule.Updates == Updates.Alternating
            ? [new([new(0, TraversalMode.Learn)], Averages: true), new([new(1, TraversalMode.Learn)])]
            : [new([new(0, TraversalMode.Learn), new(1, TraversalMode.Learn)], Averages: true)];
    }

    public override void Iterate(long t, WorkerPool pool)
    {
        strategy.Forget();
        foreach (Walk turn in turns)
        {
            turn.Begin(rule, t);
            FromRoot(turn, pool);
        }
    }

    public override IReadOnlyList<Handover> DealOwnParts(Walk walk, Action<Handover> fill, WorkerPool pool)
    {
        Handover handover = crew.Leader.SpaceFor(walk, Split!.Fork!).Handover;
        fill(handover);
        return crew.DealOwnParts(walk, Split.Fork!, handover, pool);
    }

    public override Scores Evaluate(WorkerPool pool)
    {
        Workspace space = FromRoot(scoring, pool);
        double Total(int channel)
        {
            int player = scoring.Channels[channel].Player;
            return Read(space.Values(channel, 0)[0], Game.FirstBoard, player)
                .Select((value, lane) => value * Game.Weights[player][lane] * Game.FirstBoard.Sides[player].Hands[lane]).Sum() / Game.Pairs;
        }
        // Only rounding can put a best response below the strategy itself.
        return new Scores([Total(0), Total(2)], [Math.Max(0, Total(1) - Total(0)), Math.Max(0, Total(3) - Total(2))]);
    }

    public override double[][] ActionValues(int node, Board board, int player, float[] opposingReach, WorkerPool pool)
    {
        if (Split?.Holds(board) == false) return others!.ActionValues(node, board, player, opposingReach);
        (SubtreeBatch grove, Choice at, int next) = stages[board.Stage].Find(node);
        var walk = new Walk([new(player, TraversalMode.Follow)]) { Current = scoring.Current };
        Workspace space = crew.Leader.SpaceFor(walk, board);
        Write(opposingReach, space.Reach(1 - player, at.At.Reach(1 - player)));
        crew.Play(walk, board, grove, next, pool);
        return [.. Enumerable.Range(at.FirstValue, at.Actions).Select(row => Read(space.Values(0, row)[0], board, player))];
    }

    public override double[] Equities(Board board, int player, float[] opposingReach, WorkerPool pool)
    {
        PublicNode runOut = new PublicNode.End(new Stake(0.5, 0.5), new Stake(0.5, 0.5));
        for (int stage = board.Stage + 1; stage < stages.Length; stage++) runOut = new PublicNode.Deal(runOut);
        StreetSchedule?[] rest = [.. new StreetSchedule?[board.Stage], .. StreetSchedule.Of(runOut, Batch<TLanes>.Width)];
        using ParallelTraversal<TLanes> dealers = new(() => NewWalker(rest));
        var walk = new Walk([new(player, TraversalMode.Follow)]);
        Workspace space = dealers.Leader.SpaceFor(walk, board);
        Write(opposingReach, space.Reach(1 - player, 0));
        dealers.Play(walk, board, rest[board.Stage]!.Groves[0], 0, pool);
        return Read(space.Values(0, 0)[0], board, player);
    }

    public override void GetAverage(int player, long index, Span<double> probabilities) =>
        strategy.GetAverage(player, index, probabilities);

    public override IEnumerable<StrategyCopy?> CopyStrategy(Stream store) =>
        PublicStrategyCopy.Make(this, stages, store);

    public override void GetWeights(int node, Board board, Span<float> weights)
    {
        Choice choice = choices[node];
        if (Split?.Holds(board) == false)
        {
            others!.GetWeights(choice, board, weights);
            return;
        }
        Side side = board.Sides[choice.Player];
        using var table = new Table<float>(choice.Actions * side.Lanes);
        Rows<float> padded = table.Rows(0, choice.Actions, side.Lanes);
        if (scoring.Current) side.Kernel.Decide(Tables.State(side, choice), padded);
        else tables.Averages.Read(tables.Sums(side, choice), padded);
        for (int action = 0; action < choice.Actions; action++)
            padded[action][..side.Count].CopyTo(weights[(action * side.Count)..]);
    }

    public override void SetAverage(int player, long index, ReadOnlySpan<double> probabilities)
    {
        if (probabilities.Length < 2) return;
        strategy.Forget();
        (int node, Board board, int lane) = Game.Locate(player, index);
        byte* sums = tables.Sums(board.Sides[player], choices[node]).Start;
        for (int action = 0; action < probabilities.Length; action++) tables.Averages.Set(sums, (action * board.Sides[player].Lanes) + lane, (float)probabilities[action]);
    }

    public override void Save(BlockWriter tables)
    {
        this.tables.Transfer(tables);
        others?.Continue(ShardTask.Save, tables.HandOver());
    }

    public override void Load(BlockReader tables)
    {
        strategy.Forget();
        this.tables.Transfer(tables);
        others?.Continue(ShardTask.Load, tables.HandOver());
    }

    public override void Dispose()
    {
        crew.Dispose();
        tables.Dispose();
    }

    private static void Write(float[] numbers, Rows<float> row)
    {
        row.All.Clear();
        numbers.CopyTo(row.All);
    }

    private static void SpreadWeights(Board board, float[][] above)
    {
        foreach ((Side side, float[] weights) in board.Sides.Zip(above))
            Array.ConvertAll(side.Parents, lane => weights[lane]).CopyTo(side.Weights = GC.AllocateArray<float>(side.Lanes, pinned: true), 0);
        foreach (Board child in board.Children) SpreadWeights(child, [board.Sides[0].Weights!, board.Sides[1].Weights!]);
    }

    /// <summary>By stage and player. A step size is meant for true counterfactual values, so it takes on the factors that a walk leaves out of them.</summary>
    private Kernel<float>[][] Kernels(Setup setup)
    {
        List<Kernel<float>[]> kernels = [];
        double odds = 1 / Game.Pairs;
        for (Board? board = Game.FirstBoard; board is not null; board = board.Children.FirstOrDefault())
        {
            odds *= board.Odds;
            kernels.Add([.. scales.Select(scale => Kernel.Compact<TLanes>(rule with { Eta = rule.Eta * odds / scale }, setup.Precision))]);
        }
        return [.. kernels];
    }

    private double[] Read(Span<float> row, Board board, int player) => Array.ConvertAll(row[..board.Sides[player].Count].ToArray(), value => value / scales[player]);

    private Walker<TLanes> NewWalker(StreetSchedule?[] forests) => new(forests, tables, new Crossings<TLanes>(Game.HandSize, mostLanes.Max(), Game.Slots, scales), mostLanes);

    private Workspace FromRoot(Walk walk, WorkerPool pool)
    {
        Workspace space = crew.Leader.SpaceFor(walk, Game.FirstBoard);
        for (int player = 0; player < 2; player++) Write(Game.Weights[player], space.Reach(player, 0));
        crew.Play(walk, Game.FirstBoard, stages[0].Groves[0], 0, pool);
        return space;
    }
}
