using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal static class SubmitCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var files = new Argument<string[]>("FILE") { Description = "Game files; each becomes a job of its name", Arity = ArgumentArity.OneOrMore };
        Command command = flags.WithSolveOptions(new Command("submit", "Send games to a worker") { files, flags.Url, flags.Json }, SolveSettings.JobKeys);
        command.SetAction(async (parsed, _) =>
        {
            string options = string.Concat(flags.Settings(parsed).Given.Select(option => $"&{option.Key}={Uri.EscapeDataString(option.Value)}"));
            using var worker = new WorkerClient(parsed.GetValue(flags.Url));
            JsonArray jobs = [];
            int status = ExitStatus.Success;
            foreach (string path in parsed.GetRequiredValue(files))
            {
                try
                {
                    using var body = new StreamContent(InputFile.Open(path));
                    jobs.Add(await worker.SendAsync(HttpMethod.Post, $"api/jobs?name={Uri.EscapeDataString(Path.GetFileName(path))}{options}", body));
                }
                catch (InputException refusal)
                {
                    terminal.Tell(refusal.Message);
                    status = ExitStatus.BadInput;
                }
            }
            foreach (string warning in WorkerClient.Warnings(jobs)) terminal.Tell(warning);
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(jobs);
            else if (jobs.Count > 0) terminal.Print(WorkerClient.Table(jobs));
            return status;
        });
        return command;
    }
}
