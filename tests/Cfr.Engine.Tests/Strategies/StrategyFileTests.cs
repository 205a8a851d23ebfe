namespace Cfr.Engine.Tests;

public sealed class StrategyFileTests : IDisposable
{
    private const string FirstPlayersSet = """{ "player": 1, "number": 1, "probabilities": [1, 0, 0] }""";
    private const string SecondPlayersSet = """{ "player": 2, "number": 1, "probabilities": [0, 0, 1] }""";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("s.json")]
    [InlineData("s.csv")]
    public void A_written_strategy_scores_as_the_solve_did(string name) => RandomTree.Any.ForAll(15, tree =>
    {
        using Solver solver = Solves.Start(tree.ToGame());
        Report solved = solver.RunTo(5);
        solver.SaveStrategy(folder[name]);
        Solves.AssertClose(solved.Gains, Solver.Score(solver.Game, folder[name]).Gains, 1e-12);
    });

    [Theory]
    [InlineData("v1-kuhn.json")]
    [InlineData("v1-kuhn.csv")]
    public void A_stored_equilibrium_is_still_one(string fixture)
    {
        Report report = Solver.Score(Samples.Game("kuhn.game"), Samples.Fixture(fixture));
        Assert.Equal(-1.0 / 18, report.Values[0], 1e-9);
        Assert.Equal(0, report.Exploitability, 1e-9);
    }

    [Fact]
    public void A_reader_needs_only_players_numbers_and_probabilities() =>
        Assert.Equal([2.0, -2.0], Score($"{FirstPlayersSet}, {SecondPlayersSet}").Values);

    [Theory]
    [InlineData(FirstPlayersSet, "player 2")]
    [InlineData(FirstPlayersSet + ", " + FirstPlayersSet, "twice")]
    [InlineData("""{ "player": 1, "number": 1, "probabilities": [0.5, 0.1, 0.1] }""", "0.7")]
    [InlineData("""{ "player": 1, "number": 1, "probabilities": [0.5, 0.5] }""", "3 actions")]
    public void A_faulty_strategy_is_refused(string sets, string cause) =>
        Assert.Contains(cause, Solves.Refusal(() => Score(sets)));

    [Fact]
    public void The_refusal_of_a_solution_file_names_the_method_that_opens_it()
    {
        string path = folder.Write("a.solution", "CFRSOLN\n");

        Assert.EndsWith(
            $"Open it with {nameof(Solution)}.{nameof(Solution.Open)}.",
            Solves.Refusal(() => Solver.Score(Samples.Game("kuhn.game"), path)));
    }

    [Fact]
    public void A_label_cannot_become_a_formula_in_a_spreadsheet()
    {
        using Solver solver = Solves.Start(GameFile.Parse("""NFG 1 R "" { "a" } { { "=1+1" "b,c" } } 1 0"""));
        solver.SaveStrategy(folder["s.csv"]);
        string text = File.ReadAllText(folder["s.csv"]);
        Assert.Contains("'=1+1", text);
        Assert.Contains("\"b,c\"", text);
    }

    private Report Score(string sets)
    {
        string path = folder.Write("s.json", $$"""{ "infosets": [{{sets}}] }""");
        return Solver.Score(Samples.Game("rock_pays_double.nfg"), path);
    }
}
