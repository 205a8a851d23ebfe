using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Cfr.Host.Cli;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var folderArgument = new Argument<string>("DIR") { Description = "The folder to watch; every game file in it is a job" };
        Option<string>[] own =
        [
            Flags.Text("--state", "DIR", "Where checkpoints and job settings are kept. Default: .cfr inside the watched folder"),
            Flags.Text("--urls", "URL", $"Addresses to listen on, separated by semicolons; beyond loopback only with CFR_TOKEN set. Default: {ListenAddress.Default}"),
            Flags.Text("--memory", "SIZE", "What the worker may take, such as 8GB; jobs wait until they fit. Default: most of the machine's or the container's"),
            flags.CheckpointEvery,
            Flags.Text("--certificate", "FILE", "The PEM or PFX certificate for https addresses"),
            Flags.Text("--certificate-key", "FILE", "The certificate's PEM key, if it has a file of its own"),
            Flags.Text("--cluster", "URL", "Make one worker of all nodes with this Redis, such as redis://HOST:6379, and one shared --state folder"),
            Flags.Text("--cluster-address", "IP[:PORT]", "Where the other nodes reach this one. Default: the address that leads to Redis, and a free port"),
            Flags.Text("--cluster-certificate", "FILE", "This node's PEM or PFX certificate for mutual TLS, which nodes beyond loopback need"),
            Flags.Text("--cluster-key", "FILE", "That certificate's PEM key, if it has a file of its own"),
            Flags.Text("--cluster-ca", "FILE", "The PEM certificate of the authority that signs the nodes', and Redis's for rediss://"),
        ];
        var command = new Command("serve", "Run the worker; solve options become each job's defaults") { folderArgument };
        foreach (Option option in own) command.Add(option);
        flags.WithSolveOptions(command).Add(flags.Json);
        command.SetAction(async (parsed, cancellation) =>
        {
            IEnumerable<KeyValuePair<string, string>> given = own.Where(flag => parsed.GetValue(flag) is not null)
                .Select(flag => KeyValuePair.Create(flag.Name[2..], parsed.GetRequiredValue(flag))).Concat(flags.Settings(parsed).Given);
            var configuration = new WorkerConfiguration(".", new ConfigurationBuilder().AddEnvironmentVariables().Build(), given);
            var options = new WorkerOptions(parsed.GetRequiredValue(folderArgument), configuration) { LogToError = parsed.GetValue(flags.Json) };

            // The host itself stops on Ctrl-C and on SIGTERM.
            using var hangUp = new Interrupt(PosixSignal.SIGHUP);
            await using WebApplication worker = await WorkerHost.StartAsync(options, cancellation);
            if (options.LogToError) terminal.PrintJson(new JsonObject { ["urls"] = Json.Array(worker.Urls, url => url) });
            await worker.WaitForShutdownAsync(hangUp.Token);
            if (worker.Services.GetRequiredService<JobBoard>().Unsaved is > 0 and int unsaved)
                throw new IOException($"the last work of {Printable.Count(unsaved, "job")} could not be saved. Make room in {options.StateFolder}; each goes on from its last checkpoint.");
        });
        return command;
    }
}
