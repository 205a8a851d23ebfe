using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>Every kind of game file as other programs and people save it.</summary>
public sealed class TypedGameTests : IDisposable
{
    private const string Table = "NFG 1 R \"\" { \"a\" \"b\" } { 1 2 }\n";
    private const string Tree = "EFG 2 R \"\" { \"a\" \"b\" }\n";
    private const string Poker =
        "limit\nnumPlayers = 2\nnumRounds = 1\nraiseSize = 1\nnumSuits = 1\nnumRanks = 3\nnumHoleCards = 1\n";

    private readonly TemporaryFolder folder = new();

    public static MatrixTheoryData<string, string> SamplesByWayOfSaving { get; } = new(
        ["used_car.efg", "rock_pays_double.nfg", "leduc.game", "turn_raked.toml", "battleship.toml"],
        SavedText.Ways.Keys);

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(SamplesByWayOfSaving))]
    public void A_sample_saved_again_is_the_same_game(string sample, string way)
    {
        string text = File.ReadAllText(Samples.GamePath(sample));
        File.WriteAllBytes(folder["saved.txt"], SavedText.Ways[way](text));

        Game saved = GameFile.Load(folder["saved.txt"]);
        Assert.Equal(Samples.Game(sample).Facts.Fingerprint, saved.Facts.Fingerprint);
        Assert.Empty(saved.Warnings);
    }

    [Theory]
    [InlineData(Table + "−1/2 1e−1 –3 4", Table + "-0.5 0.1 -3 4")]
    [InlineData(Table + "1,2 3,4", Table + "1 2 3 4")]
    [InlineData(
        Tree + """c "" 1 "" { "" 25% "" 75% } 0 t "" 0 t "" 0""",
        Tree + """c "" 1 "" { "" 1/4 "" 3/4 } 0 t "" 0 t "" 0""")]
    [InlineData(Poker + "blind = 1,000 1,000", Poker + "blind = 1000 1000\nnumBoardCards = 0")]
    [InlineData(Poker + "blind = 1,500 2,500", Poker + "blind = 1500 2500\nnumBoardCards = 0")]
    [InlineData(Poker + "blind = 100,200", Poker + "blind = 100 200\nnumBoardCards = 0")]
    [InlineData(Poker + "blind = 1.0 \"1\"\nstack = 4", Poker + "blind = 1 1\nstack = 4 4\nnumBoardCards = 0")]
    [InlineData(Poker + "blind = 1 1\nstack = 20,000", Poker + "blind = 1 1\nstack = 20000 20000\nnumBoardCards = 0")]
    [InlineData(Poker + "blind = 1 1\nbettingAbstraction = fullgame", Poker + "blind = 1 1\nnumBoardCards = 0")]
    public void A_typed_game_is_the_plain_one(string typed, string plain) =>
        Assert.Equal(GameFile.Parse(plain).Facts.Fingerprint, GameFile.Parse(typed).Facts.Fingerprint);

    [Theory]
    [InlineData("g", Table + "1 -1 0,5 -0,5", "g:2:6:", "decimal comma")]
    [InlineData("g", Table + "1\u202f500 1 2 3", "g:2:1:", "space")]
    [InlineData("g", Tree + """t "" 1 "" { 1,5 2 }""", "g:2:13:", "decimal comma")]
    [InlineData("g", Tree + """c "" 1 "" { "" 0,5 "" 0,5 } 0""", "g:2:16:", "decimal comma")]
    [InlineData("g", Poker + "blind = 0,5 1", "g:8:9:", "decimal comma")]
    [InlineData("g", Poker + "blind = 1,000", "g:8:1:", "comma")]
    [InlineData("g", Poker + "blind = 1 000 1 000", "g:8:11:", "space")]
    [InlineData("g", Poker + "blind = 1.000 1.000", "g:8:9:", "point")]
    [InlineData("g", Poker + "blind = 1 1\nbettingAbstraction = fcpa", "g:9:", "'fcpa' is not supported")]
    [InlineData("g.game", "# Opt {\n#     players: 2,\n# }\nnode / chance actions a=0.5 b=0.5\n",
        "g.game:1:1:", "LiteEFG")]
    [InlineData("g.txt", "set_pot 50\nset_effective_stack 200\nset_board Qs,Jh,2h\n", "g.txt:1:1:", "TexasSolver")]
    [InlineData("g.txt", "#Type#NoLimit\n#Range0#AA\n", "g.txt:1:1:", "no range for ip")]
    [InlineData("g.json", "{\"format\":1,\"game\":\"g\",\"infosets\":[]}", "g.json:1:1:", "strategy file")]
    public void A_refusal_names_the_cause(string name, string text, string place, string cause)
    {
        string message = Solves.Refusal(() => GameFile.Parse(text, name));
        Assert.StartsWith(place, message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData(Table + "1,000 2 3", "thousands")]
    [InlineData(Poker + "blind = 1 1\nstack = 1,500", "two stacks")]
    public void Digits_that_may_be_thousands_get_a_warning(string text, string words) =>
        Assert.Contains(words, Assert.Single(GameFile.Parse(text).Warnings));

    [Fact]
    public void Typographic_characters_within_straight_quotes_stay_in_the_label() =>
        Assert.Equal("“a” − b", GameFile.Parse("NFG 1 R \"“a” − b\" { \"p\" } { 1 } 0").Title);

    [Fact]
    public void Only_a_near_name_is_offered()
    {
        Assert.DoesNotContain("Did you mean", Solves.Refusal(() => GameFile.Parse("game = \"omaha\"")));
        Assert.DoesNotContain("Did you mean", Solves.Refusal(() => Spots.Turn().FindDecision("b33x%")));
        Assert.Contains("Did you mean kuhn?", Solves.Refusal(() => GameFile.Parse("game = \"khun\"")));
    }

    [Fact]
    public void An_export_has_no_space_of_any_kind_at_the_ends_of_a_label()
    {
        Game game = GameFile.Parse("NFG 1 R \"\" { \"p\" } { { \"\u00a0up\u2003\" \"b\" } } 0 1");
        GameFile.Export(game, folder["out.efg"]);
        Assert.Contains("{ \"up\" \"b\" }", File.ReadAllText(folder["out.efg"]));
    }

    [Fact]
    public void A_device_without_end_is_refused_at_its_first_bytes()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such device.");
        Assert.Contains("not text", Solves.Refusal(() => GameFile.Load("/dev/zero")));
        Assert.Contains("device", Solves.Refusal(() => Solver.Score(Samples.Game("kuhn.game"), "/dev/zero")));
    }

    [Fact]
    public void The_memory_of_a_deep_tree_counts_its_padding()
    {
        const int Sets = 5000;

        // Each set of a chain has a vector of eight doubles to itself, for two actions, in at least six tables.
        const int LeastBytesOfSet = 8 * sizeof(double) * 2 * 6;

        static string StopOrGo(int set) => $"p \"\" 1 {set} \"\" {{ \"\" \"\" }} 0 t \"\" 0\n";
        string decisions = string.Concat(Enumerable.Range(1, Sets).Select(StopOrGo));
        Game chain = GameFile.Parse($"{Tree}{decisions}t \"\" 0");
        Assert.True(new SolvePlan(chain).MemoryBytes > Sets * LeastBytesOfSet);
    }
}
