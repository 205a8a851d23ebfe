using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class SolutionCommandTests : IDisposable
{
    private const string TurnSizes = "[turn]\noop_bet = \"50%\"\n[river]\noop_bet = \"a\"";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_solution_file_alone_shows_every_kind_of_node()
    {
        string solution = await SolveAsync(Spots.Text());
        File.Delete(folder["s.toml"]);

        JsonNode root = await Run.Json("show", solution);
        Assert.Equal(("decision", 50), ((string)root["kind"], (int)root["stack"]));
        Assert.Equal("[null,0.5]", root["potShares"].ToJsonString());
        Assert.Equal(4.0 / 3, (double)root["ranges"][0]["realization"], tolerance: 0.01);

        JsonNode end = await Run.Json("show", solution, "--line", "b50% c");
        Assert.Equal(("showdown", "a50 c", 0), ((string)end["kind"], (string)end["line"], (int)end["player"]));
        Assert.Equal(4.0 / 9, (double)end["reached"], tolerance: 0.01);
        Assert.Contains("ends with a fold after a50 f", (await Run.Of("show", solution, "--line", "a f")).Out);
    }

    [Fact]
    public async Task A_node_says_that_it_was_solved_again_and_that_it_is_never_reached()
    {
        const string NeverChecks = "\n[[lock]]\nline = \"\"\nplay = { b25 = 1 }";
        string spot = Spots.Text("2c2d7h8s", top: "pot = 50\nstack = 100", rest: TurnSizes + NeverChecks);
        string solution = await SolveAsync(spot, "--keep", "turn");

        JsonNode river = await Run.Json("show", solution, "--line", "x x 3c");
        Assert.Equal((true, true), ((bool)river["resolved"], (bool)river["rare"]));
        Assert.Contains("never reached", (string)river["warnings"][0]);
        Assert.Contains("was solved again", (await Run.Of("exploitability", solution)).Out);
    }

    [Fact]
    public async Task A_report_and_a_subgame_come_from_a_solution_or_from_a_checkpoint()
    {
        string solution = await SolveAsync(Spots.Text("2c2d7h8s", rest: TurnSizes), "--checkpoint", folder["s.ckpt"]);
        string[] byCard = ["--line", "x x", "--by", "card"];

        JsonNode stored = await Run.Json(["report", solution, .. byCard, "--csv", folder["r.csv"]]);
        JsonNode solved = await Run.Json(["report", folder["s.toml"], folder["s.ckpt"], .. byCard]);
        Assert.Equal((double)solved["total"]["values"][0], (double)stored["total"]["values"][0], tolerance: 0.01);
        Assert.Equal(1 + 48 + 1, File.ReadAllLines(folder["r.csv"]).Length);

        JsonNode subgame = await Run.Json("subgame", solution, folder["river.toml"], "--line", "x x 3c");
        Assert.Equal("2c2d7h8s3c", (string)subgame["board"]);
        Assert.Equal(100, GameFile.Load(folder["river.toml"]).Pot);
    }

    [Fact]
    public async Task A_response_a_match_and_a_start_take_any_kind_of_file()
    {
        string kuhn = Samples.GamePath("kuhn.game");
        JsonNode weak = await Run.Json("solve", kuhn, "--iterations", "2", "--strategy", folder["weak.csv"]);
        await Run.Json("solve", kuhn, "--solution", folder["strong.solution"]);

        await Run.Json("respond", kuhn, folder["weak.csv"], "--player", "2", "--solution", folder["best.solution"]);
        JsonNode exploited = await Run.Json("match", kuhn, folder["weak.csv"], folder["best.solution"]);
        Assert.Equal((double)weak["values"][1] + (double)weak["gains"][1], (double)exploited["values"][1], 1e-12);

        JsonNode safe = await Run.Json("match", folder["strong.solution"], folder["best.solution"]);
        Assert.True((double)safe["values"][0] > (-1.0 / 18) - 1e-4);
        JsonNode started = await Run.Json("solve", kuhn, "--start", folder["strong.solution"], "--iterations", "0");
        Assert.Equal(-1.0 / 18, (double)started["values"][0], tolerance: 1e-3);
    }

    [Theory]
    [InlineData("no strategy is named", "show", "s.toml")]
    [InlineData("Add --solution", "solve", "s.toml", "--keep", "turn")]
    [InlineData("starts on the river", "solve", "s.toml", "--keep", "turn", "--solution", "t.solution")]
    [InlineData("holds a solution", "solve", "s.toml", "--strategy", "s.solution")]
    [InlineData("named twice", "solve", "s.toml", "--solution", "s.toml")]
    [InlineData("named twice", "respond", "s.solution", "--player", "ip", "--solution", "s.solution")]
    [InlineData("holds a game", "subgame", "s.solution", "s.toml", "--line", "")]
    [InlineData("from 1 to 2", "respond", "s.solution", "--player", "3")]
    [InlineData("one solution for each", "match", "s.toml", "s.solution")]
    public async Task A_mistake_is_refused_and_overwrites_nothing(string expected, params string[] words)
    {
        string solution = await SolveAsync(Spots.Text());
        byte[] before = File.ReadAllBytes(solution);

        Run run = await Run.Of([.. words.Select(word => word.Contains('.') ? folder[word] : word)]);
        Assert.Equal(2, run.Status);
        Assert.Contains(expected, run.Error);
        Assert.Equal(before, File.ReadAllBytes(solution));
        Assert.Equal(Spots.Text(), File.ReadAllText(folder["s.toml"]));
    }

    private async Task<string> SolveAsync(string spot, params string[] options)
    {
        string game = folder.Write("s.toml", spot);
        await Run.Json(["solve", game, "--target", "0.01%", "--solution", folder["s.solution"], .. options]);
        return folder["s.solution"];
    }
}
