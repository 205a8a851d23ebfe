using Cfr.Engine.Tests.Oracles;
using static Cfr.Engine.Tests.EngineSolves;
using static Cfr.Engine.Tests.OwnSolves;
using Node = Cfr.Tests.RandomTree.Node;

namespace Cfr.Engine.Tests;

/// <summary>Regrets, counterfactual values and reach between two iterations.</summary>
public sealed class InspectionTests
{
    [Fact]
    public void Values_and_reach_are_the_sums_over_the_histories()
    {
        RandomTree.Any.ForAll(10, tree =>
        {
            using Solver solver = Solves.Start(tree.ToGame());
            solver.RunTo(3);
            IReadOnlyList<double> Current(Node node) =>
                node.Children.Length == 1 ? [1] : solver.Inspect(node.Player + 1, node.Infoset).CurrentStrategy;

            foreach (Infoset set in solver.Game.Choices())
            {
                var histories = Histories(tree.Root, set, Current, own: 1, others: 1).ToArray();
                double Value(int action) => histories.Sum(history =>
                    history.Others * TreeWalker.Value(history.Node.Children[action], set.Player - 1, Current));

                InfosetReading reading = solver.Inspect(set);
                Solves.AssertClose(set.Actions.Select((_, action) => Value(action)), reading.Values, 1e-12);
                Assert.Equal(histories[0].Own, reading.Reach, 1e-12);
                Assert.Equal(histories.Sum(history => history.Others), reading.OthersReach, 1e-12);
            }
        });
    }

    [Theory]
    [InlineData("cfr", 64, 1e-12)]
    [InlineData("cfr", 32, 1e-5)]
    [InlineData("cfr", 16, 5e-3)]
    [InlineData("hedge", 64, 1e-12)]
    [InlineData("hedge", 32, 1e-5)]
    [InlineData("cfr:phi=internal", 64, 1e-12)]
    [InlineData("cfr:phi=swap", 32, 1e-5)]
    public void Regrets_are_the_sums_of_their_changes(string algorithm, int precision, double tolerance)
    {
        Game game = River();
        string simultaneous = WithSettings(algorithm, "updates=simultaneous");
        using Solver solver = Solves.Start(game, simultaneous, precision: precision);
        Infoset[] sets = [.. game.Choices().Where(set => set.Number % 17 == 1)];
        InfosetReading[] before = Array.ConvertAll(sets, solver.Inspect);
        for (int t = 1; t <= 3; t++)
        {
            solver.RunTo(t);
            InfosetReading[] after = Array.ConvertAll(sets, solver.Inspect);
            foreach ((InfosetReading old, InfosetReading now) in before.Zip(after))
            {
                IEnumerable<double> expected = old.Regrets.Zip(Changes(old, algorithm), (sum, change) => sum + change);
                Solves.AssertClose(expected, now.Regrets, tolerance * 10);
            }
            before = after;
        }
    }

    // Hedge leaves no ties for rounding to decide, so both forms have one strategy.
    [Theory]
    [InlineData("turn")]
    [InlineData("three rounds")]
    [InlineData("prizes")]
    public void The_public_tree_reads_as_the_sequence_form_does(string name)
    {
        Game game = name switch
        {
            "turn" => Turn(),
            "three rounds" => GameFile.Load(Samples.Fixture("v2-three-rounds.game")),
            _ => Samples.Game("bubble_river.toml"),
        };
        using Solver exact = Solves.Start(game, "hedge:eta=3", precision: 64);
        using Solver onTree = Solves.Start(game, "hedge:eta=3", precision: 32);
        exact.RunTo(3);
        onTree.RunTo(3);
        foreach (Infoset set in game.Choices().Where(set => set.Number % 37 == 1))
        {
            InfosetReading expected = exact.Inspect(set);
            InfosetReading actual = onTree.Inspect(set);
            double tolerance = 1e-4 * expected.OthersReach * game.Facts.PayoffRange;
            Solves.AssertClose(expected.CurrentStrategy, actual.CurrentStrategy, 1e-4);
            Solves.AssertClose(expected.Values, actual.Values, tolerance + (1e-4 * Math.Abs(expected.Values[0])));
            Solves.AssertClose(expected.Regrets, actual.Regrets, 10 * tolerance);
            Assert.Equal(expected.Reach, actual.Reach, 1e-4);
            Assert.Equal(expected.OthersReach, actual.OthersReach, 1e-4 * expected.OthersReach);
        }
    }

    [Theory]
    [InlineData("olh+", 64)]
    [InlineData("olh+", 32)]
    [InlineData("olh+", 16)]
    [InlineData("minimizer", 64)]
    public void Inspecting_changes_no_bit(string rule, int precision)
    {
        Game game = Samples.Game("leduc.game");
        using Solver plain = Start(game, Named(rule), precision);
        using Solver inspected = Start(game, Named(rule), precision);
        for (int t = 1; t <= 10; t++)
        {
            inspected.RunTo(t);
            inspected.Inspect(player: 1 + (t % 2), number: 1 + (t % 6));
        }
        Assert.Equal(plain.RunTo(12).Gains, inspected.RunTo(12).Gains);
        Assert.Equal(plain.StrategyBytes(), inspected.StrategyBytes());
    }

    [Fact]
    public void What_has_no_learner_is_refused()
    {
        Game game = GameFile.Parse("""EFG 2 R "forced" { "A" } p "" 1 1 "only" { "go" } 0 t "" 1 "" { 1 }""");
        using var solver = new Solver(game);
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => solver.Inspect(1, "only"));
        Assert.Contains("one action", error.Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.Inspect(1, "another"));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.Inspect(2, 1));

        using var uniform = Solver.Open(Samples.Game("kuhn.game"));
        Assert.Throws<InvalidOperationException>(() => uniform.Inspect(1, 1));
    }

    /// <summary>What one round adds to each regret, as docs/algorithms.md defines it for the kind of regret.</summary>
    private static IEnumerable<double> Changes(InfosetReading reading, string algorithm)
    {
        IReadOnlyList<double> values = reading.Values;
        IReadOnlyList<double> strategy = reading.CurrentStrategy;
        int[] actions = [.. Enumerable.Range(0, values.Count)];
        double Mean(IReadOnlyList<double> weights) => actions.Sum(action => values[action] * weights[action]);

        IEnumerable<double> OfMoves(int from) =>
            actions.Where(to => to != from).Select(to => strategy[from] * (values[to] - values[from]));
        IEnumerable<double> OfLearner(int from)
        {
            IEnumerable<double> regrets = reading.Regrets.Skip(from * values.Count).Take(values.Count);
            double earned = Mean(ScalarRows.Normalise([.. regrets.Select(regret => Math.Max(0, regret))]));
            return values.Select(value => strategy[from] * (value - earned));
        }

        if (algorithm.Contains("internal")) return actions.SelectMany(OfMoves);
        if (algorithm.Contains("swap")) return actions.SelectMany(OfLearner);
        return values.Select(value => value - Mean(strategy));
    }

    private static IEnumerable<(Node Node, double Own, double Others)> Histories(
        Node node, Infoset set, Profile profile, double own, double others)
    {
        bool isOwn = node.Player == set.Player - 1;
        if (isOwn && node.Infoset == set.Number) return [(node, own, others)];
        return node.Children.SelectMany((child, branch) =>
        {
            double probability = TreeWalker.Probability(node, branch, profile);
            return isOwn
                ? Histories(child, set, profile, own * probability, others)
                : Histories(child, set, profile, own, others * probability);
        });
    }
}
