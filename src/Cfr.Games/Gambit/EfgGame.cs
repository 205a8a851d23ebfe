using System.Runtime.InteropServices;
using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>A game tree as its file lists it. Chance is the mover after the last player.</summary>
internal sealed class EfgTree(int players)
{
    public const int Nobody = -1, Nothing = -1;

    public List<Node> Nodes { get; } = [];

    /// <summary>For each mover, in order of first appearance.</summary>
    public List<Set>[] Sets { get; } = [.. Enumerable.Range(0, players + 1).Select(_ => new List<Set>())];

    /// <summary>For each mover, from a set's number to its place in <see cref="Sets"/>.</summary>
    public Dictionary<long, int>[] Indices { get; } = [.. Enumerable.Range(0, players + 1).Select(_ => new Dictionary<long, int>())];

    public List<double> Payoffs { get; } = [];

    public ReadOnlySpan<double> Outcome(int index) => CollectionsMarshal.AsSpan(Payoffs).Slice(index * players, players);

    public readonly record struct Node(int Mover, int Set, int Outcome);

    public readonly record struct Set(long Number, string Name, string[] Actions, double[] Odds, int Offset);
}

/// <summary>The game of an .efg file.</summary>
internal sealed class EfgGame : Game
{
    private readonly EfgTree tree;

    public EfgGame(SourceText source, string title, IReadOnlyList<string> players, EfgTree tree, Func<Forgetting, Exception> refuse)
        : base(source.Name, title, players, source.Warnings)
    {
        this.tree = tree;
        Facts = Survey.Of(this, refuse);
    }

    internal override GameFacts Facts { get; }

    internal override long IndexLimit(int player) => tree.Sets[player].Count;

    internal override long IndexOf(int player, long number) => tree.Indices[player].GetValueOrDefault(number, -1);

    internal override Infoset Describe(int player, long index)
    {
        EfgTree.Set set = tree.Sets[player][(int)index];
        return new Infoset(player, index, set.Number, set.Name, set.Actions);
    }

    internal override void Walk(ITreeVisitor visitor)
    {
        // Outcomes add up along a path. Each one met pushes the new totals, to be dropped when its subtree has no open branch left.
        int players = Players.Count;
        List<double> totals = [.. new double[players]];
        var openWhenDone = new Stack<long>();
        long open = 1;
        foreach (EfgTree.Node node in CollectionsMarshal.AsSpan(tree.Nodes))
        {
            open--;
            if (node.Outcome != EfgTree.Nothing)
            {
                foreach (double payoff in tree.Outcome(node.Outcome)) totals.Add(totals[^players] + payoff);
                openWhenDone.Push(open);
            }
            if (node.Mover == EfgTree.Nobody)
            {
                visitor.Terminal(CollectionsMarshal.AsSpan(totals)[^players..]);
                for (; openWhenDone.TryPeek(out long done) && done == open; openWhenDone.Pop()) CollectionsMarshal.SetCount(totals, totals.Count - players);
                continue;
            }
            EfgTree.Set set = tree.Sets[node.Mover][node.Set];
            open += set.Actions.Length;
            if (node.Mover == players) visitor.Chance(set.Odds, set.Actions);
            else visitor.Decision(node.Mover, node.Set, set.Actions.Length);
        }
    }
}
