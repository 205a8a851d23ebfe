using System.Text;
using Cfr.Games.Poker;
using static Cfr.Tests.PioTrees;

namespace Cfr.Games.Tests;

public sealed class PioTreeTests : IDisposable
{
    private const string Settings = "set_range OOP AA QQ; set_range IP KK; set_eff_stack 1000; set_pot 0 0 100";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "x x | x x")]
    [InlineData("add_line 0 40 40 40 120", "x x | x x, x b40 f, x b40 c | x x, x b40 c | x b80 f, x b40 c | x b80 c")]
    [InlineData("add_line 50; clear_lines; add_line 1000 1000", "x x | x x, a1000 f, a1000 c")]
    [InlineData("add_line 50 100; remove_line 50 100; remove_line 0", "b50 f, b50 c | x x")]
    [InlineData("add_line 0 50; remove_line 0; add_line 0", "x x | x x")]
    public void A_script_gives_exactly_its_lines_and_the_checks_calls_and_folds(string commands, string lines)
    {
        Game game = GameFile.Parse(Script($"{Settings}; set_board 9c7d4h2s; {commands}"));
        Assert.Equal(lines, string.Join(", ", game.AsPoker().BettingLines()));
        Assert.Equal(game.Fingerprint, GameFile.Parse(GameFile.ToSpotText(game)).Fingerprint);
    }

    [Fact]
    public void A_script_decides_over_its_header()
    {
        string[] cards = [.. "23456789TJQKA".SelectMany(rank => "cdhs".Select(suit => $"{rank}{suit}"))];
        IEnumerable<string> weights = cards.SelectMany((high, index) => cards[..index].Select(
            low => high + low == "AsKh" ? "0.123456789" : high[0] == '6' && low[0] == '6' ? "1" : "0"));
        string header = Header("RiverConfig.BetSize#nonsense; ExtraLines#Bet 50; Cap#3", pot: 7);
        string script = Script($"set_range OOP {string.Join(' ', weights)}; set_pot 0 0 100; add_line 50");
        Game game = GameFile.Parse(header + script, "t.txt");

        const string Spot = """
            game = "holdem"
            board = "9c7d4h2s2c"
            pot = 100
            stack = 1000
            ranges = { oop = "66, AsKh:0.123456789", ip = "KK" }
            river = { oop_bet = "50%" }
            """;
        Assert.Equal(GameFile.Parse(Spot).Fingerprint, game.Fingerprint);
        Assert.Contains("oop = \"66, AsKh:0.123456789\"", GameFile.ToSpotText(game));
        Assert.StartsWith("t.txt:5:6: warning: Pot differs from set_pot", Assert.Single(game.Warnings));
    }

    // With nobody betting, the aces win the pot less its rake and the queens lose.
    [Theory]
    [InlineData("Rake.Enabled#True; Rake.Fraction#0.05; Rake.Cap#1.5", "", 98.5 / 2)]
    [InlineData("Rake.Enabled#True; Rake.Fraction#0.05; Rake.Cap#1.5", "set_rake 0.04 10", 96.0 / 2)]
    [InlineData("Rake.Enabled#True; Rake.Fraction#0.05; Rake.Cap#1.5", "set_rake 0 0", 100.0 / 2)]
    public void The_headers_rake_holds_unless_the_script_sets_one(string settings, string commands, double value)
    {
        using Solver solver = Solves.Start(GameFile.Parse(Header(settings) + Script(commands)));
        Assert.Equal(value, solver.RunTo(1).Values[0], tolerance: 1e-4);
    }

    [Theory]
    [InlineData("add_line 50 20\nbuild_tree", "7:13", "50 to call, or 100 to 1000")]
    [InlineData("add_line 50 70\nbuild_tree", "7:13", "least raise")]
    [InlineData("add_line 1001\nbuild_tree", "7:10", "more than the stack")]
    [InlineData("add_line 0 0 50\nbuild_tree", "7:14", "betting is over")]
    [InlineData("add_line 2.5\nbuild_tree", "7:10", "whole number")]
    [InlineData("remove_line 50\nbuild_tree", "7:13", "not an action there")]
    [InlineData("remove_line 0\nbuild_tree", "7:13", "no action is left")]
    [InlineData("add_line 50", "7:12", "cut short")]
    [InlineData("build_tree\nset_board AsKsQs", "8:1", "one tree")]
    [InlineData("set_pot 5 5 100\nbuild_tree", "7:9", "set_pot")]
    [InlineData("set_icm 1\nbuild_tree", "7:1", "set_icm")]
    [InlineData("#ICM.Enabled#True\nbuild_tree", "7:2", "ICM")]
    [InlineData("#Bounty.Enabled#True\nbuild_tree", "7:2", "Bounty.Enabled")]
    public void A_faulty_script_is_refused_at_its_place(string script, string place, string cause)
    {
        string message = Solves.Refusal(() => GameFile.Parse(Header() + script, "t.txt"));
        Assert.StartsWith($"t.txt:{place}:", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_tree_of_any_settings_is_the_same_game_as_its_spot_and_as_its_script()
    {
        Gen<string> sizes = Gen.OneOf<string>(["", "33", "50 e", "a", "2e, 40c"]);
        Gen<string> raises = Gen.OneOf<string>(["", "3x", "100", "a"]);
        string[] groups = ["TurnConfig", "TurnConfigIP", "RiverConfig", "RiverConfigIP"];
        Gen.Select(sizes.Array[4], raises.Array[4], Gen.Int[20, 300], Gen.Bool).ForAll(25, drawn =>
        {
            (string[] bets, string[] raised, int stack, bool hasRake) = drawn;
            string rake = $"Rake.Enabled#{hasRake}; Rake.Fraction#0.045; Rake.Cap#1.5";
            IEnumerable<string> settings = groups.Select(
                (group, index) => $"{group}.BetSize#{bets[index]}; {group}.RaiseSize#{raised[index]}; ");
            Game game = GameFile.Parse(Header(string.Concat(settings) + rake, Turn, pot: 55, stack));

            string script = Script(string.Join("; ", game.AsPoker().BettingLines().Reverse().Select(AsCommand)));
            Assert.Equal(game.Fingerprint, GameFile.Parse(Header(rake, Turn, pot: 55, stack) + script).Fingerprint);
            Assert.Equal(game.Fingerprint, GameFile.Parse(GameFile.ToSpotText(game)).Fingerprint);
        });
    }

    [Fact]
    public void A_tree_is_found_by_its_content_however_it_was_saved()
    {
        string text = Header("RiverConfig.BetSize#30, 60") + Script("set_isomorphism 1 0; add_line 30 90");
        foreach ((string way, Func<string, byte[]> save) in SavedText.Ways)
        {
            File.WriteAllBytes(folder["tree.txt"], save(text));
            Assert.True(GameFile.StartsLikeGame(folder["tree.txt"]), way);
            Assert.Equal(GameFile.Parse(text).Fingerprint, GameFile.Load(folder["tree.txt"]).Fingerprint);
        }

        folder.Write("notes.txt", $"Paste this into the viewer:\n{text}");
        Assert.False(GameFile.StartsLikeGame(folder["notes.txt"]) || GameFile.HasGameExtension("notes.txt"));
        Assert.Contains("'Paste' is not a command", Solves.Refusal(() => GameFile.Load(folder["notes.txt"])));
    }

    [Theory]
    [InlineData("flop", new byte[] { 0xde, 0x4a, 0x13, 0x48, 3, 0, 0, 0 })]
    [InlineData("flop.cfr", new byte[] { 7, 0, 0, 0, 0, 0, 0, 0 })]
    public void A_binary_save_is_named_as_one(string name, byte[] start)
    {
        byte[] content = [.. start, .. Encoding.UTF8.GetBytes($"\n{Header()}")];
        File.WriteAllBytes(folder[name], content);
        Assert.Contains("binary save of PioSOLVER", Solves.Refusal(() => GameFile.Load(folder[name])));
        Assert.Contains("binary save of PioSOLVER", Solves.Refusal(() => GameFile.Decode(content, name)));
        Assert.Contains("binary save of PioSOLVER", Solves.Refusal(() => Solution.Open(folder[name])));
    }

    [Fact]
    public void Flops_make_a_study_of_a_tree_with_a_flop_or_no_board()
    {
        const string Sizes = "FlopConfig.BetSize#50; TurnConfigIP.BetSize#e";
        folder.Write("bare.txt", Header(Sizes, board: ""));
        folder.Write("flop.txt", Header(Sizes, board: "2c 2d 2h"));
        folder.Write("turn.txt", Header(Sizes, Turn));
        Study study = GameFile.LoadStudy(folder["bare.txt"], $"As9s6h:2, {Flop}");

        Assert.Equal(GameFile.Parse(Header(Sizes, Flop)).Fingerprint, study.GameOf(study.Flops[1]).Fingerprint);
        Assert.Equal(study.TreeFingerprint, GameFile.LoadStudy(folder["flop.txt"], "Ks5h4h").TreeFingerprint);
        Assert.Contains("--flops", Solves.Refusal(() => GameFile.Load(folder["bare.txt"])));
        Assert.Contains("after the flop", Solves.Refusal(() => GameFile.LoadStudy(folder["turn.txt"], "Ks5h4h")));
        Assert.StartsWith("flops: ", Solves.Refusal(() => GameFile.LoadStudy(folder["bare.txt"], "0")));
    }

    [Fact]
    public void The_solution_file_of_a_tree_opens_alone_and_gives_its_subgames()
    {
        Game game = GameFile.Parse(Header(board: Turn) + Script("add_line 50 50 150; remove_line 50 50 50"), "t.txt");
        using Solver solver = Solves.Start(game);
        solver.RunTo(2);
        using (var solved = Solution.Of(solver))
            solved.Save(folder["t.solution"]);

        using var solution = Solution.Open(folder["t.solution"]);
        Assert.Equal(("t.txt", game.Fingerprint), (solution.Game.Title, solution.Game.Fingerprint));
        Assert.Equal(["b100 f", "b100 c"], GameFile.Parse(solution.Subgame("b50 c 2c")).AsPoker().BettingLines());
    }

    private static string AsCommand(string line)
    {
        List<long> totals = [0];
        long beforeStreet = 0;
        foreach (string action in line.Split(' ').Where(action => action != "f"))
        {
            if (action == "|") beforeStreet = totals[^1];
            else totals.Add(action.Length == 1 ? totals[^1] : beforeStreet + long.Parse(action[1..], provider: null));
        }
        return $"add_line {string.Join(' ', totals.Skip(1))}";
    }
}
