using Cfr.Engine;
using Cfr.Games;
using static Cfr.Benchmarks.PayoffDistribution;
using static Cfr.Benchmarks.RandomGames;

namespace Cfr.Benchmarks;

/// <summary>Games of one kind, for which <see cref="ConvergenceBenchmark"/> gives a mean.</summary>
internal sealed record GameGroup(string Name, Game[] Games);

/// <summary>
/// Zero-sum games for two, in two sets that share no game. Choose settings on the first alone. A game that has had a
/// part in a choice must leave the second.
/// </summary>
internal static class ConvergenceGames
{
    public static GameGroup[] Tuning() =>
    [
        new("usual benchmarks",
        [
            Family("kuhn"),
            Family("leduc", "ranks = 3"),
            Family("leduc", "ranks = 5"),
            Family("leduc", "ranks = 9"),
            Family("leduc", "ranks = 13"),
            Family("liars-dice", "faces = 4"),
            Family("liars-dice", "faces = 5"),
            Family("liars-dice", "faces = 6"),
            Family("liars-dice", "faces = 3", "dice = 2"),
            Family("goofspiel", "cards = 4"),
            Family("goofspiel", "cards = 5"),
            Family("goofspiel", "cards = 6"),
            Family("battleship"),
            Family("battleship", "width = 3"),
        ]),
        new("other families",
        [
            Family("goofspiel", "cards = 5", "payoff = points"),
            Family("goofspiel", "cards = 4", "prizes = random"),
            Family("goofspiel", "cards = 5", "bids = open"),
            Family("oshi-zumo", "coins = 8", "size = 2", "min_bid = 1"),
            Family("oshi-zumo", "coins = 6", "size = 1", "horizon = 4"),
            Family("dark-hex", "rows = 3", "columns = 2"),
        ]),
        new("random tables",
        [
            Table(seed: 1, 30, 30, Uniform),
            Table(seed: 2, 50, 50, Normal),
            Table(seed: 3, 100, 100, Uniform),
            Table(seed: 4, 100, 100, Normal),
            Table(seed: 5, 60, 240, Uniform),
            Table(seed: 6, 200, 200, Normal),
            Table(seed: 7, 200, 200, Uniform),
            Table(seed: 8, 300, 300, Uniform),
        ]),
        new("random trees",
        [
            Tree(seed: 11, signals: 4, actions: 3, "oooo"),
            Tree(seed: 12, signals: 10, actions: 3, "oooo"),
            Tree(seed: 13, signals: 6, actions: 2, "oooooooo"),
            Tree(seed: 14, signals: 3, actions: 3, "hohoho"),
            Tree(seed: 15, signals: 1, actions: 5, "ohhooh"),
            Tree(seed: 16, signals: 5, actions: 5, "hhoo"),
        ]),
    ];

    public static GameGroup[] HeldOut() =>
    [
        new("families",
        [
            Family("leduc", "ranks = 4"),
            Family("leduc", "ranks = 7"),
            Family("leduc", "ranks = 11"),
            Family("leduc", "ranks = 17"),
            Family("liars-dice", "faces = 7"),
            Family("liars-dice", "faces = 2", "dice = 3"),
            Family("goofspiel", "cards = 6", "payoff = points"),
            Family("goofspiel", "cards = 4", "prizes = random", "payoff = points"),
            Family("goofspiel", "cards = 4", "prizes = random", "bids = open"),
            Family("goofspiel", "cards = 6", "bids = open", "payoff = points"),
            Family("battleship", "width = 3", "shots = 2"),
            Family("battleship", "ships = [1, 2]", "values = [1, 2]"),
            Family("battleship", "width = 5", "height = 1"),
            Family("oshi-zumo", "coins = 10", "size = 1", "min_bid = 1"),
            Family("oshi-zumo", "coins = 14", "size = 3", "min_bid = 2"),
            Family("oshi-zumo", "coins = 5", "size = 2", "horizon = 5"),
            Family("dark-hex", "rows = 2", "columns = 3"),
        ]),
        new("random tables",
        [
            Table(seed: 101, 20, 20, Normal),
            Table(seed: 102, 40, 40, Uniform),
            Table(seed: 103, 80, 80, Normal),
            Table(seed: 104, 100, 100, Uniform),
            Table(seed: 105, 150, 150, Normal),
            Table(seed: 106, 400, 100, Normal),
            Table(seed: 107, 200, 200, Uniform),
            Table(seed: 108, 250, 250, Normal),
            Table(seed: 109, 300, 300, Uniform),
            Table(seed: 110, 400, 400, Normal),
            Table(seed: 111, 500, 500, Uniform),
            Table(seed: 112, 700, 700, Normal),
        ]),
        new("random trees",
        [
            Tree(seed: 121, signals: 8, actions: 4, "oooo"),
            Tree(seed: 122, signals: 20, actions: 2, "oooooo"),
            Tree(seed: 123, signals: 5, actions: 3, "oooooo"),
            Tree(seed: 124, signals: 2, actions: 4, "ohohoh"),
            Tree(seed: 125, signals: 4, actions: 2, "hoohhooh"),
            Tree(seed: 126, signals: 1, actions: 10, "hhoh"),
            Tree(seed: 127, signals: 12, actions: 12, "ho"),
            Tree(seed: 128, signals: 3, actions: 6, "ohoo"),
        ]),
    ];

    private static Game Family(string name, params string[] keys)
    {
        string text = $"game = \"{name}\"\n{string.Join('\n', keys)}";
        return GameFile.Parse(text, name);
    }
}
