using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cfr.Host.Cli;
using Cfr.Host.Output;

namespace Cfr.Host.Tests;

/// <summary>
/// The manual's sh and python blocks are run, and its games are read. A console block holds what needs other machines, long
/// minutes or a build, and there the cfr commands are only parsed. .ci/packages runs the C#.
/// </summary>
public sealed class ManualTests : WorkerScene
{
    private const string UsualUrl = "http://127.0.0.1:5170";

    public static TheoryData<string> Pages { get; } = [.. Directory.GetFiles(Path.Combine(Samples.Repository, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Append("README.md")];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_works_as_written(string page)
    {
        string path = Path.Combine(Samples.Repository, page), text = File.ReadAllText(path).ReplaceLineEndings("\n");
        ILookup<string, string> blocks = Regex.Matches(text, "^```(\\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline).ToLookup(block => block.Groups[1].Value, block => block.Groups[2].Value);
        foreach (Match link in Regex.Matches(text, @"\]\((?!https:)([^)#]*)(?:#([^)]*))?\)"))
        {
            string target = link.Groups[1].Length > 0 ? Path.Combine(Path.GetDirectoryName(path), link.Groups[1].Value) : path;
            Assert.True(Path.Exists(target), link.Value);
            if (link.Groups[2].Success) Assert.Contains(link.Groups[2].Value, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        }
        foreach (string game in blocks["toml"].Where(block => block.StartsWith("game =", StringComparison.Ordinal))) Assert.Empty(GameFile.Parse(game).Warnings);
        foreach (string line in blocks["console"].SelectMany(block => block.Replace("\\\n", "").Split('\n')).Where(line => line.StartsWith("cfr ", StringComparison.Ordinal)))
            Assert.Empty(CommandLine.Parse([.. CommandLineParser.SplitCommandLine(line).Skip(1)], new Terminal(TextWriter.Null, TextWriter.Null, null)).Errors);
        await RunAsync([.. blocks["sh"], .. blocks["python"].Select(code => $"python3 - <<'END'\n{code}END\n")]);
    }

    [Fact]
    public async Task Every_command_has_an_example_that_works()
    {
        var root = CommandLine.Parse([], new Terminal(TextWriter.Null, TextWriter.Null, null)).RootCommandResult.Command;
        foreach (string name in root.Subcommands.Select(command => command.Name)) Assert.Matches($@"Example:\s+cfr {name}\b", (await Run.Of(name, "--help")).Out);
        await RunAsync([.. Help.Examples.Where(example => !example.StartsWith("cfr serve", StringComparison.Ordinal))]);
    }

    [Fact]
    public async Task Examples_overwrite_nothing()
    {
        Folder.Write("kuhn.game", "mine");
        Assert.Equal("kuhn.game", (string)Assert.Single((await Run.Json("examples", Folder.Root))["kept"].AsArray()));
        Assert.Equal(("mine", Leduc), (File.ReadAllText(Folder["kuhn.game"]), File.ReadAllText(Folder["leduc.game"])));
    }

    /// <summary>Routes and fields are promised. After adding one, run this with CFR_RECORD set, and check that the file has only grown.</summary>
    [Fact]
    public async Task The_routes_are_those_on_record()
    {
        string record = Path.Combine(Samples.Repository, "docs", "openapi.json");
        using var worker = new WorkerProcess(Folder.Root);
        JsonNode served = await worker.Get("/openapi/v1.json");
        if (Environment.GetEnvironmentVariable("CFR_RECORD") is not null) File.WriteAllText(record, served.ToJsonString(new JsonSerializerOptions(Json.Options) { WriteIndented = true }) + "\n");
        Assert.Equal(JsonNode.Parse(File.ReadAllText(record)).ToJsonString(), served.ToJsonString());
    }

    private static string Anchor(string heading) => Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

    /// <summary>Runs shell code beside the example games, with a worker on them if the code talks to one.</summary>
    private async Task RunAsync(string[] blocks)
    {
        if (blocks.Length == 0) return;
        string script = string.Join('\n', blocks);
        foreach (string program in new[] { "curl", "openssl", "python3" }.Where(script.Contains)) Programs.Require(program);
        await Run.Json("examples", Folder["games"]);
        using WorkerProcess worker = Regex.IsMatch(script, $"{UsualUrl}|cfr (status|submit)") ? new WorkerProcess(Folder["games"], "--threads", "1") : null;
        string prelude = $$"""
            cfr() { dotnet '{{Path.Combine(AppContext.BaseDirectory, "cfr.dll")}}' "$@"; }
            curl() { command curl --fail-with-body --silent --show-error "$@"; }
            export CFR_URL='{{worker?.Url}}' no_proxy=127.0.0.1
            exec 2>&1

            """;
        using var shell = Process.Start(new ProcessStartInfo(Programs.Require("bash"), ["-e", "-c", prelude + script.Replace(UsualUrl, worker?.Url)]) { WorkingDirectory = Folder.Root, RedirectStandardOutput = true });
        string output = await shell.StandardOutput.ReadToEndAsync(Cancellation);
        await shell.WaitForExitAsync(Cancellation);
        Assert.True(shell.ExitCode == 0, output[Math.Max(0, output.Length - 2000)..]);
    }
}
