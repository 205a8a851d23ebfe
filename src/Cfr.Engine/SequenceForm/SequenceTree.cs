using System.Runtime.InteropServices;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// A game after one walk: each player's information sets, and the leaves as terms over sequences. Sequences of all players
/// share one numbering. Sets with a single action are left out, since their one sequence is as likely as its parent.
/// </summary>
internal sealed class SequenceTree : PathVisitor
{
    private readonly Dictionary<long, int>[] knownJoints;

    private SequenceTree(Game game)
        : base(game.Players.Count)
    {
        int players = game.Players.Count;
        Sets = [.. Enumerable.Range(0, players).Select(_ => new List<Set>())];
        SetOf = [.. Enumerable.Range(0, players).Select(player => new int[game.IndexLimit(player)])];
        Terms = [.. Enumerable.Range(0, players).Select(player => new List<Term>((int)(game.Facts.Leaves + game.Facts.Infosets[player])))];
        Joints = [.. Enumerable.Range(0, players).Select(_ => new List<(int, int)>())];
        knownJoints = [.. Enumerable.Range(0, players).Select(_ => new Dictionary<long, int>())];
        foreach (int[] sets in SetOf) Array.Fill(sets, -1);
    }

    /// <summary>For each player, parents before children.</summary>
    public List<Set>[] Sets { get; }

    /// <summary>For each player, from the game's index to a place in <see cref="Sets"/>, or -1.</summary>
    public int[][] SetOf { get; }

    /// <summary>For each player: the row is that player's sequence, and the source the others' reach.</summary>
    public List<Term>[] Terms { get; }

    /// <summary>For each player, the products of two reaches that its terms need. The k-th is the source -2 - k.</summary>
    public List<(int Left, int Right)>[] Joints { get; }

    public int SequenceCount { get; private set; }

    public double LargestPayoff { get; private set; }

    public static SequenceTree Of(Game game)
    {
        var tree = new SequenceTree(game);
        game.Walk(tree);
        return tree;
    }

    protected override int Enter(int player, long index, int actions)
    {
        if (actions == 1) return Last[player];
        ref int set = ref SetOf[player][index];
        if (set < 0)
        {
            set = Sets[player].Count;
            Sets[player].Add(new Set(Last[player], SequenceCount, actions));
            SequenceCount += actions;
        }
        return Sets[player][set].First;
    }

    protected override void Leaf(ReadOnlySpan<double> payoffs)
    {
        for (int player = 0; player < payoffs.Length; player++)
        {
            double coefficient = Probability * payoffs[player];
            if (coefficient == 0) continue;
            LargestPayoff = Math.Max(LargestPayoff, Math.Abs(payoffs[player]));
            Terms[player].Add(new Term(Last[player], OthersReach(player), coefficient));
        }
    }

    private int OthersReach(int player)
    {
        int source = Empty;
        for (int other = 0; other < Last.Length; other++)
        {
            if (other == player || Last[other] == Empty) continue;
            source = source == Empty ? Last[other] : Joint(player, source, Last[other]);
        }
        return source;
    }

    private int Joint(int player, int left, int right)
    {
        // The odd multiplier keeps keys distinct, and spreads pairs whose halves would cancel in the hash.
        long key = (((long)left << 32) | (uint)right) * 0x2545F4914F6CDD1D;
        ref int joint = ref CollectionsMarshal.GetValueRefOrAddDefault(knownJoints[player], key, out bool known);
        if (!known)
        {
            joint = -2 - Joints[player].Count;
            Joints[player].Add((left, right));
        }
        return joint;
    }

    /// <summary>An information set: the sequence that leads to it, and those of its actions, from <c>First</c> on.</summary>
    public readonly record struct Set(int Parent, int First, int Actions);
}

/// <summary>One term of a sparse product: row += coefficient × source.</summary>
internal readonly record struct Term(int Row, int Source, double Coefficient);
