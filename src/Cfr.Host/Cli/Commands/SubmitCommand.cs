using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal sealed class SubmitCommand(Terminal terminal)
{
    // The worker takes a request line of up to 8,192 bytes.
    private const int LongestRoute = 8000;

    private readonly Flags flags = new();
    private readonly FlopsFlag flops = new();

    private readonly Argument<string[]> filesArgument = new("FILE")
    {
        Description = "Games, studies or solution files; each becomes a job of its name",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> startFlag =
        Flags.Text("--start", "JOB", "Start from the strategy of this job of the worker, which has the same tree");

    public static Command Create(Terminal terminal)
    {
        var submit = new SubmitCommand(terminal);
        Flags flags = submit.flags;
        var command = new Command("submit", "Send games to a worker")
        {
            submit.filesArgument, submit.startFlag, submit.flops.Option, flags.Url, flags.Json,
        };
        flags.WithSolveOptions(command, SolveSettings.JobKeys).SetAction((parsed, _) => submit.RunAsync(parsed));
        return command;
    }

    private static async Task<JsonNode> SubmitAsync(
        WorkerClient worker, string path, SolveSettings settings, string? start, string? chosenFlops)
    {
        string route = $"api/jobs?name={Uri.EscapeDataString(Path.GetFileName(path))}";
        foreach ((string key, string value) in settings.Given)
            route += $"&{key}={Uri.EscapeDataString(value)}";
        if (start is not null) route += $"&start={Uri.EscapeDataString(start)}";
        if (chosenFlops is not null) route += $"&flops={Uri.EscapeDataString(chosenFlops)}";
        if (route.Length > LongestRoute)
        {
            throw new InputException(
                "flops",
                "this list is too long to send beside the file",
                $"Write the study with cfr export {path} STUDY.toml --flops, and submit that");
        }
        using var body = new StreamContent(InputFile.Open(path));
        return await worker.SendAsync(HttpMethod.Post, route, body);
    }

    /// <summary>A file that is refused does not keep the others from being sent.</summary>
    private async Task<int> RunAsync(ParseResult parsed)
    {
        SolveSettings settings = flags.Settings(parsed);
        string? chosenFlops = flops.Read(parsed);
        using var worker = new WorkerClient(parsed.GetValue(flags.Url));
        JsonArray jobs = [];
        int status = ExitStatus.Success;
        foreach (string path in parsed.GetRequiredValue(filesArgument))
        {
            try
            {
                jobs.Add(await SubmitAsync(worker, path, settings, parsed.GetValue(startFlag), chosenFlops));
            }
            catch (InputException refusal)
            {
                terminal.Tell(refusal.Message);
                status = ExitStatus.BadInput;
            }
        }

        foreach (string warning in JobsText.Warnings(jobs))
            terminal.Tell(warning);
        if (parsed.GetValue(flags.Json)) terminal.PrintJson(jobs);
        else if (jobs.Count > 0) terminal.Print(JobsText.Table(jobs));
        return status;
    }
}
