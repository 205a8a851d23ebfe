using System.Text;

namespace Cfr.Tests;

/// <summary>
/// A random game of perfect recall, kept as a plain tree so that tests can score it without the engine.
/// Each move is shown to each other player or hidden at random, and a player's set is all that the player has seen.
/// </summary>
internal sealed class RandomTree
{
    public const int Chance = -1;

    private readonly Random random;
    private readonly bool zeroSum;
    private readonly Dictionary<string, (int Number, int Actions)>[] sets;

    public RandomTree(int seed, int players, bool zeroSum, int depth = 5)
    {
        (random, Players, this.zeroSum) = (new Random(seed), players, zeroSum);
        sets = [.. Enumerable.Range(0, players).Select(_ => new Dictionary<string, (int, int)>())];
        Root = Grow([.. Enumerable.Repeat("", players)], depth, mayEnd: false);
    }

    public static Gen<RandomTree> ZeroSum { get; } = Gen.Int.Select(seed => new RandomTree(seed, 2, zeroSum: true));

    public static Gen<RandomTree> Any { get; } = Gen.Select(Gen.Int, Gen.Int[1, 4], (seed, players) => new RandomTree(seed, players, zeroSum: false));

    public int Players { get; }

    public Node Root { get; }

    public Game ToGame() => GameFile.Parse(ToString());

    public override string ToString()
    {
        var text = new StringBuilder($"EFG 2 R \"random\" {{ {string.Join(' ', Enumerable.Range(1, Players).Select(player => $"\"P{player}\""))} }}\n");
        int numbered = 0;
        void Write(Node node)
        {
            text.AppendLine(node switch
            {
                { Payoffs: not null } => $"t \"\" {++numbered} \"\" {{ {string.Join(' ', node.Payoffs)} }}",
                { Player: Chance } => $"c \"\" {++numbered} \"\" {{ {string.Join(' ', node.Weights.Select(weight => $"\"\" {weight}/{node.Weights.Sum()}"))} }} 0",
                _ => $"p \"\" {node.Player + 1} {node.Set} \"\" {{ {string.Join(' ', node.Children.Select((_, action) => $"\"a{action}\""))} }} 0",
            });
            Array.ForEach(node.Children, Write);
        }
        Write(Root);
        return text.ToString();
    }

    private Node Grow(string[] seen, int depth, bool mayEnd)
    {
        if (depth == 0 || (mayEnd && random.Next(8) == 0))
        {
            double[] payoffs = [.. seen.Select(_ => (random.NextDouble() * 10) - 5)];
            if (zeroSum) payoffs[1] = -payoffs[0];
            return new Node(Chance, 0, [], [], payoffs);
        }
        int player = random.Next(5) == 0 ? Chance : random.Next(Players);
        (int set, int actions) = (0, random.Next(10) == 0 ? 1 : random.Next(2, 5));
        if (player != Chance && !sets[player].TryAdd(seen[player], (sets[player].Count + 1, actions))) actions = sets[player][seen[player]].Actions;
        if (player != Chance) set = sets[player][seen[player]].Number;
        bool[] sees = [.. seen.Select(_ => random.Next(3) == 0)];
        Node Branch(int action) => Grow(
            [.. seen.Select((past, other) => other == player ? $"{past}[{action}]" : sees[other] ? $"{past}{action}" : past)], depth - 1, mayEnd: true);
        return new Node(player, set, [.. Enumerable.Range(0, actions).Select(_ => random.Next(1, 9))], [.. Enumerable.Range(0, actions).Select(Branch)], null);
    }

    internal sealed record Node(int Player, int Set, int[] Weights, Node[] Children, double[] Payoffs)
    {
        public double Odds(int branch) => (double)Weights[branch] / Weights.Sum();
    }
}
