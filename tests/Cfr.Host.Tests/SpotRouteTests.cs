using System.Text.Json.Nodes;
using Cfr.Games.Poker;

namespace Cfr.Host.Tests;

/// <summary>The routes and fields with which a client writes spots and sums up reports.</summary>
public sealed class SpotRouteTests : ClusterTestBase
{
    [Fact]
    public async Task A_spot_is_rewritten_and_its_tree_and_ranges_are_read_without_a_job()
    {
        using var worker = new HostedWorker(Folder.Root);
        string pio = Samples.GameText("pio_three_bet.txt");
        Assert.Equal(GameFile.Parse(pio).Fingerprint, (await Rewritten(worker, "", pio)).Fingerprint);
        Assert.Equal(7, (await Rewritten(worker, "?flops=7", pio)).AsStudy().Flops.Count);
        Assert.Contains("only a hold'em spot", await worker.Refusal(400, HttpMethod.Post, "/api/spot", Kuhn));

        // Half of the pot of 12.5 is bet and called. oop may then lead with 30%.
        (_, JsonNode steps) = await worker.Send(HttpMethod.Post, "/api/tree?line=x+b50%25+c+|", TurnSpot);
        Assert.Equal(["", "x", "x b6.25", "x b6.25 c", "x b6.25 c |"], Each<string>(steps, "line"));
        Assert.Equal([12.5, 12.5, 18.75, 25, 25], Each<double>(steps, "pot"));
        Assert.Equal([1, 2, 1, 0, 1], Each<int>(steps, "player"));
        Assert.Equal(
            """{"line":"x b6.25 c |","kind":"decision","player":1,"pot":25,"stack":37.75,"actions":["x","b7.5"],"""
            + "\"potShares\":[null,0.3]}",
            steps[4].ToJsonString());
        Assert.StartsWith("line ", await worker.Refusal(400, HttpMethod.Post, "/api/tree?line=b1", TurnSpot));
        Assert.Contains("Write |", await worker.Refusal(400, HttpMethod.Post, "/api/tree?line=x+x+2c", TurnSpot));

        string preflop = GameFile.ToSpotText(PreflopSpots.OnTwoFlops().ToGame());
        (_, steps) = await worker.Send(HttpMethod.Post, "/api/tree?line=r2+c+|+x+x+|", preflop);
        Assert.Equal("r2 c | x x |", Each<string>(steps, "line").Last());

        (_, JsonNode weights) = await worker.Send(HttpMethod.Post, "/api/range", "AKs:0.5, AhKh, 2c2d");
        Assert.Equal("""{"AsKs":0.5,"AhKh":1,"AdKd":0.5,"AcKc":0.5,"2d2c":1}""", weights.ToJsonString());
        Assert.StartsWith("range: 'QZ'", await worker.Refusal(400, HttpMethod.Post, "/api/range", "AA, QZ"));
        await worker.Refusal(413, HttpMethod.Post, "/api/range", new string(' ', 1_000_001));
        Assert.Empty((await worker.Get("/api/jobs")).AsArray());
    }

    [Fact]
    public async Task Any_node_of_a_cluster_gives_the_spot_of_a_job_of_any_kind()
    {
        HostedWorker first = StartHostedNode("--iterations", "2");
        HostedWorker second = StartHostedNode("--iterations", "2");
        string study = StudyOf("Qs8s3s, 7h7d2c:3");
        await first.Send(HttpMethod.Post, "/api/jobs?name=turn.toml", TurnSpot);
        await first.Send(HttpMethod.Post, "/api/jobs?name=study.toml", study);
        JsonNode turn = await second.Until("turn.toml", "done");
        await second.Until("study.toml", "done");
        byte[] solution = await first.Client.GetByteArrayAsync("/api/jobs/turn.toml/solution", Cancellation);
        await first.Upload("name=turn.solution", solution);

        Study parsed = GameFile.Parse(study).AsStudy();
        (string Path, Game Game)[] expected =
        [
            ("turn.toml/spot", GameFile.Parse(TurnSpot)),
            ("turn.solution/spot", GameFile.Parse(TurnSpot)),
            ("study.toml/spot", parsed.Game),
            ("study.toml/spot?flop=7h7d2c", parsed.GameOf(parsed.Flops[1])),
        ];
        foreach ((string path, Game game) in expected)
        {
            string text = await second.Client.GetStringAsync($"/api/jobs/{path}", Cancellation);
            Assert.Equal(game.Fingerprint, GameFile.Parse(text).Fingerprint);
        }
        await second.Refusal(404, HttpMethod.Get, "/api/jobs/none.toml/spot");

        // A rake makes the sum vary. The rows' weights give the report's total.
        Assert.Contains("is not constant-sum", (string)turn["caveat"]);
        Assert.Null((await second.Get("/api/jobs/study.toml"))["caveat"]);
        JsonNode report = await second.Get("/api/jobs/study.toml/report?line=a50");
        JsonArray rows = report["rows"].AsArray();
        static double CountOf(JsonNode row) => (double)row["weight"] * (double)row["reached"];
        double mean = rows.Sum(row => CountOf(row) * (double)row["values"][0]) / rows.Sum(CountOf);
        Assert.Equal((double)report["total"]["values"][0], mean, tolerance: 1e-9);
    }

    [Fact]
    public async Task Pages_of_a_search_have_each_match_once_with_the_exact_name_first()
    {
        Folder.Write("leduc.game", Leduc);
        using var worker = new HostedWorker(Folder.Root, "--iterations", "1");
        await worker.Until("leduc.game", "done");

        // This name is also the start of those of later sets, and is part of some earlier ones.
        string[] names = [.. GameFile.Parse(Leduc).Infosets().Select(set => set.Name)];
        static bool Holds(string name, string part) => name.Contains(part, StringComparison.OrdinalIgnoreCase);
        string search = names.Where((name, place) => names.Take(place).Count(other => Holds(other, name)) > 3).First();
        string[] expected = [.. names.Where(name => Holds(name, search)).OrderBy(name => name != search)];

        List<string> found = [];
        while (found.Count < expected.Length)
        {
            string query = $"search={Uri.EscapeDataString(search)}&skip={found.Count}&take=3";
            JsonNode page = await worker.Get($"/api/jobs/leduc.game/infosets?{query}");
            Assert.Equal(expected.Length, (int)page["total"]);
            Assert.NotEmpty(page["infosets"].AsArray());
            found.AddRange(Each<string>(page["infosets"], "name"));
        }
        Assert.Equal(expected, found);
    }

    private static IEnumerable<T> Each<T>(JsonNode list, string field) =>
        list.AsArray().Select(item => item[field].GetValue<T>());

    private static async Task<Game> Rewritten(HttpWorker worker, string query, string text)
    {
        using var content = new StringContent(text);
        using HttpResponseMessage answer = await worker.Client.PostAsync($"/api/spot{query}", content, Cancellation);
        return GameFile.Parse(await answer.Content.ReadAsStringAsync(Cancellation));
    }
}
