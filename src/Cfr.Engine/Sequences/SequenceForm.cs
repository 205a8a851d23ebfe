using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Checkpoints;
using Cfr.Engine.Hedging;
using Cfr.Engine.Solving;
using Cfr.Engine.Trees;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.Sequences;

/// <summary>The form for any game, in doubles. An iteration costs O(leaves + sequences).</summary>
internal static class SequenceForm
{
    // Terms and signals are counted in 32 bits, with room for padding.
    private const int MostLeaves = 1_000_000_000, MostSequences = 200_000_000;

    public static IGameForm Compile(Game game, Setup setup)
    {
        if (game.Facts.Leaves > MostLeaves || game.Facts.Sequences.Aggregate(BigInteger.Add) > MostSequences)
        {
            throw new InputException(game.Source,
                $"at precision 64 the limits are {Printable.Count(MostLeaves, "leaf node")} and {Printable.Count(MostSequences, "sequence")}", game.HowToShrink);
        }
        return setup.Width switch
        {
            512 => new SequenceForm<Lanes512<double>>(game, setup.Rule),
            256 => new SequenceForm<Lanes256<double>>(game, setup.Rule),
            _ => new SequenceForm<Lanes128<double>>(game, setup.Rule),
        };
    }

    /// <summary>An estimate of the peak, which comes while the terms of the leaves are being grouped.</summary>
    public static BigInteger MemoryBytes(GameFacts facts, Rule rule)
    {
        int players = facts.Infosets.Count;
        int perLeaf = players * (players > 2 ? 48 : 32), perSequence = rule.Prediction == Prediction.None ? 80 : 88;
        return (facts.Leaves * perLeaf) + (facts.Sequences.Aggregate(BigInteger.Add) * perSequence) + (facts.Infosets.Aggregate(BigInteger.Add) * 200);
    }
}

internal sealed class SequenceForm<TLanes> : IGameForm
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly Rule rule;
    private readonly SequencePlan plan;
    private readonly SequencePlayer<TLanes>[] players;

    // Scoring has signals of its own, so that it leaves the solve as it was.
    private readonly Table<double> playing, scoring;

    public SequenceForm(Game game, Rule rule)
    {
        this.rule = rule;
        plan = new SequencePlan(game);
        Kernel<double> kernel = Kernel.Exact<double, TLanes>(rule);
        players = [.. plan.Players.Select(player => new SequencePlayer<TLanes>(player, kernel))];
        (playing, scoring) = (new(plan.Signals), new(plan.Signals));
        playing[SequencePlan.One] = scoring[SequencePlan.One] = 1;
        Restore();
    }

    [MethodImpl(Jit.Hot)]
    public void Iterate(long t, Team team)
    {
        var round = Round.Of(rule, t);
        foreach (SequencePlayer<TLanes> player in players)
        {
            player.JoinOthers(playing);
            player.Run(Pass.Learn, playing, team, round);
            if (rule.Updates == Updates.Alternating) player.Run(Pass.Advance, playing, team, round);
        }
        if (rule.Updates == Updates.Alternating) return;
        foreach (SequencePlayer<TLanes> player in players) player.Run(Pass.Advance, playing, team, round);
    }

    public Scores Evaluate(Team team)
    {
        foreach (SequencePlayer<TLanes> player in players) player.Run(Pass.ReachAverage, scoring, team);
        double[] values = new double[players.Length], gains = new double[players.Length];
        for (int i = 0; i < players.Length; i++)
        {
            players[i].JoinOthers(scoring);
            players[i].Run(Pass.ValueAverage, scoring, team);
            values[i] = players[i].RootValue() * plan.Scale;
            players[i].Run(Pass.Respond, scoring, team);
            // Only rounding can put a best response below the strategy itself.
            gains[i] = Math.Max(0, (players[i].RootValue() * plan.Scale) - values[i]);
        }
        return new Scores(values, gains);
    }

    public void GetAverage(int player, long index, Span<double> probabilities) => players[player].GetAverage(index, probabilities);

    public void SetAverage(int player, long index, ReadOnlySpan<double> probabilities) => players[player].SetAverage(index, probabilities);

    public void Save(BlockWriter tables)
    {
        foreach (SequencePlayer<TLanes> player in players) player.Transfer(tables);
    }

    public void Load(BlockReader tables)
    {
        foreach (SequencePlayer<TLanes> player in players) player.Transfer(tables);
        Restore();
    }

    public void Dispose()
    {
        foreach (SequencePlayer<TLanes> player in players) player.Dispose();
        plan.Dispose();
        playing.Dispose();
        scoring.Dispose();
    }

    private void Restore()
    {
        using var alone = new Team(1);
        foreach (SequencePlayer<TLanes> player in players) player.Run(Pass.Restore, playing, alone);
    }
}
