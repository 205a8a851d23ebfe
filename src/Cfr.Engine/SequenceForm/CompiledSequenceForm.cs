using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>The form for any game, in doubles. An iteration costs O(leaves + sequences).</summary>
internal static class CompiledSequenceForm
{
    // Terms and signals are counted in 32 bits, with room for padding.
    public const int MostLeaves = 1_000_000_000, MostSequences = 200_000_000;

    public static ICompiledGame Compile(Game game, Setup setup)
    {
        if (game.Facts.Leaves > MostLeaves || game.Facts.Sequences.Aggregate(BigInteger.Add) > MostSequences)
        {
            throw new InputException(game.Source,
                $"at precision 64 the limits are {Printable.Count(MostLeaves, "leaf node")} and {Printable.Count(MostSequences, "sequence")}", game.HowToShrink);
        }
        return setup.Width switch
        {
            512 => new CompiledSequenceForm<Lanes512<double>>(game, setup),
            256 => new CompiledSequenceForm<Lanes256<double>>(game, setup),
            _ => new CompiledSequenceForm<Lanes128<double>>(game, setup),
        };
    }

    /// <summary>An estimate of the peak, which comes while the terms of the leaves are being grouped.</summary>
    public static BigInteger MemoryBytes(GameFacts facts, Setup setup)
    {
        int players = facts.Infosets.Count, learning = setup.Rule.Prediction == Prediction.None ? 8 : 16;
        int perLeaf = (players * (players > 2 ? 48 : 32)) + (setup.Concept == Concept.Nash ? 0 : 8 * (players + 3));
        // Internal and swap regret keep a number for each pair of actions. That is counted as if a player's sets were all of one size.
        BigInteger pairs = setup.Rule.Phi == Phi.External ? 0 : facts.Sequences.Zip(facts.Infosets)
            .Aggregate(BigInteger.Zero, (sum, own) => own.Second == 0 ? sum : sum + (BigInteger.Pow(own.First / own.Second, 2) * (own.Second + (2 * Layout.Padding))));
        BigInteger sequences = facts.Sequences.Aggregate(BigInteger.Add);
        BigInteger sets = facts.Infosets.Aggregate(BigInteger.Add);

        // Each move of the longest line may need a block for its set alone, which is then mostly padding.
        BigInteger paddingLanes = BigInteger.Min(facts.LongestLine, sets) * (Layout.Padding - 1);
        BigInteger padding = sets.IsZero ? 0 : paddingLanes * ((sequences * (40 + learning) / sets) + 48);
        return (facts.Leaves * perLeaf) + (sequences * (72 + learning)) + (sets * 200) + (pairs * learning) + padding;
    }
}

internal sealed class CompiledSequenceForm<TLanes> : ICompiledGame
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int SignalsWorthCollecting = 4_000_000;

    private readonly Rule rule;
    private readonly Concept concept;
    private readonly bool tallies, scoresCurrent;
    private readonly SequencePlan plan;
    private readonly SequencePlayer<TLanes>[] players;

    // Scoring has signals of its own, so that it leaves the solve as it was.
    private readonly Table<double> playing, scoring;

    // The sum of the rounds' weights, in the unit of the tallies.
    private double weight;

    public CompiledSequenceForm(Game game, Setup setup)
    {
        (rule, concept, scoresCurrent, plan) = (setup.Rule, setup.Concept, setup.Current, new SequencePlan(game));
        (Joint, tallies) = (concept != Concept.Nash && game.IsTable ? new JointPlay(game) : null, concept != Concept.Nash && !game.IsTable);
        Kernel<double> kernel = Kernel.Exact<double, TLanes>(rule with { Eta = rule.Eta * plan.Scale });

        // Reading and planning a large game leave about as much behind as its tables take, and need not add to the
        // peak.
        if (plan.Signals > SignalsWorthCollecting)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        players = [.. plan.Players.Select(player => new SequencePlayer<TLanes>(player, kernel, setup.Current, tallies))];
        (playing, scoring) = (new(plan.Signals), new(plan.Signals));
        playing[SequencePlan.One] = scoring[SequencePlan.One] = 1;
        Restore();
    }

    public IEnumerable<(int[] Actions, double Probability)>? JointCells => Joint?.Cells();

    private JointPlay? Joint { get; }

    [MethodImpl(Jit.Hot)]
    public void Iterate(long t, WorkerPool pool)
    {
        var round = Round.Of(rule, t);
        if (concept != Concept.Nash) RecordJointPlay(round, pool);
        foreach (SequencePlayer<TLanes> player in players)
        {
            player.JoinOthers(playing);
            player.Run(Pass.Learn, playing, pool, round);
            if (rule.Updates == Updates.Alternating) player.Run(Pass.Advance, playing, pool, round);
        }
        if (rule.Updates == Updates.Alternating) return;
        foreach (SequencePlayer<TLanes> player in players) player.Run(Pass.Advance, playing, pool, round);
    }

    public Scores Evaluate(WorkerPool pool)
    {
        foreach (SequencePlayer<TLanes> player in players) player.Run(Pass.ReachAverage, scoring, pool);
        double[] values = new double[players.Length], gains = new double[players.Length];
        for (int i = 0; i < players.Length; i++)
        {
            players[i].JoinOthers(scoring);
            players[i].Run(Pass.ValueAverage, scoring, pool);
            values[i] = players[i].RootValue() * plan.Scale;
            players[i].Run(Pass.Respond, scoring, pool);
            // Only rounding can put a best response below the strategy itself.
            gains[i] = Math.Max(0, (players[i].RootValue() * plan.Scale) - values[i]);
        }
        return new Scores(values, gains, Joint?.Gap(concept == Concept.Cce) ?? (!tallies ? null : weight > 0 ? CoarseGap(pool) : gains.Max()));
    }

    public void GetAverage(int player, long index, Span<double> probabilities) => players[player].GetStrategy(index, probabilities, scoresCurrent);

    public void SetAverage(int player, long index, ReadOnlySpan<double> probabilities) => players[player].SetAverage(index, probabilities);

    public IEnumerable<StrategyCopy?> CopyStrategy(Stream store) => SequenceStrategyCopy.Make(this, plan, store);

    public void Save(BlockWriter tables) => Transfer(tables);

    public void Load(BlockReader tables)
    {
        Transfer(tables);
        Restore();
    }

    public void Dispose()
    {
        foreach (SequencePlayer<TLanes> player in players) player.Dispose();
        plan.Dispose();
        playing.Dispose();
        scoring.Dispose();
    }

    private void Transfer(ITableStream stream)
    {
        foreach (SequencePlayer<TLanes> player in players) player.Transfer(stream);
        if (tallies) stream.Transfer(ref weight);
        Joint?.Transfer(stream);
    }

    /// <summary>Comes before any player's update, so that the round's joint play is one product of strategies whatever the order of updates.</summary>
    private void RecordJointPlay(in Round round, WorkerPool pool)
    {
        weight = (round.KeepAverage * weight) + 1;
        for (int i = 0; i < players.Length; i++)
        {
            if (Joint is not null) players[i].GetStrategy(0, Joint.Strategies[i], current: true);
            else players[i].JoinOthers(playing);
            if (tallies) players[i].Run(Pass.Tally, playing, pool, round);
        }
        Joint?.Add(round.KeepAverage);
    }

    /// <summary>A fixed strategy's gain is the sum of its tallied regrets, so the best is a best response to those with no payoffs at the leaves.</summary>
    private double CoarseGap(WorkerPool pool)
    {
        scoring.Clear();
        double gap = 0;
        foreach (SequencePlayer<TLanes> player in players)
        {
            player.Run(Pass.Deviate, scoring, pool);
            gap = Math.Max(gap, player.RootValue() / weight * plan.Scale);
        }
        scoring[SequencePlan.One] = 1;
        return gap;
    }

    private void Restore()
    {
        using var alone = new WorkerPool(1);
        foreach (SequencePlayer<TLanes> player in players) player.Run(Pass.Restore, playing, alone);
    }
}
