using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cfr.Host.Cli;
using Cfr.Host.Output;

namespace Cfr.Host.Tests;

/// <summary>
/// The manual's sh and python blocks are run, and its games are read. A console block holds what needs other machines,
/// long minutes or a build, and there the cfr commands are only parsed. .ci/packages runs the C#.
/// </summary>
public sealed class ManualTests : WorkerTestBase
{
    private const string UsualUrl = "http://127.0.0.1:5170";

    private static readonly string Docs = Path.Combine(Samples.Repository, "docs");
    private static readonly Terminal Silent = new(TextWriter.Null, TextWriter.Null, OpenOut: null);

    public static TheoryData<string> Pages { get; } =
        [.. Directory.GetFiles(Docs, "*.md").Select(path => $"docs/{Path.GetFileName(path)}"), "README.md"];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_works_as_written(string page)
    {
        string path = Path.Combine(Samples.Repository, page);
        string text = File.ReadAllText(path).ReplaceLineEndings("\n");
        AssertLinksLeadSomewhere(path, text);

        foreach (string toml in Blocks(text, "toml"))
        {
            if (toml.StartsWith("game =", StringComparison.Ordinal)) Assert.Empty(GameFile.Parse(toml).Warnings);
        }
        foreach (string line in Blocks(text, "console").SelectMany(block => block.Replace("\\\n", "").Split('\n')))
        {
            if (CommandLineParser.SplitCommandLine(line).ToArray() is ["cfr", .. var arguments])
                Assert.Empty(CommandLine.Parse(arguments, Silent).Errors);
        }
        IEnumerable<string> python = Blocks(text, "python").Select(code => $"python3 - <<'END'\n{code}END\n");
        await RunAsync([.. Blocks(text, "sh"), .. python]);
    }

    [Fact]
    public async Task Every_command_has_an_example_that_works()
    {
        var root = CommandLine.Parse([], Silent).RootCommandResult.Command;
        foreach (string name in root.Subcommands.Select(command => command.Name))
        {
            Run help = await Run.Of(name, "--help");
            Assert.Matches($@"Example:\s+cfr {name}\b", help.Out);
        }
        await RunAsync([.. Help.Examples.Where(example => !example.StartsWith("cfr serve", StringComparison.Ordinal))]);
    }

    [Fact]
    public async Task Examples_overwrite_nothing()
    {
        Folder.Write("kuhn.game", "mine");
        Assert.Equal("kuhn.game", (string)Assert.Single((await Run.Json("examples", Folder.Root))["kept"].AsArray()));
        Assert.Equal(("mine", Leduc), (File.ReadAllText(Folder["kuhn.game"]), File.ReadAllText(Folder["leduc.game"])));
    }

    /// <summary>
    /// Routes and fields are promised. After adding one, run this with CFR_RECORD set, and check that the file has only
    /// grown.
    /// </summary>
    [Fact]
    public async Task The_routes_are_those_on_record()
    {
        string record = Path.Combine(Docs, "openapi.json");
        using var worker = new WorkerProcess(Folder.Root);
        JsonNode served = await worker.Get("/openapi/v1.json");
        if (Environment.GetEnvironmentVariable("CFR_RECORD") is not null)
        {
            var indented = new JsonSerializerOptions(Json.Options) { WriteIndented = true };
            File.WriteAllText(record, served.ToJsonString(indented) + "\n");
        }
        Assert.Equal(JsonNode.Parse(File.ReadAllText(record)).ToJsonString(), served.ToJsonString());
    }

    private static IEnumerable<string> Blocks(string text, string language) =>
        Regex.Matches(text, $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value);

    private static void AssertLinksLeadSomewhere(string page, string text)
    {
        foreach (Match link in Regex.Matches(text, @"\]\((?!https:)(?<file>[^)#]*)(?:#(?<anchor>[^)]*))?\)"))
        {
            string file = link.Groups["file"].Value;
            string target = file.Length > 0 ? Path.Combine(Path.GetDirectoryName(page), file) : page;
            Assert.True(Path.Exists(target), link.Value);
            if (!link.Groups["anchor"].Success) continue;
            IEnumerable<string> headings = File.ReadLines(target).Where(line => line.StartsWith('#'));
            Assert.Contains(link.Groups["anchor"].Value, headings.Select(Anchor));
        }
    }

    private static string Anchor(string heading)
    {
        string title = heading.TrimStart('#', ' ').ToLowerInvariant();
        return Regex.Replace(title, @"[^\w -]", "").Replace(' ', '-');
    }

    /// <summary>Runs shell code beside the example games, with a worker on them if the code talks to one.</summary>
    private async Task RunAsync(string[] blocks)
    {
        if (blocks.Length == 0) return;
        string script = string.Join('\n', blocks);
        foreach (string program in new[] { "curl", "openssl", "python3" }.Where(script.Contains))
            Programs.Require(program);
        await Run.Json("examples", Folder["games"]);
        bool needsWorker = Regex.IsMatch(script, $"{UsualUrl}|cfr (status|submit)");
        using WorkerProcess worker = needsWorker ? new WorkerProcess(Folder["games"], "--threads", "1") : null;

        string prelude = $$"""
            cfr() { dotnet '{{Path.Combine(AppContext.BaseDirectory, "cfr.dll")}}' "$@"; }
            curl() { command curl --fail-with-body --silent --show-error "$@"; }
            export CFR_URL='{{worker?.Url}}' no_proxy=127.0.0.1
            exec 2>&1

            """;
        string wholeScript = prelude + script.Replace(UsualUrl, worker?.Url);
        var start = new ProcessStartInfo(Programs.Require("bash"), ["-e", "-c", wholeScript])
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardOutput = true,
        };
        using var shell = Process.Start(start);
        string output = await shell.StandardOutput.ReadToEndAsync(Cancellation);
        await shell.WaitForExitAsync(Cancellation);
        Assert.True(shell.ExitCode == 0, output[Math.Max(0, output.Length - 2000)..]);
    }
}
