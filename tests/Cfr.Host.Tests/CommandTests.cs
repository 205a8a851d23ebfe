using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Cfr.Host.Tests;

public sealed class CommandTests : IDisposable
{
    private static readonly string Kuhn = Samples.GamePath("kuhn.game");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Solve_reports_the_value_and_leaves_files_that_score_alike()
    {
        JsonNode report = await Run.Json(
            "solve", Kuhn, "--checkpoint", folder["k.ckpt"], "--strategy", folder["k.json"]);
        Assert.Equal(("olh+", "target"), ((string)report["algorithm"], (string)report["stoppedBy"]));
        Assert.Equal(-1.0 / 18, (double)report["values"][0], 1e-5);
        Assert.Equal(1000 * (double)report["exploitability"], (double)report["mbbPerHand"], 1e-12);
        foreach (string file in new[] { "k.ckpt", "k.json" })
        {
            JsonNode score = await Run.Json("exploitability", Kuhn, folder[file]);
            Assert.Equal((double)report["nashConv"], (double)score["nashConv"], 1e-14);
        }
        Assert.Equal(12, (await Run.Json("show", Kuhn, folder["k.ckpt"]))["infosets"].AsArray().Count);
    }

    [Fact]
    public async Task Iterations_count_those_of_the_checkpoint()
    {
        await Run.Json("solve", Kuhn, "--iterations", "13", "--algorithm", "dcfr", "--checkpoint", folder["k.ckpt"]);
        JsonNode resumed = await Run.Json("solve", Kuhn, "--iterations", "30", "--checkpoint", folder["k.ckpt"]);
        JsonNode whole = await Run.Json("solve", Kuhn, "--iterations", "30", "--algorithm", "dcfr");
        Assert.Equal((30, (double)whole["nashConv"]), ((int)resumed["iterations"], (double)resumed["nashConv"]));
    }

    [Fact]
    public async Task Info_counts_an_export_as_it_counts_the_game()
    {
        await Run.Json("export", Kuhn, folder["k.efg"]);
        foreach (string game in new[] { Kuhn, folder["k.efg"] })
            Assert.Equal("[12,12]", (await Run.Json("info", game))["sequences"].ToJsonString());
    }

    [Fact]
    public void The_spots_that_warm_up_the_engine_are_solved()
    {
        Assert.Equal(StopReason.Iterations, Cli.WarmUp.Run(printsJson: true).StoppedBy);
        Assert.Equal(StopReason.Iterations, Cli.WarmUp.RunRivers().StoppedBy);
    }

    [Theory]
    [InlineData("used_car.efg", true)]
    [InlineData("kuhn3.game", true)]
    [InlineData("leduc.game", false)]
    public async Task Text_says_when_convergence_is_not_promised(string name, bool says)
    {
        Run run = await Run.Of("solve", Samples.GamePath(name), "--iterations", "5");
        Assert.Equal(says, run.Out.Contains("guarantee"));
    }

    [Theory]
    [InlineData("kuhn.game", "public-tree", 32)]
    [InlineData("river_bluff.toml", "sequence", 64)]
    public async Task A_form_brings_its_own_precision(string name, string form, int precision)
    {
        JsonNode info = await Run.Json("info", Samples.GamePath(name), "--form", form);
        Assert.Equal(form, (string)info["form"]);
        Assert.Equal(precision, (int)info["precision"]);
    }

    [Theory]
    [InlineData("--iteration", "5", "--iterations")]
    [InlineData("--iterations", "many", "iterations")]
    [InlineData("--time", "5 parsecs", "time")]
    [InlineData("--form", "public", "public-tree")]
    [InlineData("--threads", "0", "1024")]
    [InlineData("--algorithm", "dcrf", "dcfr")]
    public async Task Bad_usage_gets_one_line_and_status_2(string flag, string value, string cure)
    {
        Run run = await Run.Of("solve", Kuhn, flag, value);
        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(cure, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("--strategy")]
    [InlineData("--checkpoint")]
    public async Task An_output_never_replaces_a_game(string flag)
    {
        string other = folder.Write("other.game", File.ReadAllText(Kuhn));
        Assert.Equal(2, (await Run.Of("solve", Kuhn, flag, other)).Status);
        Assert.Equal(File.ReadAllText(Kuhn), File.ReadAllText(other));
    }

    [Fact]
    public async Task Compare_writes_true_curves_and_keeps_a_title_as_text()
    {
        string game = folder.Write("g.nfg", "NFG 1 R \"<b>&\u0001\" { \"a\" \"b\" } { 2 2 } 3 -3 0 0 0 0 1 -1");
        const string Hedge = "hedge:eta=2,step=sqrt";
        await Run.Json(
            "compare", game, "--algorithm", "cfr", "--algorithm", Hedge, "--iterations", "77",
            "--csv", folder["c.csv"], "--plot", folder["p.svg"]);
        JsonNode alone = await Run.Json("solve", game, "--algorithm", Hedge, "--iterations", "77");

        string lastRow = File.ReadLines(folder["c.csv"]).Last();
        Assert.Matches($"^\"{Hedge}\",77,.*,{(double)alone["exploitability"]}$", lastRow);
        Assert.Contains(XDocument.Load(folder["p.svg"]).Descendants(), element => element.Value == "<b>&\\u0001");
    }

    [Fact]
    public async Task A_setting_with_no_guarantee_runs_and_says_so()
    {
        Run run = await Run.Of("solve", Kuhn, "--algorithm", "hedge:plus=true", "--iterations", "5");
        Assert.Equal(0, run.Status);
        Assert.Contains("no guarantee", run.Error);
    }

    [Fact]
    public async Task A_label_cannot_command_the_terminal()
    {
        string game = folder.Write(
            "g.nfg", "NFG 1 R \"\u001b[2Jtitle\" { \"\u001b]0;name\u0007\" } { { \"\u001b[31m\" \"b\" } } 1 0");
        Run solve = await Run.Of("solve", game, "--strategy", folder["s.json"]);
        Run show = await Run.Of("show", game, folder["s.json"]);
        string printed = solve.Out + show.Out;
        Assert.Contains("title", printed);
        Assert.DoesNotContain('\u001b', printed);
    }
}
