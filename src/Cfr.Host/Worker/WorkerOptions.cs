using System.Net;
using Cfr.Host.Settings;

namespace Cfr.Host.Worker;

/// <summary>How the worker was started.</summary>
internal sealed record WorkerOptions(string Folder, string StateFolder, SolveSettings Defaults, TimeSpan CheckpointEvery)
{
    public required IReadOnlyList<IPEndPoint> Addresses { get; init; }

    /// <summary>Keeps standard output free for JSON.</summary>
    public bool LogToError { get; init; }

    /// <summary>The threads that all jobs share.</summary>
    public int Threads => Defaults.Options.Threads ?? Environment.ProcessorCount;
}

/// <summary>A request that the worker turns down, with the HTTP status that says why.</summary>
internal sealed class Refusal(int status, string detail) : Exception(detail)
{
    public int Status => status;
}
