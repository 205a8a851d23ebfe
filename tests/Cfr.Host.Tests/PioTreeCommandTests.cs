using System.Text.Json.Nodes;
using Cfr.Games.Poker;

namespace Cfr.Host.Tests;

public sealed class PioTreeCommandTests : WorkerTestBase
{
    private const string Flops = "Qs8s3s:3, 7h7d2c";
    private const string Headings =
        "Flop,Global %,OOP Equity,OOP EV,OOP EQR,IP Equity,IP EV,IP EQR,BET 50 freq,CHECK freq";

    private static readonly string WithoutBoard = PioTrees.Header("FlopConfig.BetSize#a", board: "", stack: 50);
    private static readonly string River = PioTrees.Header("RiverConfig.BetSize#a", stack: 50);

    [Fact]
    public async Task Export_writes_the_same_game_as_a_spot_and_overwrites_no_other()
    {
        Folder.Write("river.txt", River);
        await Run.Json("export", Folder["river.txt"], Folder["spot.toml"]);
        Assert.Equal(GameFile.Parse(River).Fingerprint, GameFile.Load(Folder["spot.toml"]).Fingerprint);

        string annotated = $"# Mine\n{File.ReadAllText(Folder["spot.toml"])}";
        Folder.Write("spot.toml", annotated);
        Folder.Write("bare.txt", WithoutBoard);
        Assert.Equal(0, (await Run.Of("export", Folder["river.txt"], Folder["spot.toml"])).Status);
        Assert.Equal(2, (await Run.Of("export", Folder["bare.txt"], Folder["spot.toml"], "--flops", Flops)).Status);
        Assert.Equal(annotated, File.ReadAllText(Folder["spot.toml"]));

        Assert.Contains("Gambit", (await Run.Of("export", Samples.GamePath("kuhn.game"), Folder["k.toml"])).Error);
        Assert.False(File.Exists(Folder["k.toml"]));
    }

    [Fact]
    public async Task Flops_make_a_study_whose_report_can_have_the_columns_of_PioViewer()
    {
        Folder.Write("bare.txt", WithoutBoard);
        Folder.Write("subset.txt", "\ufeffQs8s3s:3\r\n7h7d2c:1\r\n");
        await Run.Json("export", Folder["bare.txt"], Folder["study.toml"], "--flops", Folder["subset.txt"]);
        Study study = GameFile.LoadStudy(Folder["bare.txt"], Flops);
        Assert.Equal(study.Game.Fingerprint, GameFile.Load(Folder["study.toml"]).Fingerprint);
        Assert.Equal(1, (int)(await Run.Json("info", Folder["study.toml"], "--flops", "AhKh2d"))["flops"]);

        await Run.Json("solve", Folder["bare.txt"], "--flops", Flops, "--iterations", "2", "--solution", Folder["s"]);
        await Run.Json("report", Folder["s"], "--csv", Folder["report.csv"], "--columns", "pio");
        string[] rows = File.ReadAllLines(Folder["report.csv"]);
        Assert.Equal(Headings, rows[0]);
        Assert.Equal(["Qs 8s 3s", "7h 7d 2c", "  "], rows[1..].Select(row => row.Split(',')[0]));
        Assert.Contains("--csv", (await Run.Of("report", Folder["s"], "--columns", "pio")).Error);
    }

    [Fact]
    public async Task A_worker_finds_trees_in_its_folder_and_makes_studies_of_those_that_it_is_sent()
    {
        string watched = Directory.CreateDirectory(Folder["watched"]).FullName;
        Folder.Write("watched/river.txt", River);
        Folder.Write("watched/notes.txt", "# Trees to solve\n");
        Folder.Write("watched/flop.cfr", "\u0007\0\0\0\0");
        Folder.Write("bare.txt", WithoutBoard);
        using var worker = new HostedWorker(watched, "--iterations", "2");
        await worker.Until("river.txt", "done");
        Assert.Contains("binary save", (string)(await worker.Until("flop.cfr", "failed"))["error"]);

        await Run.Json("submit", Folder["bare.txt"], "--flops", Flops, "--url", worker.Url);
        JsonNode study = await worker.Until("bare.txt", "done");
        Assert.Equal(2, (int)study["flops"]["done"]);
        Assert.Equal(3, (await worker.Get("/api/jobs")).AsArray().Count);
        (_, JsonNode info) = await worker.Send(HttpMethod.Post, "/api/info?flops=AhKh2d", WithoutBoard);
        Assert.Equal(1, (int)info["flops"]);

        string csv = await worker.Client.GetStringAsync("/api/jobs/bare.txt/report?columns=pio", Cancellation);
        Assert.StartsWith($"{Headings}\nQs 8s 3s,100,", csv);
        await worker.Refusal(400, HttpMethod.Get, "/api/jobs/bare.txt/report?columns=pio&format=json");
    }
}
