using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Host.Api;
using Cfr.Host.Output;
using Cfr.Host.Worker;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;

namespace Cfr.Host.Cli;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var folderArgument = new Argument<string>("DIR") { Description = "The folder to watch; every game file in it is a job" };
        Option<string> state = Flags.Text("--state", "DIR", "Where checkpoints and job settings are kept. Default: .cfr inside the watched folder");
        Option<string> urls = Flags.Text("--urls", "URL", $"Loopback addresses to listen on, separated by semicolons. Default: {ListenAddress.Default}");
        Command command = flags.WithSolveOptions(
            new Command("serve", "Run the worker; solve options become each job's defaults") { folderArgument, state, urls, flags.CheckpointEvery, flags.Json });
        command.SetAction(async (parsed, cancellation) =>
        {
            string folder = parsed.GetRequiredValue(folderArgument);
            if (!Directory.Exists(folder)) throw new InputException(folder, "there is no such folder", "Create it, or name a folder that holds game files");
            var options = new WorkerOptions(folder, parsed.GetValue(state) ?? Path.Combine(folder, ".cfr"), flags.Settings(parsed), flags.CheckpointInterval(parsed))
            {
                Addresses = ListenAddress.ParseAll(parsed.GetValue(urls) ?? ListenAddress.Default),
                LogToError = parsed.GetValue(flags.Json),
            };
            await using WebApplication worker = await WorkerHost.StartAsync(options, cancellation);
            if (options.LogToError) terminal.Print(new JsonObject { ["urls"] = Json.Array(worker.Urls, url => url) });
            await worker.WaitForShutdownAsync(cancellation);
        });
        return command;
    }
}
