using System.Runtime.InteropServices;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// A game compiled to two sparse products a player over one vector of signals. The signals are the constant 1, then for each
/// player the reach of every sequence, the value of every information set, and the products of other players' reaches that
/// it needs. Every pass only reads other blocks' signals and writes its own, so blocks can run on any thread.
/// </summary>
internal sealed class SequencePlan : IDisposable
{
    /// <summary>The signal that is always 1: the reach of the empty sequence.</summary>
    public const int One = Layout.Padding;

    public SequencePlan(Game game)
    {
        var tree = SequenceTree.Of(game);
        Scale = tree.LargestPayoff > 0 ? Math.ScaleB(1, Math.Max(Math.ILogB(tree.LargestPayoff), -1000)) : 1;
        int[] ownerOf = new int[tree.SequenceCount], signalOf = new int[tree.SequenceCount], rowOf = new int[tree.SequenceCount];
        Players = new PlayerPlan[game.Players.Count];
        Signals = One + Layout.Padding;
        for (int player = 0; player < Players.Length; player++)
        {
            Players[player] = new PlayerPlan(new Layout(tree.Sets[player], ownerOf), tree.SetOf[player], Signals);
            Signals = checked(Players[player].FirstJoint + Layout.Pad(tree.Joints[player].Count));
            Locate(tree.Sets[player], Players[player], signalOf, rowOf);
        }
        Signals += Layout.Padding;
        for (int player = 0; player < Players.Length; player++) Connect(tree, player, signalOf, rowOf);
    }

    public PlayerPlan[] Players { get; }

    public int Signals { get; }

    /// <summary>A power of two near the largest payoff. Payoffs are divided by it, which is exact and rules out overflow.</summary>
    public double Scale { get; }

    public void Dispose()
    {
        foreach (PlayerPlan player in Players)
        {
            player.Values.Dispose();
            player.Parents.Dispose();
        }
    }

    private static void Locate(List<SequenceTree.Set> sets, PlayerPlan plan, int[] signalOf, int[] rowOf)
    {
        int[] firstRows = new int[plan.Blocks.Length];
        for (int block = 1; block < firstRows.Length; block++) firstRows[block] = firstRows[block - 1] + plan.Blocks[block - 1].ValueRows;
        for (int set = 0; set < sets.Count; set++)
        {
            (int place, int lane) = plan.Places[set];
            Block block = plan.Blocks[place];
            for (int action = 0; action < block.Actions; action++)
            {
                signalOf[sets[set].First + action] = plan.FirstReach + block.FirstCell + (action * block.Lanes) + lane;
                rowOf[sets[set].First + action] = firstRows[place] + block.ValueRow(action, lane);
            }
        }
    }

    private void Connect(SequenceTree tree, int player, int[] signalOf, int[] rowOf)
    {
        PlayerPlan plan = Players[player];
        int rootRow = plan.Blocks.Sum(block => block.ValueRows);
        int Signal(int source) => source >= 0 ? signalOf[source] : source == PathVisitor.Empty ? One : plan.FirstJoint - 2 - source;
        int Row(int sequence) => sequence == PathVisitor.Empty ? rootRow : rowOf[sequence];

        List<Term> values = tree.Terms[player], parents = [];
        foreach (ref Term term in CollectionsMarshal.AsSpan(values)) term = new Term(Row(term.Row), Signal(term.Source), term.Coefficient / Scale);
        for (int set = 0; set < plan.Places.Length; set++)
        {
            int lane = plan.Blocks[plan.Places[set].Block].FirstLane + plan.Places[set].Lane, parent = tree.Sets[player][set].Parent;
            values.Add(new Term(Row(parent), plan.FirstValue + lane, 1));
            parents.Add(new Term(lane, Signal(parent), 1));
        }
        plan.Joints = [.. tree.Joints[player].Select(joint => (Signal(joint.Left), Signal(joint.Right)))];
        plan.Values = SparseProductBuilder.Build(CollectionsMarshal.AsSpan(values), [.. plan.Blocks.Select(block => block.ValueRows), Layout.Padding], Signals);
        plan.Parents = SparseProductBuilder.Build(CollectionsMarshal.AsSpan(parents), [.. plan.Blocks.Select(block => block.Lanes)], Signals);
        tree.Terms[player] = [];
    }
}

/// <summary>One player's share of a <see cref="SequencePlan"/>.</summary>
internal sealed class PlayerPlan(Layout layout, int[] setOf, int firstReach)
{
    public Block[] Blocks { get; } = [.. layout.Blocks];

    public int[] Levels { get; } = [.. layout.Levels];

    public (int Block, int Lane)[] Places { get; } = layout.Places;

    /// <summary>From the game's index of a set to its entry in <see cref="Places"/>, or -1 if it has nothing to learn.</summary>
    public int[] SetOf => setOf;

    public int Cells { get; } = layout.Cells;

    public int FirstReach => firstReach;

    public int FirstValue { get; } = checked(firstReach + layout.Cells);

    public int FirstJoint { get; } = checked(firstReach + layout.Cells + layout.Lanes);

    /// <summary>The two signals that each joint signal multiplies. Either may be an earlier joint signal.</summary>
    public (int Left, int Right)[] Joints { get; set; } = [];

    /// <summary>Each block's action values, from its leaves and its child sets. One more part gives the value of the game.</summary>
    public SparseProduct Values { get; set; } = null!;

    /// <summary>For each block, the reach of the sequence above each lane.</summary>
    public SparseProduct Parents { get; set; } = null!;
}
