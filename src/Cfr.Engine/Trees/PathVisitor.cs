using System.Runtime.InteropServices;

namespace Cfr.Engine.Trees;

/// <summary>Follows the path to the current node on a stack of its own, so that no tree is too deep.</summary>
internal abstract class PathVisitor(int players) : ITreeVisitor
{
    /// <summary>The sequence of a player who has not yet acted.</summary>
    public const int Empty = -1;

    private const int ByChance = -1;

    private readonly List<Fork> forks = [];
    private readonly List<double> odds = [];

    /// <summary>Each player's last sequence on the path.</summary>
    protected int[] Last { get; } = [.. Enumerable.Repeat(Empty, players)];

    /// <summary>The moves on the path.</summary>
    protected int Depth => forks.Count;

    /// <summary>The product of the chance probabilities on the path.</summary>
    protected double Probability { get; private set; } = 1;

    public virtual void Chance(ReadOnlySpan<double> odds, IReadOnlyList<string>? labels)
    {
        forks.Add(new Fork { Player = ByChance, First = this.odds.Count, Branches = odds.Length, Probability = Probability });
        this.odds.AddRange(odds);
        Probability *= odds[0];
    }

    public void Decision(int player, long index, int actions)
    {
        int first = Enter(player, index, actions);
        forks.Add(new Fork { Player = player, First = first, Branches = actions, Before = Last[player] });
        Last[player] = first;
    }

    public void Terminal(ReadOnlySpan<double> payoffs)
    {
        Leaf(payoffs);
        while (forks.Count > 0)
        {
            ref Fork fork = ref CollectionsMarshal.AsSpan(forks)[^1];
            bool more = ++fork.Taken < fork.Branches;
            if (fork.Player != ByChance) Last[fork.Player] = more ? fork.First + fork.Taken : fork.Before;
            else Probability = more ? fork.Probability * odds[fork.First + fork.Taken] : fork.Probability;
            if (more) return;
            if (fork.Player == ByChance) CollectionsMarshal.SetCount(odds, fork.First);
            forks.RemoveAt(forks.Count - 1);
        }
    }

    /// <summary>Gives the sequence of the set's first action; those of its other actions follow it.</summary>
    protected abstract int Enter(int player, long index, int actions);

    protected abstract void Leaf(ReadOnlySpan<double> payoffs);

    private struct Fork
    {
        public int Player, First, Branches, Taken, Before;
        public double Probability;
    }
}
