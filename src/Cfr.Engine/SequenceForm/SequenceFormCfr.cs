using System.Runtime.CompilerServices;
using Cfr.Engine.Forms;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// Counterfactual regret minimization on the sequence form, for any game, in doubles. An iteration costs
/// O(leaves + sequences) and allocates nothing. This class orders the players' passes, and
/// <see cref="SequencePlayer{TLanes}"/> has the passes themselves.
/// </summary>
internal sealed partial class SequenceFormCfr<TLanes> : IGameForm
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int LeastOperandsToCollectGarbage = 4_000_000;

    private readonly Setup setup;
    private readonly SequencePlan plan;
    private readonly Kernel<double> kernel;
    private readonly OwnRule? ownRule;
    private readonly SequencePlayer<TLanes>[] players;

    // The reaches and values of the current strategies, laid out as SequencePlan describes.
    private readonly Table<double> operands;

    // Scoring has operands of its own, so that it leaves the solve as it was.
    private readonly Table<double> scoringOperands;

    // A correlated concept is measured on the joint play in a table game, and on unclipped regrets in any other.
    private readonly JointPlay? jointPlay;
    private readonly bool keepsUnclippedRegrets;

    // The sum of the rounds' weights, in the unit of the unclipped regrets.
    private double totalRoundWeight;

    public SequenceFormCfr(Game game, Setup setup)
    {
        this.setup = setup;
        plan = SequencePlanBuilder.Build(game);

        bool isCorrelated = setup.Concept != Concept.Nash;
        jointPlay = isCorrelated && game.IsTable ? new JointPlay(game) : null;
        keepsUnclippedRegrets = isCorrelated && !game.IsTable;

        // The plan divides all payoffs by its scale, and the step size must make up for that.
        Rule scaledRule = setup.Rule with { Eta = setup.Rule.Eta * plan.PayoffScale };
        kernel = OwnKernel<double, TLanes>.For(setup) ?? Kernel.Exact<double, TLanes>(scaledRule);
        ownRule = OwnRule.For(setup);

        // Reading and planning a large game leave about as much garbage as its tables take. Collecting it before the
        // tables are allocated lowers the peak.
        if (plan.OperandCount > LeastOperandsToCollectGarbage)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        players = new SequencePlayer<TLanes>[plan.Players.Length];
        for (int i = 0; i < players.Length; i++)
        {
            players[i] = new SequencePlayer<TLanes>(plan.Players[i], kernel, setup.Current, keepsUnclippedRegrets)
            {
                Own = ownRule?.Minimizer is null ? null : new OwnPlayer(ownRule, i, plan.PayoffScale),
            };
        }
        operands = NewOperands();
        scoringOperands = NewOperands();
        RestoreStrategies();
    }

    public IEnumerable<(int[] Actions, double Probability)>? JointCells => jointPlay?.Cells();

    public void Iterate(long t, WorkerPool pool) =>
        Iterate(ownRule?.BeginIteration(t) ?? Round.Of(setup.Rule, t), pool);

    public void RestartFromAverage(long t, WorkerPool pool)
    {
        foreach (SequencePlayer<TLanes> player in players)
            player.SetRegretsToPlayAverage(operands, pool);
        RestoreStrategies();
        Iterate(Round.Of(setup.Rule, t) with { KeepAverage = 0 }, pool);
    }

    public void BestRespond(int player, WorkerPool pool)
    {
        foreach (SequencePlayer<TLanes> each in players)
            each.ComputeScoredReach(scoringOperands, pool);
        players[player].StoreBestResponse(scoringOperands, pool);
    }

    /// <summary>
    /// Between iterations, <see cref="operands"/> holds the reach of every sequence under the current strategies. So a
    /// player's update starts with the values, bottom up, and ends with the reach of its new strategy, top down.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Iterate(in Round round, WorkerPool pool)
    {
        if (setup.Concept != Concept.Nash) RecordJointPlay(round, pool);

        if (setup.Rule.Updates == Updates.Alternating)
        {
            // Each player faces the new strategies of the players before it.
            foreach (SequencePlayer<TLanes> player in players)
            {
                player.UpdateRegrets(operands, round, pool);
                player.UpdateAverageAndReach(operands, round, pool);
            }
        }
        else
        {
            foreach (SequencePlayer<TLanes> player in players)
                player.UpdateRegrets(operands, round, pool);
            foreach (SequencePlayer<TLanes> player in players)
                player.UpdateAverageAndReach(operands, round, pool);
        }
    }

    public Scores Evaluate(WorkerPool pool)
    {
        foreach (SequencePlayer<TLanes> player in players)
            player.ComputeScoredReach(scoringOperands, pool);

        double[] values = new double[players.Length];
        double[] gains = new double[players.Length];
        for (int i = 0; i < players.Length; i++)
        {
            values[i] = players[i].ExpectedValue(scoringOperands, pool) * plan.PayoffScale;
            double bestValue = players[i].BestResponseValue(scoringOperands, pool) * plan.PayoffScale;

            // Only rounding can put a best response below the strategy itself.
            gains[i] = Math.Max(0, bestValue - values[i]);
        }
        return new Scores(values, gains, CorrelatedGap(gains, pool));
    }

    public void GetAverage(int player, long index, Span<double> probabilities)
    {
        PlayerTables tables = players[player].Tables;
        if (setup.Current)
            tables.GetCurrentStrategy(index, probabilities);
        else
            tables.GetAverageStrategy(index, probabilities);
    }

    public void SetAverage(int player, long index, ReadOnlySpan<double> probabilities) =>
        players[player].Tables.SetAverageStrategy(index, probabilities);

    public IEnumerable<StrategyCopy?> CopyStrategy(Stream store) => SequenceStrategyCopy.Make(this, plan, store);

    public void Save(BlockWriter tables) => Transfer(tables);

    public void Load(BlockReader tables)
    {
        Transfer(tables);
        RestoreStrategies();
    }

    public void Dispose()
    {
        foreach (SequencePlayer<TLanes> player in players)
            player.Dispose();
        plan.Dispose();
        operands.Dispose();
        scoringOperands.Dispose();
    }

    private Table<double> NewOperands()
    {
        var table = new Table<double>(plan.OperandCount);
        table[SequencePlan.EmptySequenceReach] = 1;
        return table;
    }

    private void Transfer(ITableStream stream)
    {
        foreach (SequencePlayer<TLanes> player in players)
            player.Tables.Transfer(stream);
        if (keepsUnclippedRegrets) stream.Transfer(ref totalRoundWeight);
        jointPlay?.Transfer(stream);
    }

    /// <summary>Computes the current strategies and their reach, which no checkpoint holds.</summary>
    private void RestoreStrategies()
    {
        using var oneThread = new WorkerPool(1);
        foreach (SequencePlayer<TLanes> player in players)
            player.RestoreStrategy(operands, oneThread);
    }

    /// <summary>
    /// Comes before any player's update, so that the round's joint play is one product of strategies whatever the order
    /// of updates.
    /// </summary>
    private void RecordJointPlay(in Round round, WorkerPool pool)
    {
        if (jointPlay is not null)
        {
            // In a table game, each player has one information set.
            for (int i = 0; i < players.Length; i++)
                players[i].Tables.GetCurrentStrategy(index: 0, jointPlay.Strategies[i]);
            jointPlay.AddRound(round.KeepAverage);
            return;
        }

        totalRoundWeight = (round.KeepAverage * totalRoundWeight) + 1;
        foreach (SequencePlayer<TLanes> player in players)
            player.AddUnclippedRegrets(operands, round, pool);
    }

    /// <summary>How far the average joint play is from the correlated concept, or null for a Nash solve.</summary>
    private double? CorrelatedGap(double[] gains, WorkerPool pool)
    {
        if (jointPlay is not null)
            return setup.Concept == Concept.Cce ? jointPlay.CoarseCorrelatedGap() : jointPlay.CorrelatedGap();
        if (!keepsUnclippedRegrets) return null;

        // Before the first round, the joint play is the product of the players' strategies.
        return totalRoundWeight > 0 ? CoarseGapFromRegrets(pool) : gains.Max();
    }

    /// <summary>
    /// What a fixed strategy gains is the sum of the unclipped regrets of its actions. So the largest gain is a best
    /// response to those regrets, with no payoffs at the leaves.
    /// </summary>
    private double CoarseGapFromRegrets(WorkerPool pool)
    {
        // With every reach at zero, the leaves add nothing.
        scoringOperands.Clear();
        double gap = 0;
        foreach (SequencePlayer<TLanes> player in players)
        {
            double regret = player.LargestUnclippedRegret(scoringOperands, pool);
            gap = Math.Max(gap, regret / totalRoundWeight * plan.PayoffScale);
        }
        scoringOperands[SequencePlan.EmptySequenceReach] = 1;
        return gap;
    }
}
