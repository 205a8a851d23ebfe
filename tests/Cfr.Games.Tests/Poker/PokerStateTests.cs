using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>The rules by which poker is sampled must give the game that is listed.</summary>
public sealed class PokerStateTests
{
    private static readonly Dictionary<string, Func<Game>> Games = new()
    {
        ["Leduc"] = () => Samples.Game("leduc.game"),
        ["three players"] = () => Samples.Game("kuhn3.game"),
        ["side pots"] = () => Samples.Game("short_stacks.game"),
        ["a board before the betting"] = () => Spots.Acpc(holeCards: 1, ranks: 3, suits: 2, boardCards: "1 1"),
        ["weights, rake and a lock"] = () => new Spot
        {
            Board = "Jh8h3s6d",
            Pot = 10,
            Stack = 20,
            OopRange = "AhKh:0.3, 8s8d, QsJs",
            IpRange = "AhJd, QsQd:0.6",
            Rake = 0.05,
            Turn = new StreetSizes { Bet = "50%" },
            River = new StreetSizes { IpBet = "a" },
            Locks = [RandomSpots.Lock(line: "", hands: "8s8d", action: "x")],
        }.ToGame(),
        ["two flops"] = () => (PreflopSpots.OnTwoFlops() with { OopRange = "7s7h", River = new() }).ToGame(),
    };

    public static TheoryData<string> Names { get; } = [.. Games.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Listing_the_rules_gives_the_same_sets_and_the_same_solve(string name)
    {
        Game listed = Games[name]();
        var fromRules = Game.Define(name, listed.Players.Count, listed.Start);
        Assert.Equal(listed.Size.Leaves, fromRules.Size.Leaves);
        foreach (Infoset set in fromRules.Infosets())
            Assert.Equal(listed.FindInfoset(set.Player, set.Name).Actions, set.Actions);

        using Solver expected = Solves.Start(listed, "hedge", precision: 64);
        using Solver actual = Solves.Start(fromRules, "hedge");
        (Report first, Report second) = (expected.RunTo(3), actual.RunTo(3));
        Solves.AssertClose(first.Values.Concat(first.Gains), second.Values.Concat(second.Gains), 1e-9);
    }

    [Fact]
    public void A_spot_that_is_sampled_from_its_rules_is_scored_on_the_public_tree()
    {
        Game game = Games["weights, rake and a lock"]();
        using Solver solver = SampledSolves.FromRules(game, "mccfr");
        Report report = solver.RunTo(5000);
        using var folder = new TemporaryFolder();
        solver.SaveStrategy(folder["a.json"]);

        Report inSequenceForm = Solver.Score(game, folder["a.json"], new SolverOptions { Precision = 64 });
        Solves.AssertClose(inSequenceForm.Gains, report.Gains, 1e-4);
        Assert.InRange(report.Exploitability, 0, Solver.Score(game).Exploitability / 10);
    }

    [Fact]
    public void Limit_holdem_is_sampled_and_refuses_what_needs_all_of_it()
    {
        var options = new SolverOptions { Algorithm = Algorithm.Parse("mccfr"), Plays = 100 };
        using var solver = new Solver(GameFile.Parse(Samples.LimitHoldem, "limit.game"), options);
        Report report = solver.RunTo(10);
        using var solution = Solution.Of(solver);

        Assert.Equal(0, report.Values.Sum(), tolerance: 1e-9);
        Assert.All(solver.Infosets().Take(200), set => Assert.NotNull(solver.Game.FindInfoset(set.Player, set.Name)));
        Assert.Contains("too large to list", Solves.Refusal(() => solution.Node("c")));
        Assert.Throws<InputException>(() => solution.Write(Stream.Null));
    }
}
