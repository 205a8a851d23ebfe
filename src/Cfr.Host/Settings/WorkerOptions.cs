using System.Security.Cryptography.X509Certificates;
using Cfr.Common;
using Cfr.Engine;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Settings;

/// <summary>How the worker was started. Everything is checked here, before a file is made or a socket opened.</summary>
internal sealed class WorkerOptions
{
    public WorkerOptions(string folder, WorkerConfiguration given)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                folder, "there is no such folder", "Create it, or name a folder that holds game files");
        }
        Folder = folder;
        Defaults = given.Defaults;
        Logging = given.Logging;
        StateFolder = given["state"] ?? Path.Combine(folder, ".cfr");
        if (StateFolder.Length == 0 || FilePaths.AreOneFile(folder, StateFolder))
            throw Quantities.Refuse("state", StateFolder, "Name a folder other than the watched one");

        CheckpointEvery = Quantities.CheckpointInterval(given["checkpoint-every"]);
        Memory = ReadMemory(given["memory"]);
        Token = given["token"] is { } token ? new Token(token) : null;
        Addresses = ListenAddress.ParseAll(given["urls"] ?? ListenAddress.Default, hasToken: Token is not null);
        if (given["certificate"] is { } path)
            Certificate = Certificates.Load(path, given["certificate-key"], given["certificate-password"]);
        if (Certificate is null && Addresses.Any(address => address.IsSecure))
        {
            throw new InputException(
                "urls", "an https address needs a certificate", "Name its PEM or PFX file with --certificate");
        }
        Cluster = given["cluster"] is { } redis ? new ClusterSettings(redis, given) : null;
    }

    public string Folder { get; }

    public string StateFolder { get; }

    public SolveSettings Defaults { get; }

    public TimeSpan CheckpointEvery { get; }

    /// <summary>The bytes that the program and all loaded jobs may take together.</summary>
    public long Memory { get; }

    public Token? Token { get; }

    public IReadOnlyList<ListenAddress> Addresses { get; }

    /// <summary>The worker's own certificate, and then its chain.</summary>
    public X509Certificate2Collection? Certificate { get; }

    public ClusterSettings? Cluster { get; }

    public IConfiguration Logging { get; }

    /// <summary>Keeps standard output free for JSON.</summary>
    public bool LogToError { get; init; }

    /// <summary>Gets the log too, beside the console. Tests read a worker in their own process by it.</summary>
    public ILoggerProvider? SecondLog { get; init; }

    /// <summary>The threads that all jobs share.</summary>
    public int Threads => Defaults.Options.Threads ?? Environment.ProcessorCount;

    /// <summary>Where jobs read their games: the watched folder, or in a cluster the shared copies.</summary>
    public string GamesFolder => Cluster is null ? Folder : Path.Combine(StateFolder, "games");

    /// <summary>Where temporary files go.</summary>
    public string ScratchFolder => Path.Combine(Path.GetFullPath(StateFolder), "scratch");

    /// <summary>A job's file in the watched folder.</summary>
    public string PathOf(string id) => Path.Combine(Folder, id);

    public string GamePath(string id) => Path.Combine(GamesFolder, id);

    /// <summary>By default a tenth of the machine's memory is left to other programs.</summary>
    private static long ReadMemory(string? text)
    {
        if (text is null) return MachineMemory.Available / 10 * 9;
        long bytes = Quantities.Bytes("memory", text);
        if (bytes > MachineMemory.RuntimeBytes) return Math.Min(bytes, MachineMemory.Available);
        string runtime = Printable.Bytes(MachineMemory.RuntimeBytes);
        throw Quantities.Refuse("memory", text, $"Give more than the {runtime} that the program itself takes");
    }
}
