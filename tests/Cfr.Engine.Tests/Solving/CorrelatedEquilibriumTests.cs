using System.Text.Json.Nodes;
using static Cfr.Engine.Tests.EngineSolves;

namespace Cfr.Engine.Tests;

public sealed class CorrelatedEquilibriumTests : IDisposable
{
    // The payoffs of Shapley's game, in the order of an .nfg file: [column][row][player].
    private static readonly double[] ShapleyPayoffs = [0, 0, 0.1, 1, 1, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 0, 0, 0];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("olh+")]
    [InlineData("pcfr+:phi=swap")]
    public void Shapleys_game_reaches_a_correlated_equilibrium(string algorithm)
    {
        var options = new SolverOptions { Concept = Concept.Ce, Algorithm = Algorithm.Parse(algorithm) };
        using var solver = new Solver(TableGame(actionCounts: [3, 3], ShapleyPayoffs), options);
        var stopRule = new StopRule { Target = 1e-3, Iterations = 50_000 };

        Report report = solver.Run(stopRule, TestContext.Current.CancellationToken);

        JointCell[] cells = [.. JsonNode.Parse(solver.StrategyBytes())["joint"].AsArray().Select(JointCell.Read)];
        double gap = Math.Max(ShapleySwapGain(cells, player: 0), ShapleySwapGain(cells, player: 1));
        Assert.Equal(StopReason.Target, report.StoppedBy);
        Assert.Equal(gap, report.CorrelatedGap.Value, 1e-12);
    }

    [Theory]
    [InlineData("cfr+")]
    [InlineData("dcfr:updates=alternating")]
    public void A_trees_coarse_gap_is_that_of_the_same_game_as_a_table(string algorithm)
    {
        Game table = TableGame(actionCounts: [2, 3, 2], Enumerable.Range(1, 36).Select(i => Math.Sin(i * i)));
        GameFile.Export(table, folder["tree.efg"]);
        Game tree = GameFile.Load(folder["tree.efg"]);
        var options = new SolverOptions { Concept = Concept.Cce, Algorithm = Algorithm.Parse(algorithm) };

        using var onTable = new Solver(table, options);
        using var onTree = new Solver(tree, options);
        onTree.RunTo(4);
        onTree.SaveCheckpoint(folder["run"]);
        using Solver resumedOnTree = Solver.Resume(tree, folder["run"]);

        Assert.Equal(onTable.RunTo(9).CorrelatedGap.Value, resumedOnTree.RunTo(9).CorrelatedGap.Value, 1e-12);
    }

    [Fact]
    public void After_one_round_the_coarse_gap_is_the_largest_gain() => RandomTree.Any.ForAll(15, tree =>
    {
        using var solver = new Solver(tree.ToGame(), new SolverOptions { Concept = Concept.Cce });

        Report report = solver.RunTo(1);

        Assert.Equal(report.Gains.Max(), report.CorrelatedGap.Value, 1e-12);
    });

    [Fact]
    public void Contradictions_are_refused()
    {
        Game kuhn = Samples.Game("kuhn.game");
        string RefusalOf(SolverOptions options) => Solves.Refusal(() => new Solver(kuhn, options));

        Assert.Contains("table games", RefusalOf(new SolverOptions { Concept = Concept.Ce }));
        Assert.Contains("precision 64", RefusalOf(new SolverOptions { Concept = Concept.Cce, Precision = 32 }));
        Assert.Contains("current", RefusalOf(new SolverOptions { Concept = Concept.Cce, Current = true }));
    }

    /// <summary>What a player gains by swapping each recommended action for the best other one.</summary>
    private static double ShapleySwapGain(JointCell[] cells, int player)
    {
        double Payoff(int[] actions) => ShapleyPayoffs[(6 * actions[1]) + (2 * actions[0]) + player];
        double Gain(JointCell cell, int played)
        {
            int[] deviation = [.. cell.Actions];
            deviation[player] = played;
            return cell.Probability * (Payoff(deviation) - Payoff(cell.Actions));
        }

        double total = 0;
        foreach (var withOneRecommendation in cells.GroupBy(cell => cell.Actions[player]))
            total += Enumerable.Range(0, 3).Max(played => withOneRecommendation.Sum(cell => Gain(cell, played)));
        return total;
    }

    /// <summary>A cell of a strategy file's joint play, with its actions counted from 0.</summary>
    private sealed record JointCell(int[] Actions, double Probability)
    {
        public static JointCell Read(JsonNode json)
        {
            int[] actions = [.. json["actions"].AsArray().Select(action => (int)action - 1)];
            return new JointCell(actions, (double)json["probability"]);
        }
    }
}
