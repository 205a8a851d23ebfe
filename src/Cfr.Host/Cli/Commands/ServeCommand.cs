using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Configuration;

namespace Cfr.Host.Cli;

internal sealed class ServeCommand
{
    private readonly Terminal terminal;
    private readonly Flags flags = new();
    private readonly Option<string>[] workerFlags;

    private readonly Argument<string> folderArgument = new("DIR")
    {
        Description = "The folder to watch; every game file in it is a job",
    };

    private ServeCommand(Terminal terminal)
    {
        this.terminal = terminal;
        workerFlags = [.. SingleWorkerFlags(flags.CheckpointEvery), .. ClusterFlags()];
    }

    public static Command Create(Terminal terminal)
    {
        var serve = new ServeCommand(terminal);
        var command = new Command("serve", "Run the worker; solve options become each job's defaults")
        {
            serve.folderArgument,
        };
        foreach (Option flag in serve.workerFlags)
            command.Add(flag);
        serve.flags.WithSolveOptions(command);
        command.Add(serve.flags.Json);
        command.SetAction(serve.RunAsync);
        return command;
    }

    private static Option<string>[] SingleWorkerFlags(Option<string> checkpointEvery) =>
    [
        Flags.Text(
            "--state",
            "DIR",
            "Where checkpoints and job settings are kept. Default: .cfr inside the watched folder"),
        Flags.Text(
            "--urls",
            "URL",
            "Addresses to listen on, separated by semicolons; beyond loopback only with CFR_TOKEN set. "
            + $"Default: {ListenAddress.Default}"),
        Flags.Text(
            "--memory",
            "SIZE",
            "What the worker may take, such as 8GB; jobs wait until they fit. "
            + "Default: most of the machine's or the container's"),
        checkpointEvery,
        Flags.Text("--certificate", "FILE", "The PEM or PFX certificate for https addresses"),
        Flags.Text("--certificate-key", "FILE", "The certificate's PEM key, if it has a file of its own"),
    ];

    private static Option<string>[] ClusterFlags() =>
    [
        Flags.Text(
            "--cluster",
            "URL",
            "Make one worker of all nodes with this Redis, such as redis://HOST:6379, and one shared --state folder"),
        Flags.Text(
            "--cluster-address",
            "IP[:PORT]",
            "Where the other nodes reach this one. Default: the address that leads to Redis, and a free port"),
        Flags.Text(
            "--cluster-certificate",
            "FILE",
            "This node's PEM or PFX certificate for mutual TLS, which nodes beyond loopback need"),
        Flags.Text("--cluster-key", "FILE", "That certificate's PEM key, if it has a file of its own"),
        Flags.Text(
            "--cluster-ca",
            "FILE",
            "The PEM certificate of the authority that signs the nodes', and Redis's for rediss://"),
    ];

    private Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        void Announce(ICollection<string> urls)
        {
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(new JsonObject { ["urls"] = Json.Array(urls) });
        }

        return WorkerHost.RunAsync(ReadOptions(parsed), Announce, cancellation);
    }

    private WorkerOptions ReadOptions(ParseResult parsed)
    {
        var given = new Dictionary<string, string>(flags.Settings(parsed).Given);
        foreach (Option<string> flag in workerFlags)
        {
            if (parsed.GetValue(flag) is { } value) given[Flags.KeyOf(flag)] = value;
        }
        IConfiguration environment = new ConfigurationBuilder().AddEnvironmentVariables().Build();
        var configuration = new WorkerConfiguration(folder: ".", environment, given);
        return new WorkerOptions(parsed.GetRequiredValue(folderArgument), configuration)
        {
            LogToError = parsed.GetValue(flags.Json),
        };
    }
}
