using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Sampling;

/// <summary>
/// A game whose histories have been listed in one array, with a learner at every set from the start. A traversal of it
/// makes no state and looks up no name.
/// </summary>
internal sealed class SampledTree : SampledGame, ITreeVisitor
{
    /// <summary>What a leaf takes with its share of the inner nodes, apart from its payoffs.</summary>
    public const int BytesPerLeaf = 3 * 24;

    private const int NoLearner = -1;

    // Each node's children lie side by side.
    private Node[] nodes = new Node[1];
    private int nodeCount = 1;

    private readonly Arena<double> payoffsAndChances = new();

    // For each player, the bits of the learner's number at each index, and the reverse.
    private readonly int[][] learnerOfIndex;
    private readonly List<long>[] indexOfLearner;

    // While the game is walked, the nodes that are still to be visited, with the next one on top.
    private readonly Stack<int> unvisited = new([0]);

    public SampledTree(Game game, Kernel<double> kernel)
        : base(game, kernel)
    {
        learnerOfIndex = [.. game.Players.Select((_, player) => new int[game.IndexLimit(player)])];
        Array.ForEach(learnerOfIndex, ofPlayer => Array.Fill(ofPlayer, NoLearner));
        indexOfLearner = [.. game.Players.Select(_ => new List<long>())];

        // If every node has at least two branches, this is room for all.
        Array.Resize(ref nodes, 2 * (int)game.Facts.Leaves);
        game.Walk(this);
    }

    public override Traversal NewTraversal(TraversalSettings settings) =>
        new Traversal<Histories, int>(new Histories(nodes), settings, new SampleLog(Partitions.Length));

    public override LearnerNumber? Find(int player, long index)
    {
        int bits = learnerOfIndex[player][index];
        return bits == NoLearner ? null : new LearnerNumber(bits);
    }

    public override long IndexInGame(int player, LearnerNumber number) => indexOfLearner[player][number.Bits];

    public override void Dispose()
    {
        payoffsAndChances.Dispose();
        base.Dispose();
    }

    void ITreeVisitor.Chance(ReadOnlySpan<double> probabilities, IReadOnlyList<string>? labels)
    {
        bool isUniform = !probabilities.ContainsAnyExcept(probabilities[0]);
        if (isUniform)
        {
            AddNode(Mover.Chance, probabilities.Length, numbers: default, learner: Node.Uniform);
            return;
        }
        Address<double> cumulative = payoffsAndChances.Add(probabilities);
        for (int branch = 1; branch < probabilities.Length; branch++)
            cumulative[branch] += cumulative[branch - 1];
        AddNode(Mover.Chance, probabilities.Length, cumulative, learner: 0);
    }

    void ITreeVisitor.Decision(int player, long index, int actions)
    {
        LearnerNumber number = Find(player, index) ?? AddLearner(player, index, actions);
        AddNode(player, actions, LearnerOf(player, number).StrategyRow, number.Bits);
    }

    void ITreeVisitor.Terminal(ReadOnlySpan<double> payoffs) =>
        AddNode(Mover.End, branches: 0, payoffsAndChances.Add(payoffs), learner: 0);

    /// <summary>Learners are numbered as the walk meets them, which hands them to the partitions in turn.</summary>
    private LearnerNumber AddLearner(int player, long index, int actions)
    {
        var number = new LearnerNumber(indexOfLearner[player].Count);
        Partitions[number.PartitionOf(player)].Add(actions);
        learnerOfIndex[player][index] = number.Bits;
        indexOfLearner[player].Add(index);
        return number;
    }

    private void AddNode(int mover, int branches, Address<double> numbers, int learner)
    {
        int firstChild = nodeCount;
        nodeCount += branches;
        if (nodeCount > nodes.Length) Array.Resize(ref nodes, nodeCount + (nodeCount / 4));
        nodes[unvisited.Pop()] = new Node(numbers, mover, firstChild, branches, learner);
        for (int child = nodeCount - 1; child >= firstChild; child--)
            unvisited.Push(child);
    }

    /// <param name="Numbers">A player's strategy, chance's cumulative probabilities, or the payoffs.</param>
    /// <param name="Mover">As <see cref="IHistories{THistory}.MoverAt"/>.</param>
    /// <param name="FirstChild">Its place in the array.</param>
    /// <param name="Branches">The number of children.</param>
    /// <param name="Learner">The bits of a player's <see cref="LearnerNumber"/>.</param>
    private readonly record struct Node(Address<double> Numbers, int Mover, int FirstChild, int Branches, int Learner)
    {
        /// <summary>In place of a learner, marks chance with equally likely branches and no numbers.</summary>
        public const int Uniform = 1;
    }

    private readonly struct Histories(Node[] nodes) : IHistories<int>
    {
        public int Root => 0;

        [MethodImpl(Jit.Inline)]
        public int MoverAt(int history) => nodes[history].Mover;

        [MethodImpl(Jit.Inline)]
        public Decision DecisionAt(int history, int player)
        {
            ref readonly Node node = ref nodes[history];
            return new Decision(new LearnerNumber(node.Learner), node.Numbers.Span(0, node.Branches));
        }

        [MethodImpl(Jit.Inline)]
        public double PayoffAt(int history, int player) => nodes[history].Numbers[player];

        [MethodImpl(Jit.Inline)]
        public int After(int history, int action) => nodes[history].FirstChild + action;

        [MethodImpl(Jit.Inline)]
        public int AfterChance(int history, ref RandomStream random)
        {
            ref readonly Node node = ref nodes[history];
            if (node.Learner == Node.Uniform) return node.FirstChild + random.NextBelow(node.Branches);
            return node.FirstChild + FirstAbove(node.Numbers.Span(0, node.Branches), random.Next());
        }

        /// <summary>A binary search, which never gives a branch of probability zero but by rounding.</summary>
        [MethodImpl(Jit.Hot)]
        private static int FirstAbove(ReadOnlySpan<double> cumulative, double drawn)
        {
            int low = 0;
            int high = cumulative.Length - 1;
            while (low < high)
            {
                int middle = (low + high) / 2;
                if (cumulative[middle] > drawn)
                    high = middle;
                else
                    low = middle + 1;
            }
            return low;
        }
    }
}
