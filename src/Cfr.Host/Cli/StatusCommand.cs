using System.CommandLine;
using System.Text.Json.Nodes;

namespace Cfr.Host.Cli;

internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var job = new Argument<string?>("JOB") { Description = "A job's id, which is its file's name. Default: all", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("status", "Ask a worker about its jobs") { job, flags.Url, flags.Json };
        command.SetAction(async (parsed, _) =>
        {
            using var worker = new WorkerClient(parsed.GetValue(flags.Url));
            JsonNode answer = await worker.SendAsync(HttpMethod.Get, parsed.GetValue(job) is { } id ? $"api/jobs/{Uri.EscapeDataString(id)}" : "api/jobs");
            IEnumerable<JsonNode?> jobs = answer is JsonArray all ? all : new[] { answer };
            foreach (string warning in WorkerClient.Warnings(jobs)) terminal.Tell(warning);
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(answer);
            else if (answer is JsonArray { Count: 0 }) terminal.Print(["The worker has no jobs. Put a game file in its folder, or use cfr submit."]);
            else terminal.Print(WorkerClient.Table(jobs));
        });
        return command;
    }
}
