using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Trees;

/// <summary>
/// A visitor that knows each player's sequence and chance's reach at the current node. It keeps the path in a list
/// rather than on the call stack, so that no tree is too deep.
/// </summary>
internal abstract class PathVisitor(int players) : ITreeVisitor
{
    /// <summary>The sequence of a player who has not yet acted.</summary>
    public const int EmptySequence = -1;

    private const int ChancePlayer = -1;

    private readonly List<PathNode> path = [];

    // The probabilities of all branches of the chance nodes on the path.
    private readonly List<double> chanceProbabilities = [];

    /// <summary>Each player's last sequence on the path.</summary>
    protected int[] LastSequence { get; } = [.. Enumerable.Repeat(EmptySequence, players)];

    /// <summary>The number of moves on the path.</summary>
    protected int Depth => path.Count;

    /// <summary>The product of the chance probabilities on the path.</summary>
    protected double ChanceReach { get; private set; } = 1;

    public virtual void Chance(ReadOnlySpan<double> probabilities, IReadOnlyList<string>? labels)
    {
        path.Add(new PathNode
        {
            Player = ChancePlayer,
            First = chanceProbabilities.Count,
            Branches = probabilities.Length,
            ChanceReachBefore = ChanceReach,
        });
        chanceProbabilities.AddRange(probabilities);
        ChanceReach *= probabilities[0];
    }

    public void Decision(int player, long index, int actions)
    {
        int firstSequence = VisitDecision(player, index, actions);
        path.Add(new PathNode
        {
            Player = player,
            First = firstSequence,
            Branches = actions,
            SequenceBefore = LastSequence[player],
        });
        LastSequence[player] = firstSequence;
    }

    public void Terminal(ReadOnlySpan<double> payoffs)
    {
        VisitLeaf(payoffs);

        // The next node to be visited is on the next branch of the deepest node that has one left.
        while (path.Count > 0)
        {
            ref PathNode node = ref CollectionsMarshal.AsSpan(path)[^1];
            node.Branch++;
            if (node.Branch < node.Branches)
            {
                EnterBranch(node);
                return;
            }
            Leave(node);
            path.RemoveAt(path.Count - 1);
        }
    }

    /// <summary>Gives the sequence of the set's first action. Those of its other actions follow it.</summary>
    protected abstract int VisitDecision(int player, long index, int actions);

    protected abstract void VisitLeaf(ReadOnlySpan<double> payoffs);

    [MethodImpl(Jit.Inline)]
    private void EnterBranch(in PathNode node)
    {
        if (node.Player == ChancePlayer)
            ChanceReach = node.ChanceReachBefore * chanceProbabilities[node.First + node.Branch];
        else
            LastSequence[node.Player] = node.First + node.Branch;
    }

    [MethodImpl(Jit.Inline)]
    private void Leave(in PathNode node)
    {
        if (node.Player == ChancePlayer)
        {
            ChanceReach = node.ChanceReachBefore;
            CollectionsMarshal.SetCount(chanceProbabilities, node.First);
        }
        else
        {
            LastSequence[node.Player] = node.SequenceBefore;
        }
    }

    private struct PathNode
    {
        public int Player;

        /// <summary>The first branch's sequence, or for chance its place in the list of probabilities.</summary>
        public int First;

        public int Branches;

        /// <summary>The branch that the path takes.</summary>
        public int Branch;

        /// <summary>At a player's node, that player's sequence above it.</summary>
        public int SequenceBefore;

        /// <summary>At a chance node, chance's reach above it.</summary>
        public double ChanceReachBefore;
    }
}
