using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public class EditedTreeTests
{
    [Fact]
    public void An_edited_turn_has_the_figures_of_postflop_solver()
    {
        Game game = Spots.Parse(Text(
            "add_lines = ['x b150', 'b50 r300', 'x x | b20']\nremove_lines = ['b100', 'x b50 r150']",
            oop: "TT-33,AJs-A8s,QTs+,AJo:0.5,KJo",
            ip: "66+,A9s+,KTs+,AJo+,KQo"));
        Assert.Equal(102.64591, Solver.Score(game).Exploitability, tolerance: 0.001);

        // Its solve stopped at a NashConv of 0.0196.
        using Solver solver = Solves.Start(game);
        Report report = solver.RunTo(200);
        Assert.Equal(48.009327, report.Values[0], tolerance: 0.0196 + report.NashConv);
    }

    [Theory]
    [InlineData("add_lines = ['b75']", "", "x b50 b75 b100")]
    [InlineData("add_lines = ['b75']", "b75", "f c r225")]
    [InlineData("add_lines = ['b75']", "b75 c As", "x b188")]
    [InlineData("add_lines = ['b20', 'b20 r40']", "b20", "f c r40 r60")]
    [InlineData("add_lines = ['b50', 'x', 'b50%']", "", "x b50 b100")]
    [InlineData("add_lines = ['b33%', 'a']", "", "x b33 b50 b100 a400")]
    [InlineData("add_lines = ['b400']", "", "x b50 b100 a400")]
    [InlineData("add_lines = ['b50 r100%']", "b50", "f c r150 r250")]
    [InlineData("add_lines = ['x x | b20']", "x x As", "x b20 b75")]
    [InlineData("remove_lines = ['b100 c', 'b100', 'b100 f', 'b100 r300']", "", "x b50")]
    [InlineData("remove_lines = ['x', 'b45%']", "", "b100")]
    [InlineData("remove_lines = ['x x | b75 a']", "x x As b75", "f c")]
    [InlineData("remove_lines = ['b75 r225']\nadd_lines = ['b75']", "b75", "f c")]
    public void Edits_give_the_documented_actions(string edits, string line, string actions)
    {
        Game game = Spots.Parse(Text(edits));
        Assert.Equal(actions, string.Join(' ', game.FindDecision(line).Actions));
        Assert.Empty(game.Warnings);
    }

    [Fact]
    public void An_added_size_gives_the_game_that_has_it_among_its_sizes()
    {
        Game added = Spots.Parse(Text("add_lines = ['b20', 'x b20']\nremove_lines = ['b100', 'x b100']"));
        Game sized = Spots.Parse(Text("").Replace("50%, 100%", "20%, 50%"));
        Assert.Equal(sized.Fingerprint, added.Fingerprint);
    }

    [Theory]
    [InlineData("add_lines = ['x b60 r200']", 17, "not an action there")]
    [InlineData("add_lines = ['b50 r99']", 19, "from 100 to 400")]
    [InlineData("add_lines = ['b401']", 15, "more than all-in")]
    [InlineData("add_lines = ['b0']", 15, "from 1 to 400")]
    [InlineData("add_lines = ['b20.5']", 15, "decimal point")]
    [InlineData("add_lines = ['r20']", 15, "Write b20")]
    [InlineData("add_lines = ['a300']", 15, "a400")]
    [InlineData("add_lines = ['a', 'a r500']", 22, "after an all-in")]
    [InlineData("add_lines = ['f']", 15, "not a bet")]
    [InlineData("add_lines = ['x x b20']", 19, "| for any")]
    [InlineData("add_lines = ['x x As b20']", 15, "Write | for each deal")]
    [InlineData("add_lines = ['x x |']", 19, "ends with a deal")]
    [InlineData("add_lines = ['']", 15, "empty")]
    [InlineData("remove_lines = ['x b60']", 20, "b50")]
    [InlineData("remove_lines = ['b50 f x']", 24, "over")]
    [InlineData("remove_lines = ['x', 'b50', 'b100']", 30, "no action is left")]
    public void A_faulty_edit_is_refused_with_its_place(string edits, int column, string cause)
    {
        string message = Solves.Refusal(() => Spots.Parse(Text(edits)));
        Assert.StartsWith($"s.toml:5:{column}:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("remove_lines = ['b20%']", "")]
    [InlineData("add_lines = ['b20% r200']", "")]
    [InlineData("", "[[lock]]\nline = 'b20%'\nplay = { f = 1 }")]
    [InlineData("", "[[lock]]\nline = ''\nplay = { 'b20%' = 1 }")]
    public void A_share_that_names_a_far_size_gets_a_warning(string edits, string locks) =>
        Assert.Contains("'b20%' names b50", Assert.Single(Spots.Parse(Text(edits) + locks).Warnings));

    [Fact]
    public void Both_forms_score_an_edited_and_locked_tree_alike()
    {
        RandomSpots.From("Ks9h5h2s", "Ks9h5h2s8h", "Ks9h5h2s2d").ForAll(count: 10, spot =>
        {
            Game game = spot.ToGame();
            using Solver publicTree = Solves.Start(game, precision: 32);
            using Solver sequenceForm = Solves.Start(game, precision: 64);
            Report expected = sequenceForm.RunTo(1);
            Report actual = publicTree.RunTo(1);
            Solves.AssertClose([.. expected.Values, .. expected.Gains], [.. actual.Values, .. actual.Gains], 1e-3);
        });
    }

    private static string Text(string edits, string oop = "AA,QQ", string ip = "KK") => Spots.Text(
        "Jh8h3s6d",
        oop,
        ip,
        top: $"pot = 100\nstack = 400\n{edits}",
        rest: "[turn]\nbet = '50%, 100%'\nraise = '3x'\n[river]\nbet = '75%'\nraise = 'a'");
}
