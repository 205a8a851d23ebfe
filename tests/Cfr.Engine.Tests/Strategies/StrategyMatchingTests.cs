using System.Text;

namespace Cfr.Engine.Tests;

/// <summary>Strategy files that other programs and people have written, sorted or saved again.</summary>
public sealed class StrategyMatchingTests : IDisposable
{
    private const string Header = "player,number,name,action,probability\n";
    private const string Second = "2,1,,tails,0.4\n2,1,,heads,0.6\n";
    private const string SecondInJson = """{ "player": 2, "number": 1, "probabilities": [0.4, 0.6] }""";

    // With tails at 1/4 and 2/5, the first player gets 3(0.1) - 0.3 - 0.15 + 0.45.
    private const double CoinsValue = 0.3;

    private static readonly Game Coins = GameFile.Parse(
        """NFG 1 R "" { "A" "B" } { { "tails" "heads" } { "tails" "heads" } } 3 -3 -1 1 -1 1 1 -1""");

    private readonly TemporaryFolder folder = new();

    public static MatrixTheoryData<string, string> FixturesSavedAgain { get; } =
        new(["v1-kuhn.json", "v1-kuhn.csv"], SavedText.Ways.Keys);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Header + "1,1,,heads,0.75\n1,1,,tails,0.25\n" + Second)]
    [InlineData(Header + "2,1,,heads,0.6\n1,1,,HEADS,0.75\n2,1,,tails,0.4\n1,1,a,tails,0.25\n")]
    [InlineData("My strategy,,,,\n\n" + Header + "1.0,\"1\",,tails,25%\n1,1,,heads,3/4\n"
        + Second + ",,,,\nTotal,,,,2\n")]
    [InlineData("# by hand\n" + Header + "1,1,,tails,25\n1,1,,heads,75\n" + Header + Second)]
    [InlineData("sep=;\nProbability;Player;Name\n0,25;1;A\n0,4;2;B\n0,75;1;A\n0,6;2;B\n")]
    [InlineData("""{ "infosets": [{ "player": 1, "number": 1, "actions": ["heads", "tails"], """
        + """ "probabilities": [0.75, 0.25] },"""
        + SecondInJson + "] }")]
    [InlineData("""{ "infosets": [{ "probabilities": [0.75, 0.25], "actions": ["heads", "tails"], """
        + """ "name": "A", "player": 1 },"""
        + SecondInJson + "] }")]
    [InlineData("// mine, \"so\n"
        + """{ "Infosets": [{ "Player": 1.0, "NUMBER": "1", "Probabilities": ["25%", "0.75"] },"""
        + SecondInJson + "] }")]
    [InlineData("# mine\n" + """[{ "player": 1, "number": 1, "probabilities": { "heads": 0.75, "tails": 0.25 } },"""
        + SecondInJson + "]")]
    public void Every_form_gives_the_same_value(string text) =>
        Assert.Equal(CoinsValue, Solver.Score(Coins, folder.Write("s.txt", text)).Values[0], 1e-12);

    [Theory]
    [InlineData(Header + "1,1,,edge,0.25\n1,1,,heads,0.75\n" + Second, ":2:", "no action 'edge'")]
    [InlineData(Header + "1,1,,heads,0.25\n1,1,,heads,0.75\n" + Second, ":2:", "twice")]
    [InlineData(Header + "1,1,B,tails,0.25\n1,1,B,heads,0.75\n" + Second, ":2:", "none called 'B'")]
    [InlineData(Header + "1,1,,tails,0,25\n", ":2:", "comma")]
    [InlineData("title\n" + Header + Second + "1,1,,tails,#DIV/0!\n", ":5:", "'#DIV/0!' is no probability")]
    [InlineData(Header + Second + "1,1,,tails,1\n", ":4:", "2 actions, not 1")]
    public void What_contradicts_the_game_is_refused_with_its_line(string text, string line, string cause)
    {
        string message = Solves.Refusal(() => Solver.Score(Coins, folder.Write("s.csv", text)));
        Assert.Contains($"s.csv{line}", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [MemberData(nameof(FixturesSavedAgain))]
    public void A_stored_equilibrium_saved_again_is_still_one(string fixture, string way)
    {
        File.WriteAllBytes(folder["saved.txt"], SavedText.Ways[way](File.ReadAllText(Samples.Fixture(fixture))));
        Assert.Equal(0, Solver.Score(Samples.Game("kuhn.game"), folder["saved.txt"]).Exploitability, 1e-9);
    }

    [Theory]
    [InlineData("leduc.game")]
    [InlineData("kuhn4.toml")]
    [InlineData("used_car.efg")]
    [InlineData("river_bluff.toml")]
    public void Shuffled_rows_with_wrong_numbers_are_matched_by_their_names(string sample) => Gen.Int.ForAll(3, seed =>
    {
        using Solver solver = Solves.Start(Samples.Game(sample));
        Report solved = solver.RunTo(5);
        solver.SaveStrategy(folder["s.csv"]);
        IEnumerable<string[]> cells = File.ReadLines(folder["s.csv"]).Skip(1).Select(row => row.Split(',', 3));
        string[] rows = [.. cells.Select(row => $"{row[0]},1,{row[2]}\n")];
        new Random(seed).Shuffle(rows);
        Report scored = Solver.Score(solver.Game, folder.Write("s.csv", Header + string.Concat(rows)));
        Solves.AssertClose(solved.Gains, scored.Gains, 1e-4);
    });

    [Fact]
    public void A_strategy_of_the_same_shape_for_another_game_is_refused()
    {
        using Solver solver = Solves.Start(GameFile.Parse("game = \"kuhn\""));
        solver.SaveStrategy(folder["family.json"]);
        Assert.Contains(
            "'card 1'", Solves.Refusal(() => Solver.Score(Samples.Game("kuhn.game"), folder["family.json"])));
    }

    [Fact]
    public void Labels_survive_a_spreadsheet_and_an_export()
    {
        Game game = GameFile.Parse("""
            EFG 2 R "" { "p" }
            p "" 1 1 " same  é" { "a" "A" "=1" "" "" } 0
            p "" 1 2 "same é" { "01" "-2" } 0 t "" 1 "" { 8 } t "" 2 "" { 1 }
            t "" 3 "" { 2 } t "" 4 "" { 3 } t "" 5 "" { 4 } t "" 6 "" { 5 }
            """);
        using Solver solver = Solves.Start(game);
        double value = solver.RunTo(2).Values[0];
        solver.SaveStrategy(folder["s.csv"]);
        string resaved = File.ReadAllText(folder["s.csv"]).Replace(",01,", ",1,").Replace("'-2", "-2");
        File.WriteAllText(folder["s.csv"], resaved.Replace(" same  é", "\" same  é\""), Encoding.Latin1);
        GameFile.Export(game, folder["out.efg"]);
        Assert.Equal(value, Solver.Score(game, folder["s.csv"]).Values[0], 1e-12);
        Assert.Equal(value, Solver.Score(GameFile.Load(folder["out.efg"]), folder["s.csv"]).Values[0], 1e-12);
    }
}
