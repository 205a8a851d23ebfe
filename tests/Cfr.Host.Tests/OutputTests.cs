using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Cfr.Host.Cli;

namespace Cfr.Host.Tests;

/// <summary>What a command writes is never lost, and never takes the place of something else.</summary>
public sealed class OutputTests : WorkerTestBase
{
    private static readonly string Game = Samples.GamePath("leduc.game");

    [Fact]
    public async Task A_solve_owns_its_checkpoint_until_a_hang_up_saves_it()
    {
        string shell = Programs.Require("sh");
        string[] arguments =
        [
            "solve", Game, "--iterations", Endless,
            "--checkpoint", Folder["a.ckpt"], "--checkpoint-every", "0.5s", "--strategy", Folder["s.json"],
        ];
        using var first = Process.Start(Programs.Cfr(arguments));
        try
        {
            await Wait.Until(() => File.Exists(Folder["a.ckpt"]));
            Run second = await Run.Of("solve", Game, "--iterations", "1", "--checkpoint", Folder["a.ckpt"]);
            Assert.Equal(2, second.Status);
            Assert.Contains("a.ckpt: another Cfr", second.Error);

            using var hangUp = Process.Start(shell, ["-c", $"kill -HUP {first.Id}; kill -HUP {first.Id}"]);
            await Wait.Until(() => first.HasExited);
            Assert.Equal(130, first.ExitCode);
            Assert.Equal([Folder["a.ckpt"], Folder["s.json"]], Directory.GetFiles(Folder.Root).Order());
        }
        finally
        {
            first.Kill();
        }
    }

    [Theory]
    [InlineData("solve", "--strategy")]
    [InlineData("compare", "--csv")]
    public async Task Results_are_saved_although_nothing_can_be_printed(string command, string flag)
    {
        var terminal = new Terminal(new FullWriter(), TextWriter.Null, OpenOut: null);
        Assert.Equal(
            1, await CommandLine.RunAsync([command, Game, "--iterations", "2", flag, Folder["out.csv"]], terminal));
        Assert.NotEmpty(File.ReadAllText(Folder["out.csv"]));
    }

    [Fact]
    public async Task Two_names_of_one_file_are_refused_before_and_after_it_exists()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Directory.CreateSymbolicLink(Folder["here"], ".");
        Run both = await Run.Of("solve", Game, "--checkpoint", Folder["out"], "--strategy", Folder["here/out"]);
        Assert.Contains("the same file", both.Error);
        File.Copy(Samples.GamePath("used_car.efg"), Folder["a.efg"]);
        Assert.Equal(2, (await Run.Of("export", Folder["a.efg"], Folder["here/a.efg"])).Status);
        Assert.Equal(Samples.GameText("used_car.efg"), File.ReadAllText(Folder["a.efg"]));
    }

    [Fact]
    public async Task Json_is_UTF8_whatever_the_consoles_code_page()
    {
        using var bytes = new MemoryStream();
        using var console = new StreamWriter(bytes, Encoding.Latin1) { AutoFlush = true };
        string game = Folder.Write("a.nfg", "NFG 1 R \"é♠\" { \"p\" } { 1 } 0");
        await CommandLine.RunAsync(["info", game, "--json"], new Terminal(console, TextWriter.Null, () => bytes));
        Assert.Equal("é♠", (string)JsonNode.Parse(bytes.ToArray())["game"]);
    }

    [Theory]
    [InlineData("olh+:alpha=-5", "no guarantee")]
    [InlineData("cfr:gamma=2", "no guarantee")]
    [InlineData("dcfr+:beta=5", "beta has no effect")]
    [InlineData("cfr+:eta=2", "eta has no effect")]
    [InlineData("pcfr+:memory=0.5", "memory has no effect")]
    [InlineData("dcfr:weight=2", "weight has no effect")]
    [InlineData("cfr+:fade=10", "fade has no effect")]
    [InlineData("olh+:stride=2", "stride has no effect")]
    public async Task A_doubtful_setting_gets_a_warning(string algorithm, string words) =>
        Assert.Contains(words, (await Run.Of("solve", Game, "--iterations", "1", "--algorithm", algorithm)).Error);

    [Fact]
    public async Task No_named_algorithm_gets_a_warning()
    {
        foreach (string algorithm in Algorithm.Names.Append("olh+:prediction=none"))
            Assert.Empty((await Run.Of("solve", Game, "--iterations", "1", "--algorithm", algorithm)).Error);
    }

    private sealed class FullWriter : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space left on device");
    }
}
