using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

internal sealed class StatusCommand(Terminal terminal)
{
    private readonly Flags flags = new();

    private readonly Argument<string?> jobArgument = new("JOB")
    {
        Description = "A job's id, which is its file's name. Default: all",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Create(Terminal terminal)
    {
        var status = new StatusCommand(terminal);
        var command = new Command("status", "Ask a worker about its jobs")
        {
            status.jobArgument, status.flags.Url, status.flags.Json,
        };
        command.SetAction((parsed, _) => status.RunAsync(parsed));
        return command;
    }

    private async Task RunAsync(ParseResult parsed)
    {
        using var worker = new WorkerClient(parsed.GetValue(flags.Url));
        string route = parsed.GetValue(jobArgument) is { } id ? $"api/jobs/{Uri.EscapeDataString(id)}" : "api/jobs";
        JsonNode answer = await worker.SendAsync(HttpMethod.Get, route);
        JsonNode?[] jobs = answer is JsonArray list ? [.. list] : [answer];

        foreach (string warning in JobsText.Warnings(jobs))
            terminal.Tell(warning);
        if (parsed.GetValue(flags.Json))
            terminal.PrintJson(answer);
        else if (jobs.Length == 0)
            terminal.Print(["The worker has no jobs. Put a game file in its folder, or use cfr submit."]);
        else
            terminal.Print(JobsText.Table(jobs));
    }
}
