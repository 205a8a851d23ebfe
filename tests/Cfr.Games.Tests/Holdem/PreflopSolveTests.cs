using Cfr.Games.Poker;
using Cfr.Games.Solutions;

namespace Cfr.Games.Tests;

/// <summary>The values of spots that start before the flop.</summary>
public sealed class PreflopSolveTests : IDisposable
{
    private static readonly Icm Bubble = new() { Payouts = [50, 30, 20], Stacks = [6, 11, 9, 2] };

    private readonly TemporaryFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    /// <summary>The figures come from an independent solver that counted every board for every pair of hands.</summary>
    [Fact]
    public void Push_or_fold_has_its_known_solution()
    {
        using var solver = new Solver(Samples.Game("push_or_fold.toml"));
        Report report = solver.Run(new StopRule { Target = 5e-5 }, Cancellation);
        Solves.AssertClose([0.045371, -0.045371], report.Values, 1e-4);
        Assert.Equal(0.5828, solver.Node("").Probabilities[1], 0.01);
        Assert.Equal(100 * report.Exploitability / 1.5, report.PercentOfPot.Value, 1e-12);
    }

    [Fact]
    public void Values_count_the_blinds_the_antes_and_the_dead_money_but_no_rake_on_a_fold()
    {
        Spot spot = PreflopSpots.PushOrFold(stack: 10);
        spot = spot with
        {
            OopRange = "AsKh",
            IpRange = "AhKs",
            Pot = 2,
            Rake = 0.1,
            Preflop = spot.Preflop with { Ante = 0.25m },
        };

        // The small blind folds half the time, and the big blind a quarter. The all-in is even, and is raked 2.2.
        const double AllIn = (2 - 2.2) / 2;
        double[] expected = [(2.75 / 2) - (1.25 / 4) + (AllIn / 4), (-0.75 / 2) + (3.25 / 4) + (AllIn / 4)];
        using var solver = new Solver(spot.ToGame());
        Solves.AssertClose(expected, solver.Measure().Values, 1e-5);
    }

    /// <summary>With all flops there is no correction, so the sweeps of every board must add up to the table.</summary>
    [Fact]
    public void Checking_through_on_all_flops_gives_the_all_in_equities()
    {
        var spot = new Spot { Deck = "short", Stack = 2, OopRange = "AKs", IpRange = "QQ", RemoveLines = ["f"] };
        Game checkedThrough = (spot with { Preflop = PreflopSpots.Blinds with { Flops = "all" } }).ToGame();
        Game allIn = (spot with { Stack = 1, Preflop = PreflopSpots.Blinds }).ToGame();
        Assert.Null(((PokerGame)checkedThrough).CheckDownCorrections);

        using var onFlops = new Solver(checkedThrough);
        using var fromTable = new Solver(allIn);
        double equity = fromTable.Node("").Equity.Value;
        Solves.AssertClose([1 - (2 * equity), (2 * equity) - 1], onFlops.Measure().Values, 1e-5);
    }

    [Fact]
    public void Checking_through_on_any_flops_gives_the_all_in_values()
    {
        var spot = new Spot
        {
            OopRange = "AKs, 55",
            IpRange = "AKo:0.5, 5s4s",
            RemoveLines = ["f"],
            Stack = 2,
            Preflop = PreflopSpots.Blinds with { Flops = "5s5h5d" },
        };
        using var onFlops = new Solver(spot.ToGame());
        using var fromTable = new Solver((spot with { Stack = 1 }).ToGame());
        Solves.AssertClose(fromTable.Measure().Values, onFlops.Measure().Values, 1e-5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_public_tree_agrees_with_the_tree_of_histories(bool isForPrizes)
    {
        Game game = (PreflopSpots.OnTwoFlops() with { Icm = isForPrizes ? Bubble : null }).ToGame();
        using var onPublicTree = new Solver(game);
        Report actual = onPublicTree.RunTo(4);

        using Solver inSequenceForm = Solver.Holding(
            game,
            new SolverOptions { Form = GameForm.Sequence },
            mergesSuits: false,
            holder => InfosetStrategyCopy.Run(onPublicTree, holder, player: null));
        Report expected = inSequenceForm.Measure();
        Assert.Equal(GameForm.Sequence, inSequenceForm.Plan.Form);
        Solves.AssertClose([.. expected.Values, .. expected.Gains], [.. actual.Values, .. actual.Gains], 1e-5);
        Assert.Equal(isForPrizes, !game.ConstantSum);
        if (!isForPrizes) Assert.Equal(0, actual.Values.Sum(), 1e-5);
        Assert.Equal(game.Size.Infosets.Sum(count => (long)count), game.Infosets().Count());
    }

    [Fact]
    public void A_solution_file_has_the_nodes_the_measure_and_the_subgames_of_its_solve()
    {
        Game game = (PreflopSpots.OnTwoFlops() with { Icm = Bubble }).ToGame();
        using var solver = new Solver(game);
        Report report = solver.RunTo(30);
        Solution.Of(solver).Save(folder["a.solution"], Street.Flop);
        using var solution = Solution.Open(folder["a.solution"]);

        foreach (string line in new[] { "", "a", "a c", "r2 c", "r2 c AdTd6d", "r2 c 8c8d8h a c" })
        {
            IEnumerable<double> FiguresOf(PokerNode node) =>
                node.Ranges.SelectMany(range => new[] { range.Equity.Value, range.Value.Value });
            Solves.AssertClose(FiguresOf(solver.Node(line)), FiguresOf(solution.Node(line)), 1e-3);
        }
        Solves.AssertClose(report.Values, solver.Node("").Ranges.Select(range => range.Value.Value), 1e-4);
        Solves.AssertClose(report.Values, solution.Measure(Cancellation).Values, 0.01 * game.PotValue.Value);

        // The same play on a flop of its own has the same prize equity.
        const string Line = "r2 c AdTd6d";
        Game subgame = Spots.Parse(solution.Subgame(Line));
        Assert.Equal((4.5, 3.75), (subgame.Pot, subgame.FindDecision("").Stack));
        using var ofSubgame = new Solver(subgame);
        double afterFold = solver.Node($"{Line} a f").Ranges[1].Value.Value;
        Assert.Equal(afterFold, ofSubgame.Node("a f").Ranges[1].Value.Value, 1e-9);

        string[] flops = ["AsTs6s", "8s8h8d"];
        Assert.Equal(flops, Spots.Parse(solution.Subgame("r2 c")).AsStudy().Flops.Select(flop => flop.Name));

        // The ranges tell spades and hearts from the other suits, so each flop has three rows.
        AggregateReport byFlop = solution.Aggregate("r2 c", AggregateBy.Flop);
        Assert.Equal(flops, byFlop.Rows.Chunk(3).Select(rows => rows[0].Name));
    }

    [Fact]
    public void Locks_hold_before_the_flop_and_on_a_named_river()
    {
        static SpotLock Always(string action, string line) =>
            new() { Line = line, Play = new Dictionary<string, double> { [action] = 1 } };

        Spot spot = PreflopSpots.OnTwoFlops() with
        {
            Locks = [Always("r2", ""), Always("c", "r2"), Always("a", "r2 c | x x | x x Qh x")],
        };
        using var solver = new Solver(spot.ToGame());
        solver.RunTo(2);
        Assert.Equal([0, 1, 0], solver.Node("").Probabilities);
        Assert.Equal([0, 1], solver.Node("r2 c AdTd6d x x 7c x x Qh x").Probabilities);
        Assert.False(solver.Node("r2 c AdTd6d x x Qh x x 7c x").IsLocked);
    }
}
