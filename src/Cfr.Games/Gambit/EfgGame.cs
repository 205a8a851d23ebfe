using System.Runtime.InteropServices;
using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>The game of an .efg file.</summary>
internal sealed class EfgGame : Game
{
    private readonly EfgTree tree;

    public EfgGame(
        SourceText source,
        GambitHeader header,
        EfgTree tree,
        Func<RecallViolation, Exception> refuseImperfectRecall)
        : base(source.Name, header.Title, header.Players, source.Warnings)
    {
        this.tree = tree;
        Facts = GameFactsVisitor.Collect(this, refuseImperfectRecall);
    }

    internal override GameFacts Facts { get; }

    internal override long IndexLimit(int player) => tree.Sets[player].Count;

    internal override long IndexOf(int player, long number) =>
        tree.SetIndexByNumber[player].GetValueOrDefault(number, -1);

    internal override Infoset Describe(int player, long index)
    {
        EfgTree.Set set = tree.Sets[player][(int)index];
        return new Infoset(player, index, set.Number, set.Name, set.Actions);
    }

    /// <summary>Any node may have an outcome, and a leaf pays the sum of those on its path.</summary>
    internal override void Walk(ITreeVisitor visitor)
    {
        int players = Players.Count;

        // A stack of partial sums, with an entry for each player in each: zeros, then one for each outcome on the path.
        List<double> sums = [.. new double[players]];

        // For each of those outcomes, the number of branches that are still open once its node's subtree is complete.
        var openAfterSubtree = new Stack<long>();
        long openBranches = 1;

        foreach (EfgTree.Node node in CollectionsMarshal.AsSpan(tree.Nodes))
        {
            openBranches--;
            if (node.Outcome != EfgTree.NoOutcome)
            {
                foreach (double payoff in tree.PayoffsOf(node.Outcome))
                    sums.Add(sums[^players] + payoff);
                openAfterSubtree.Push(openBranches);
            }

            if (node.Mover == EfgTree.NoMover)
            {
                visitor.Terminal(CollectionsMarshal.AsSpan(sums)[^players..]);
                while (openAfterSubtree.TryPeek(out long open) && open == openBranches)
                {
                    openAfterSubtree.Pop();
                    CollectionsMarshal.SetCount(sums, sums.Count - players);
                }
                continue;
            }

            EfgTree.Set set = tree.Sets[node.Mover][node.Set];
            openBranches += set.Actions.Length;
            if (node.Mover == tree.ChanceMover)
                visitor.Chance(set.Probabilities, set.Actions);
            else
                visitor.Decision(node.Mover, node.Set, set.Actions.Length);
        }
    }
}
