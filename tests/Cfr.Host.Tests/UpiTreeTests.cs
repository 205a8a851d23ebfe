using static Cfr.Host.Tests.UpiScript;

namespace Cfr.Host.Tests;

/// <summary>What the protocol's commands do to a tree. The expected values are those of the textbook river.</summary>
public sealed class UpiTreeTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Saved => $"\"{folder["a tree.cfr"]}\"";

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_solved_river_has_the_textbooks_figures()
    {
        string[][] replies = Ask(
            [.. River, .. Solve],
            "calc_results", "show_strategy r:0:b50", "calc_ev IP r:0:b50", "calc_ev OOP r:0:b50:c",
            "calc_eq_node IP r:0:b50", "calc_line_freq r:0:b50", "calc_matchups_line r:0:b50", "show_range OOP r:0:c");

        Assert.Equal(200.0 / 3, Result(replies[0], "EV OOP"), 0.01);
        Assert.Equal(100.0 / 3, Result(replies[0], "IP's MES"), 0.01);
        Assert.InRange(Result(replies[0], "Exploitable for"), 0, 0.002);
        Assert.Equal(2.0 / 3, Numbers(replies[1][0]).Sum() / 6, 0.01);
        Assert.Equal(0, Of(replies[2][0], "KsKh"), 0.1);
        Assert.Equal(150, Of(replies[3][0], "AsAh"), 0.001);
        Assert.Equal(-50, Of(replies[3][0], "QsQh"), 0.001);
        Assert.Equal(8, Of(replies[4][1], "KsKh"), 0.02);
        Assert.Equal(0.25, Number(replies[4][2]), 0.002);
        Assert.Equal(2.0 / 3, Number(replies[5][0]), 0.002);
        Assert.Equal(48, Number(replies[6][0]), 0.1);
        Assert.Equal(4, Numbers(replies[7][0]).Sum(), 0.02);
    }

    [Fact]
    public void Nodes_have_totals_over_all_streets_and_the_largest_bet_first()
    {
        string[][] replies = Ask(
            Turn,
            "show_node r", "show_children r:0", "show_node r:0:c:b30:c", "show_node r:0:c:b30:c:As:c:b90",
            "show_children r:0:b30:c:As:b90", "show_node r:0:b200:c", "show_all_lines");

        static IEnumerable<string> Names(string[] children) => children.Chunk(8).Select(child => child[1]);
        Assert.Equal(["r", "ROOT", "2c 2d 7c 8d", "0 0 100", "1 children", "flags: CFR"], replies[0]);
        Assert.Equal(["r:0:b200", "r:0:b30", "r:0:c"], Names(replies[1]));
        Assert.Equal(["SPLIT_NODE", "2c 2d 7c 8d", "30 30 100", "48 children"], replies[2][1..5]);
        Assert.Equal(["OOP_DEC", "2c 2d 7c 8d As", "30 90 100", "2 children"], replies[3][1..5]);
        Assert.Equal(["b200", "c", "f"], Names(replies[4]).Select(name => name.Split(':')[^1]));
        Assert.Equal(["END_NODE", "2c 2d 7c 8d", "200 200 100", "0 children"], replies[5][1..5]);
        Assert.Contains("r:0:b30:c:b90:b200:f", replies[6]);
        Assert.Equal(replies[6].Length, replies[6].Distinct().Count());
    }

    [Fact]
    public void The_global_frequencies_of_a_deals_cards_add_up_to_that_of_the_deal()
    {
        IEnumerable<string> cards = Ask(Turn, "show_children r:0:b30:c")[0].Chunk(8).Select(child => child[1]);
        string[][] replies = Ask(Turn, [.. cards.Prepend("r:0:b30:c").Select(node => $"calc_global_freq {node}")]);

        // The strategy is uniform, over three actions and then two.
        Assert.Equal(1.0 / 6, Number(replies[0][0]), 1e-6);
        Assert.Equal(1.0 / 6, replies[1..].Sum(reply => Number(reply[0])), 1e-6);
    }

    [Fact]
    public void A_lock_holds_each_hand_to_its_own_strategy_until_it_is_unlocked()
    {
        // Kings that call a sixth of the time on average let every queen bluff, which then wins 75 and an ace 325/3.
        static double Calls(string hand) => hand switch { "KsKh" => 0.75, "KdKc" => 0.25, _ => 0 };
        string[][] replies = Ask(
            [.. River, .. Solve, SetStrategy("r:0:b50", Calls), "lock_node r:0:b50", .. Solve],
            "show_strategy r:0:b50", "calc_results", "show_node r:0:b50", "unlock_node r:0:b50", "go",
            "wait_for_solver", "calc_results");

        Assert.Equal((0.75, 0.25), (Of(replies[0][0], "KsKh"), Of(replies[0][0], "KdKc")));
        Assert.Equal(275.0 / 3, Result(replies[1], "EV OOP"), 0.01);
        Assert.Equal("flags: CFR LOCKED", replies[2][5]);
        Assert.Equal(200.0 / 3, Result(replies[^1], "EV OOP"), 0.01);
    }

    [Fact]
    public void A_strategy_that_is_set_is_scored_at_once_and_solved_away_without_a_lock()
    {
        string[][] replies = Ask(
            [.. River, SetStrategy("r:0", _ => 1), SetStrategy("r:0:b50", _ => 0)],
            ["calc_results", SetStrategy("r:0:b50", _ => 1), "calc_results", .. Solve, "calc_results"]);

        Assert.Equal(100, Result(replies[0], "EV OOP"), 0.001);
        Assert.Equal(50, Result(replies[2], "EV OOP"), 0.001);
        Assert.Equal(200.0 / 3, Result(replies[^1], "EV OOP"), 0.01);
    }

    [Fact]
    public void A_partial_solve_answers_the_range_that_arrives_and_changes_nothing_else()
    {
        // Only kings bet, so aces call and queens fold. With 4h solved again, 4s stays as it was.
        const string Blank = "r:0:c:b30:c:4h:c";
        string[] reads = [$"show_strategy {Blank}:b90", "show_strategy r:0", "show_strategy r:0:c:b30:c:4s:c:b90"];
        string[][] before = Ask(Turn, reads);
        string[][] after = Ask([.. Turn, $"solve_partial {Blank}:b90"], reads);

        Assert.Equal(1, Of(after[0][0], "AsAh"), 0.01);
        Assert.Equal(0, Of(after[0][0], "QsQh"), 0.01);
        Assert.Equal(before[1], after[1]);
        Assert.Equal(before[2], after[2]);
    }

    [Fact]
    public void A_partial_solve_keeps_the_locks_below_it()
    {
        string[][] replies = Ask(
            [.. River, SetStrategy("r:0:b50", _ => 0), "lock_node r:0:b50", "solve_partial r:0"], "calc_results");
        Assert.Equal(100, Result(replies[0], "EV OOP"), 0.01);
    }

    [Fact]
    public void A_partial_solve_of_a_deal_solves_every_card()
    {
        string[] reads = ["show_strategy r:0:b30:c:4s:b90:b200", "show_strategy r:0:b30:c:Ks:b90"];
        string[][] replies = Ask([.. Turn, "solve_partial r:0:b30:c"], reads);

        // Aces never fold on a blank, and neither does a full house of kings.
        Assert.Equal(0, Of(replies[0][^1], "AsAh"), 0.02);
        Assert.Equal(0, Of(replies[1][^1], "KdKc"), 0.02);
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("no_rivers", Street.Turn)]
    [InlineData("no_turns", Street.Turn)]
    public void A_saved_tree_keeps_its_strategy_locks_and_header_and_can_be_solved_further(string size, Street? cut)
    {
        const string Node = "r:0:b200";
        string[] reads = ["calc_line_freq r:0:b30", "show_tree_info", $"show_node {Node}", "show_all_lines"];
        string[] edits = [SetStrategy(Node, _ => 0), $"lock_node {Node}", "add_info_line #Pot#\"100\" é"];
        string[] saving = ["go 3 steps", "wait_for_solver", $"dump_tree {Saved} {size}"];
        string[][] before = Ask([.. Turn, .. edits, .. saving], reads);
        string[][] after = Ask([$"load_tree {Saved}"], [.. reads, .. Solve, "calc_results"]);

        Assert.Equal(Number(before[0][0]), Number(after[0][0]), 1e-5);
        Assert.Equal(["#Pot#\"100\" é"], after[1]);
        Assert.Equal(before[2..], after[2..4]);

        // Kings always fold to the all-in, so the first player can always take the pot.
        Assert.InRange(Result(after[^1], "EV OOP"), 99.8, 200);
        using var solution = Solution.Open(folder["a tree.cfr"]);
        Assert.Equal(cut, solution.CutAfter);
    }

    [Fact]
    public void Building_after_loading_gives_the_same_game()
    {
        string[] edits = ["set_rake 0.05 8", "remove_line 0 0", "remove_line 200 200", "build_tree"];
        Ask([.. Turn, .. edits, $"dump_tree {Saved}"], "is_ready");
        Ask([$"load_tree {Saved}", "build_tree", $"dump_tree \"{folder["again"]}\""], "is_ready");

        using var first = Solution.Open(folder["a tree.cfr"]);
        using var second = Solution.Open(folder["again"]);
        Assert.Equal(first.Game.Fingerprint, second.Game.Fingerprint);
        Assert.False(first.Game.ConstantSum);
    }

    [Fact]
    public async Task A_spots_own_solution_loads_with_its_locks()
    {
        const string Text = """
            game = "holdem"
            board = "2c2d7c8d"
            pot = 10.5
            stack = 20
            ranges = { oop = "AA, QQ", ip = "KK" }
            river = { bet = "50%" }
            lock = [{ line = "x x | b50%", play = { f = 1 } }]
            """;
        await Run.Json("solve", folder.Write("spot.toml", Text), "--solution", folder["a tree.cfr"]);
        const string Node = "r:0:c:c:3h:b5.25";
        string[][] replies = Ask(
            [$"load_tree {Saved}"],
            $"show_node {Node}", $"unlock_node {Node}", SetStrategy(Node, _ => 1), "go 2 steps", "wait_for_solver",
            $"show_strategy {Node}", "show_tree_info");

        Assert.Equal(["5.25 0 10.5", "2 children", "flags: CFR LOCKED"], replies[0][3..]);
        Assert.StartsWith("ERROR: unlock_node: the loaded spot locks this node on every card", replies[1][0]);
        Assert.Equal(1, Of(replies[5][0], "KsKh"));
        Assert.Contains("#Board#2c 2d 7c 8d", replies[6]);
    }

    [Theory]
    [InlineData("AhKd", "top_pair", "bdfd_1card")]
    [InlineData("8s8c", "set", "no_draw")]
    [InlineData("7h6h", "nothing", "flush_draw")]
    [InlineData("As2s", "ace_high", "bdfd_2card")]
    public void Hands_have_piosolvers_categories(string hand, string made, string draw)
    {
        string[][] replies = Ask([], "show_category_names", "show_categories Kh8h3s");
        string NameIn(int line) => replies[0][line].Split(' ')[(int)Of(replies[1][line], hand)];
        Assert.Equal((made, draw), (NameIn(0), NameIn(1)));
    }
}
