using System.Text.Json.Nodes;
using System.Xml.Linq;
using Cfr.Host.Cli;

namespace Cfr.Host.Tests;

public sealed class SweepTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Kuhn => folder.Write("kuhn.toml", "game = \"kuhn\"");

    private string Goofspiel => folder.Write("goof,spiel.toml", "game = \"goofspiel\"\ncards = 3");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("cfr", "cfr")]
    [InlineData("pcfr+:gamma=2 | 4", "pcfr+:gamma=2 pcfr+:gamma=4")]
    [InlineData("cfr:alpha=1|2,beta=0,gamma=3|4",
        "cfr:alpha=1,beta=0,gamma=3 cfr:alpha=1,beta=0,gamma=4 cfr:alpha=2,beta=0,gamma=3 cfr:alpha=2,beta=0,gamma=4")]
    public void Lists_give_every_combination(string sweep, string algorithms) =>
        Assert.Equal(algorithms.Split(' '), AlgorithmSweep.Parse(sweep).Select(algorithm => algorithm.ToString()));

    [Theory]
    [InlineData("pcfr+:gamma=2|x", "gamma cannot be 'x'")]
    [InlineData("pcfr+:gamma=2|", "gamma cannot be ''")]
    [InlineData("cfr:alpha=1|2|3|4|5|6,beta=1|2|3|4|5|6,gamma=1|2|3|4|5|6,eta=1|2|3|4|5", "1,000 combinations")]
    public void A_faulty_list_is_refused(string sweep, string cause) =>
        Assert.Contains(cause, Solves.Refusal(() => AlgorithmSweep.Parse(sweep)));

    [Fact]
    public async Task Each_curve_of_a_sweep_is_that_of_its_own_solve()
    {
        JsonNode sweep = await Run.Json(
            "compare", Kuhn, Goofspiel, "--algorithm", "pcfr+:gamma=2|4", "--iterations", "20",
            "--csv", folder["c.csv"], "--plot", folder["p.svg"]);
        JsonNode alone = await Run.Json("solve", Goofspiel, "--algorithm", "pcfr+:gamma=4", "--iterations", "20");
        double exploitability = (double)alone["exploitability"];

        Assert.Equal([Kuhn, Kuhn, Goofspiel, Goofspiel], sweep.AsArray().Select(report => (string)report["file"]));
        Assert.Equal(exploitability, (double)sweep[3]["exploitability"]);

        string[] rows = File.ReadAllLines(folder["c.csv"]);
        Assert.Equal("game,algorithm,iteration,seconds,exploitability", rows[0]);
        Assert.StartsWith($"\"{Goofspiel}\",pcfr+:gamma=4,20,", rows[^1]);
        Assert.EndsWith($",{exploitability}", rows[^1]);

        XElement page = XDocument.Load(folder["p.svg"]).Root;
        XNamespace svg = page.Name.Namespace;
        Assert.Equal([2, 2], page.Elements(svg + "g").Select(panel => panel.Elements(svg + "polyline").Count()));
        Assert.Equal(["pcfr+:gamma=2", "pcfr+:gamma=4"], page.Elements(svg + "text").Select(legend => legend.Value));
    }

    [Fact]
    public async Task One_game_has_no_column_or_field_for_its_file()
    {
        JsonNode sweep = await Run.Json("compare", Kuhn, "--iterations", "2", "--csv", folder["c.csv"]);
        Assert.Null(sweep[0]["file"]);
        Assert.Equal("algorithm,iteration,seconds,exploitability", File.ReadLines(folder["c.csv"]).First());
    }

    // A solve of the first game would warn of this algorithm.
    [Theory]
    [InlineData("game = \"goofspiel\"\ncards = 30", "too large")]
    [InlineData("game = \"goofspeil\"", "Did you mean")]
    public async Task A_faulty_last_game_is_refused_before_the_first_is_solved(string text, string cause)
    {
        Run run = await Run.Of("compare", Kuhn, folder.Write("last.toml", text), "--algorithm", "hedge:plus=true");
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("no guarantee", run.Error);
    }

    [Fact]
    public async Task A_study_is_refused_before_any_game_is_solved()
    {
        string study = Samples.GamePath("study_three_bet.toml");
        Run run = await Run.Of("compare", Kuhn, study, "--algorithm", "hedge:plus=true");
        Assert.StartsWith($"{study}: this is a study", run.Error);
    }

    [Fact]
    public async Task A_game_named_twice_is_refused() =>
        Assert.Contains("named twice", (await Run.Of("compare", Kuhn, Goofspiel, Kuhn)).Error);
}
