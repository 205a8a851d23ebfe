using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

internal enum PayoffDistribution
{
    /// <summary>From -1 to 1.</summary>
    Uniform,

    /// <summary>With mean 0 and variance 1.</summary>
    Normal,
}

/// <summary>Seeded zero-sum games for two, with an independent payoff at each leaf.</summary>
internal static class RandomGames
{
    public static Game Table(int seed, int rows, int columns, PayoffDistribution distribution)
    {
        double[] cells = Draw(seed, rows * columns, distribution);
        string payoffs = string.Join(' ', cells.Select(payoff => FormattableString.Invariant($"{payoff} {-payoff}")));
        string title = $"{rows}×{columns}, {distribution}, seed {seed}";
        return GameFile.Parse($$"""NFG 1 R "{{title}}" { "1" "2" } { {{rows}} {{columns}} } {{payoffs}}""");
    }

    /// <summary>Chance gives each player a private signal, and then the players take turns.</summary>
    /// <param name="seed">It decides the payoffs.</param>
    /// <param name="signals">How many a player may get.</param>
    /// <param name="actions">How many there are in each turn.</param>
    /// <param name="turns">A letter for each turn: o if the opponent sees its move, and h if it is hidden.</param>
    public static Game Tree(int seed, int signals, int actions, string turns)
    {
        int leaves = signals * signals * (int)Math.Pow(actions, turns.Length);
        double[] payoffs = Draw(seed, leaves, PayoffDistribution.Uniform);
        var shape = new TreeShape(Names(signals), Names(actions), turns, payoffs);
        string title = $"{signals} signals, {actions} actions, {turns}, seed {seed}";
        return Game.Define(title, players: 2, new TreeState(shape, Moves: 0, Node: 0, Own: "", Opponents: ""));
    }

    private static string[] Names(int count) => [.. Enumerable.Range(1, count).Select(number => $"{number}")];

    private static double[] Draw(int seed, int count, PayoffDistribution distribution)
    {
        var random = new Random(seed);
        double Uniform() => (2 * random.NextDouble()) - 1;

        // This is the Box-Muller transform.
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.PI * Uniform());

        Func<double> next = distribution == PayoffDistribution.Normal ? Normal : Uniform;
        return [.. Enumerable.Range(0, count).Select(_ => next())];
    }

    private sealed record TreeShape(string[] Signals, string[] Actions, string Turns, double[] Payoffs);

    /// <param name="Shape">The game.</param>
    /// <param name="Moves">The number of signals and turns so far.</param>
    /// <param name="Node">The number of this node among those of its depth.</param>
    /// <param name="Own">What the player knows who moves next, or who gets the next signal.</param>
    /// <param name="Opponents">What the other player knows.</param>
    private sealed record TreeState(TreeShape Shape, int Moves, int Node, string Own, string Opponents) : IGameState
    {
        private const int Players = 2;

        public int Player
        {
            get
            {
                if (IsDealing) return IGameState.Chance;
                return Turn == Shape.Turns.Length ? IGameState.End : (Turn % Players) + 1;
            }
        }

        public IReadOnlyList<string> Actions => IsDealing ? Shape.Signals : Shape.Actions;

        public string Infoset => Own;

        public IReadOnlyList<double> Payoffs => [Shape.Payoffs[Node], -Shape.Payoffs[Node]];

        private bool IsDealing => Moves < Players;

        private int Turn => Moves - Players;

        public IGameState After(int action)
        {
            bool isOpen = !IsDealing && Shape.Turns[Turn] == 'o';
            string opponents = isOpen ? $"{Opponents} {action}" : Opponents;
            int node = (Node * Actions.Count) + action;
            return new TreeState(Shape, Moves + 1, node, Own: opponents, Opponents: $"{Own} {action}");
        }
    }
}
