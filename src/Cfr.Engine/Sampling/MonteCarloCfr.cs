using System.Runtime.CompilerServices;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Sampling;

/// <summary>
/// Monte Carlo CFR. Traversals sample a batch of iterations against fixed strategies, and the learners that they met
/// then follow the learning rule with the means of the samples. docs/sampling.md has the method.
/// </summary>
internal sealed class MonteCarloCfr : ICompiledGame, IParallelWork
{
    // The stream of the seed that sampled play takes. Those of the batches count from 1.
    private const long PlayStream = 0;

    private readonly Setup setup;
    private readonly SamplingSetup sampling;
    private readonly Kernel<double> kernel;
    private readonly SampledGame sampled;
    private readonly Rounds rounds;
    private readonly ParallelSampling samples;
    private readonly List<LocalRule> ruleByThread = [];
    private readonly Lazy<ICompiledGame>? scorer;

    // Each player's round that ends with the samples that are being added, or null if it goes on.
    private readonly SampledRound?[] endedRounds;

    /// <param name="game">The game.</param>
    /// <param name="setup">How to sample it.</param>
    /// <param name="compile">Compiles the game into the form in which it is scored.</param>
    public MonteCarloCfr(Game game, Setup setup, Func<Setup, ICompiledGame> compile)
    {
        this.setup = setup;
        sampling = setup.Sampling!;

        // Payoffs are divided by their unit, and the step size must make up for that.
        Rule scaledRule = setup.Rule with { Eta = setup.Rule.Eta * sampling.PayoffUnit };
        kernel = KernelFor(setup with { Rule = scaledRule });
        sampled = sampling.FromRules ? new SampledRules(game, kernel) : new SampledTree(game, kernel);
        int players = game.Players.Count;
        rounds = new Rounds(setup.Rule, players);
        endedRounds = new SampledRound?[players];
        var settings = new TraversalSettings(game.Source, players, setup.Rule, Random, sampling.PayoffUnit);
        samples = new ParallelSampling(sampled, settings);
        if (sampling.Scoring is { } scoring) scorer = new Lazy<ICompiledGame>(() => compile(scoring));
    }

    /// <summary>The memory that the sets met so far have added.</summary>
    public long GrownBytes => sampled.GrownBytes;

    /// <summary>The sets and their learners, if the game is sampled from its rules.</summary>
    public SampledRules? Rules => sampled as SampledRules;

    private RandomStream Random => new((ulong)sampling.Seed);

    public static Kernel<double> KernelFor(Setup setup) => setup.VectorBits switch
    {
        512 => Kernel.Exact<double, Lanes512<double>>(setup.Rule),
        256 => Kernel.Exact<double, Lanes256<double>>(setup.Rule),
        _ => Kernel.Exact<double, Lanes128<double>>(setup.Rule),
    };

    public void Iterate(long t, WorkerPool pool) => IterateSome(t, most: 1, pool);

    public long IterateSome(long t, long most, WorkerPool pool)
    {
        long leftInBatch = rounds.BatchEnd - t + 1;
        long bytesLeft = sampling.MostGrownBytes - GrownBytes;
        long count = samples.Run(rounds.BatchNumber, t, Math.Min(most, leftInBatch), bytesLeft, pool);
        if (count == 0) return 0;

        if (count == leftInBatch)
            rounds.EndBatch(endedRounds);
        else
            Array.Clear(endedRounds);
        UpdateLearners(pool);
        return count;
    }

    /// <summary>Adds the samples to one partition's learners, and ends their round if that is due.</summary>
    [MethodImpl(Jit.Hot)]
    public void RunTask(int task, int thread)
    {
        for (int log = 0; log < samples.LogCount; log++)
            sampled.AddSamples(partition: task, samples.LogAt(log));
        if (endedRounds[task / LearnerNumber.Partitions] is { } round)
            sampled.Partitions[task].EndRound(round, ruleByThread[thread]);
    }

    public Scores Evaluate(WorkerPool pool) => Evaluate(pool, CancellationToken.None);

    /// <summary>Cancelling shortens sampled play, and does not affect an exact measurement.</summary>
    public Scores Evaluate(WorkerPool pool, CancellationToken cancellation)
    {
        if (scorer is null)
        {
            var play = new SampledPlay(Rules!, setup.Current, Random.For(PlayStream), sampling.Plays, cancellation);
            return play.Run(pool);
        }
        CopyStrategyTo(scorer.Value);
        return scorer.Value.Evaluate(pool);
    }

    public void GetAverage(int player, long index, Span<double> probabilities)
    {
        if (sampled.Find(player, index) is { } number)
            sampled.LearnerOf(player, number).GetScored(setup.Current, probabilities);
        else
            probabilities.Fill(1.0 / probabilities.Length);
    }

    public void SetAverage(int player, long index, ReadOnlySpan<double> probabilities)
    {
        if (Rules is { } rules && sampled.Game.Describe(player, index) is { } infoset)
            rules.SetAverage(player, infoset.Name, infoset.Actions, probabilities);
        else if (sampled.Find(player, index) is { } number)
            probabilities.CopyTo(sampled.LearnerOf(player, number).Average);
    }

    /// <summary>The sets that a strategy file holds, and the strategy there.</summary>
    public (Game Infosets, IStrategy Strategy) Readable()
    {
        if (scorer is not null) return (sampled.Game, this);
        var met = new MetInfosets(Rules!, setup.Current);
        return (met, met);
    }

    public IEnumerable<StrategyCopy?> CopyStrategy(Stream store)
    {
        (Game infosets, IStrategy strategy) = Readable();
        return WrittenStrategyCopy.Make(infosets, strategy, store);
    }

    public void Relabel(Game relabelled) => sampled.Game = relabelled;

    public void Save(BlockWriter tables)
    {
        sampled.SaveInfosets(tables);
        Transfer(tables);
    }

    public void Load(BlockReader tables)
    {
        sampled.LoadInfosets(tables);
        Transfer(tables);
    }

    public void Dispose()
    {
        sampled.Dispose();
        ruleByThread.ForEach(rule => rule.Dispose());
        if (scorer is { IsValueCreated: true }) scorer.Value.Dispose();
    }

    private void UpdateLearners(WorkerPool pool)
    {
        while (ruleByThread.Count < pool.ThreadCount)
            ruleByThread.Add(new LocalRule(setup.Rule, kernel));
        if (samples.LogCount > 1)
        {
            pool.Run(this, 0, sampled.Partitions.Length);
            return;
        }
        for (int partition = 0; partition < sampled.Partitions.Length; partition++)
            RunTask(partition, thread: 0);
    }

    /// <summary>The sets that have no learner stay uniform in the target.</summary>
    [MethodImpl(Jit.Hot)]
    private void CopyStrategyTo(ICompiledGame target)
    {
        double[] probabilities = [];
        foreach ((int partition, LearnerPartition learners) in sampled.Partitions.Index())
        {
            int player = partition / LearnerNumber.Partitions;
            for (int index = 0; index < learners.Count; index++)
            {
                int actions = learners[index].Actions;
                if (actions > probabilities.Length) probabilities = new double[actions];
                learners[index].GetScored(setup.Current, probabilities.AsSpan(0, actions));
                long indexInGame = sampled.IndexInGame(player, LearnerNumber.Of(partition, index));
                target.SetAverage(player, indexInGame, probabilities.AsSpan(0, actions));
            }
        }
    }

    private void Transfer(ITableStream stream)
    {
        rounds.Transfer(stream);
        foreach (LearnerPartition partition in sampled.Partitions)
            partition.Transfer(stream);
    }
}
