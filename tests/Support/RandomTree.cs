using System.Text;

namespace Cfr.Tests;

/// <summary>
/// A random game of perfect recall, kept as a plain tree so that tests can score it without the engine. Each move is
/// shown to each other player or hidden at random, and a player's information set is all that the player has seen.
/// </summary>
internal sealed class RandomTree
{
    public const int Chance = -1;

    private const int NoInfoset = 0;

    private readonly Random random;
    private readonly bool zeroSum;

    // For each player, the information sets by what the player has seen.
    private readonly Dictionary<string, (int Number, int Actions)>[] infosets;

    public RandomTree(int seed, int players, bool zeroSum, int depth = 5)
    {
        random = new Random(seed);
        Players = players;
        this.zeroSum = zeroSum;
        infosets = [.. Enumerable.Range(0, players).Select(_ => new Dictionary<string, (int, int)>())];
        Root = NewNode([.. Enumerable.Repeat("", players)], depth, mayEnd: false);
    }

    /// <summary>Two-player zero-sum games.</summary>
    public static Gen<RandomTree> ZeroSum { get; } =
        Gen.Int.Select(seed => new RandomTree(seed, players: 2, zeroSum: true));

    /// <summary>General-sum games of one to four players.</summary>
    public static Gen<RandomTree> Any { get; } =
        Gen.Select(Gen.Int, Gen.Int[1, 4], (seed, players) => new RandomTree(seed, players, zeroSum: false));

    public int Players { get; }

    public Node Root { get; }

    public Game ToGame() => GameFile.Parse(ToString());

    /// <summary>The game as a Gambit .efg file.</summary>
    public override string ToString()
    {
        IEnumerable<string> names = Enumerable.Range(1, Players).Select(player => $"\"P{player}\"");
        var text = new StringBuilder($"EFG 2 R \"random\" {Braced(names)}\n");

        // Every leaf is an outcome of its own, and every chance node a set of its own.
        int lastNumber = 0;
        void Write(Node node)
        {
            if (node.IsLeaf)
            {
                lastNumber++;
                text.AppendLine(Line($"t \"\" {lastNumber} \"\" {Braced(node.Payoffs)}"));
            }
            else if (node.Player == Chance)
            {
                lastNumber++;
                IEnumerable<string> branches = node.Weights.Select(weight => $"\"\" {weight}/{node.Weights.Sum()}");
                text.AppendLine(Line($"c \"\" {lastNumber} \"\" {Braced(branches)} 0"));
            }
            else
            {
                IEnumerable<string> actions = node.Children.Select((_, action) => $"\"a{action}\"");
                text.AppendLine(Line($"p \"\" {node.Player + 1} {node.Infoset} \"\" {Braced(actions)} 0"));
            }
            Array.ForEach(node.Children, Write);
        }
        Write(Root);
        return text.ToString();
    }

    private static string Line(FormattableString text) => FormattableString.Invariant(text);

    private static string Braced<T>(IEnumerable<T> items) => $"{{ {string.Join(' ', items)} }}";

    private bool OneIn(int count) => random.Next(count) == 0;

    /// <param name="seen">For each player, all that it has seen and done.</param>
    /// <param name="depth">The most moves that may follow.</param>
    /// <param name="mayEnd">Whether the node may be a leaf above that depth.</param>
    private Node NewNode(string[] seen, int depth, bool mayEnd)
    {
        if (depth == 0 || (mayEnd && OneIn(8))) return NewLeaf();

        int mover = OneIn(5) ? Chance : random.Next(Players);
        int actions = OneIn(10) ? 1 : random.Next(2, 5);
        int infoset = NoInfoset;
        if (mover != Chance)
        {
            // A set that is already known keeps its number and its actions.
            infosets[mover].TryAdd(seen[mover], (infosets[mover].Count + 1, actions));
            (infoset, actions) = infosets[mover][seen[mover]];
        }

        bool[] seesMove = [.. seen.Select(_ => OneIn(3))];
        string SeenAfter(int action, int player)
        {
            if (player == mover) return $"{seen[player]}[{action}]";
            return seesMove[player] ? $"{seen[player]}{action}" : seen[player];
        }

        int[] weights = [.. Enumerable.Range(0, actions).Select(_ => random.Next(1, 9))];
        var children = new Node[actions];
        for (int action = 0; action < actions; action++)
        {
            string[] seenAfter = [.. seen.Select((_, player) => SeenAfter(action, player))];
            children[action] = NewNode(seenAfter, depth - 1, mayEnd: true);
        }
        return new Node(mover, infoset, weights, children, Payoffs: []);
    }

    private Node NewLeaf()
    {
        double[] payoffs = [.. Enumerable.Range(0, Players).Select(_ => (random.NextDouble() * 10) - 5)];
        if (zeroSum) payoffs[1] = -payoffs[0];
        return new Node(Chance, NoInfoset, Weights: [], Children: [], payoffs);
    }

    /// <param name="Player">Who moves, counted from 0. It is <see cref="Chance"/> at a leaf too.</param>
    /// <param name="Infoset">The number of the player's set, counted from 1.</param>
    /// <param name="Weights">Where chance moves, numbers in proportion to its probabilities.</param>
    /// <param name="Children">The node after each action.</param>
    /// <param name="Payoffs">At a leaf, what each player gets.</param>
    internal sealed record Node(int Player, int Infoset, int[] Weights, Node[] Children, double[] Payoffs)
    {
        public bool IsLeaf => Children.Length == 0;

        public double ChanceProbability(int branch) => (double)Weights[branch] / Weights.Sum();
    }
}
