using System.Text;

namespace Cfr.Games.Tests;

public sealed class GambitTests : IDisposable
{
    private const string Header = "EFG 2 R \"t\" { \"a\" \"b\" }\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_exported_tree_reads_back_as_the_same_game() =>
        RandomTree.Any.ForAll(count: 40, tree => AssertRoundTrip(tree.ToGame()));

    [Theory]
    [InlineData("leduc.game")]
    [InlineData("kuhn3.game")]
    [InlineData("used_car.efg")]
    [InlineData("rock_pays_double.nfg")]
    public void Every_kind_of_game_exports(string name) => AssertRoundTrip(Samples.Game(name));

    [Theory]
    [InlineData("""t "" 1 "" { +3, -1/4, }""", 3, -0.25)]
    [InlineData("""t "" 1 "" {1e+3 -.5}""", 1000, -0.5)]
    [InlineData("""t "" 0""", 0, 0)]
    [InlineData("""p "" 1 7 { "x" "x" } 1 "inner" { 1 1 } t "" 2 "" { 4 0 } t "" 1""", 3.5, 1.5)]
    [InlineData("""c "" 1 "" { "" 0.333333 "" 0.333333 "" 0.333333 } 0 t "" 1 "" { 3 6 } t "" 0 t "" 0""", 1, 2)]
    [InlineData("c \"say \\\"{\\\"\n\" 1 \"\" { \"\" 0 \"\" 1 } 0 t \"\" 0 t \"\" 1 \"\" { 2 5 }", 2, 5)]
    public void Trees_are_read_as_people_write_them(string nodes, double first, double second)
    {
        Report uniform = Solver.Score(GameFile.Parse(Header + nodes));
        Solves.AssertClose([first, second], uniform.Values, tolerance: 1e-12);
    }

    [Theory]
    [InlineData("""t "" 1 "" { 1 }""", "g:2:", "payoff")]
    [InlineData("t \"\" 0\nt \"\" 0", "g:3:1:", "goes on")]
    [InlineData("""p "" 3 1 "" { "x" } 0 t "" 0""", "g:2:6:", "player")]
    [InlineData("p \"\" 1 1 \"\" { \"x\" \"y\" } 0\nt \"\" 0", "g:3:", "end")]
    [InlineData("""c "" 1 "" { "" 0.5 "" 0.4 } 0 t "" 0 t "" 0""", "g:2:", "0.9")]
    [InlineData("p \"\" 1 1 \"\" { \"x\" \"y\" } 0\np \"\" 1 1 0 t \"\" 0 t \"\" 0 t \"\" 0", "g:3:", "perfect recall")]
    public void A_faulty_tree_is_refused_with_its_place(string nodes, string place, string cause)
    {
        string message = Solves.Refusal(() => GameFile.Parse(Header + nodes, "g"));
        Assert.StartsWith(place, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Chances_a_little_off_are_rescaled_with_a_warning()
    {
        Game game = GameFile.Parse(Header + """c "" 1 "" { "" 0.5 "" 0.499 } 0 t "" 0 t "" 0""");
        Assert.Single(game.Warnings);
    }

    [Theory]
    [InlineData("{ 3 2 } 1 0 2 0 9 0 1 6 2 6 9 6")]
    [InlineData("""
        { { "x" "y" "z" } { "l" "r" } } "note"
        { { "" 1, 0 } { "" 2 0 } { "" 9 0 } { "" 1 6 } { "" 2 6 } { "" 9 6 } }
        1 2 3 4 5 6
        """)]
    public void In_a_table_the_first_player_changes_fastest(string table)
    {
        Report uniform = Solver.Score(GameFile.Parse("""NFG 1 R "" { "a" "b" } """ + table));
        Solves.AssertClose([4, 3], uniform.Values, tolerance: 1e-12);
        Solves.AssertClose([5, 3], uniform.Gains, tolerance: 1e-12);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\n")]
    [InlineData("utf-16BE", "\r")]
    [InlineData("latin1", "\r\n")]
    public void Encodings_and_line_ends_change_nothing(string encoding, string lineEnd)
    {
        string original = File.ReadAllText(Samples.GamePath("used_car.efg"));
        string text = original.Replace("Seller", "Händler").ReplaceLineEndings(lineEnd);
        File.WriteAllText(folder["wrong.txt"], text, Encoding.GetEncoding(encoding));

        Game game = GameFile.Load(folder["wrong.txt"]);
        Assert.Equal("Händler", game.Players[0]);
        Assert.Equal(Samples.Game("used_car.efg").Facts.Fingerprint, game.Facts.Fingerprint);
    }

    [Fact]
    public void A_very_deep_tree_overflows_no_stack()
    {
        // The first player gets 1 by never stopping.
        static string StopOrGo(int set) => $"p \"\" 1 {set} \"\" {{ \"stop\" \"go\" }} 0 t \"\" 0\n";
        string chain = string.Concat(Enumerable.Range(1, 50_000).Select(StopOrGo));
        Game game = GameFile.Parse(Header + chain + """t "" 1 "" { 1 0 }""");
        Assert.Equal(1, Solver.Score(game).Gains[0], tolerance: 1e-12);
    }

    /// <summary>A strategy of the game must have the same values and gains in the exported tree.</summary>
    private void AssertRoundTrip(Game game)
    {
        GameFile.Export(game, folder["out.efg"]);
        using Solver solver = Solves.Start(game);
        Report original = solver.RunTo(4);
        solver.SaveStrategy(folder["s.json"]);

        Report exported = Solver.Score(GameFile.Load(folder["out.efg"]), folder["s.json"]);
        Solves.AssertClose(original.Values, exported.Values, tolerance: 1e-11);
        Solves.AssertClose(original.Gains, exported.Gains, tolerance: 1e-11);
    }
}
