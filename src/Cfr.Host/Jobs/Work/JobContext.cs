using Cfr.Common;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>What a job has whatever its kind, and keeps when its file is read again.</summary>
internal sealed record JobContext(
    JobFolder Folder, WorkerOptions Options, Downloads Downloads, ICluster? Cluster, ILogger Log)
{
    /// <summary>The name of the job's file as of the present time slice.</summary>
    public string Id { get; set; } = "";

    /// <summary>The id, safe to print.</summary>
    public string Name => Printable.Line(Id);

    public string FilePath => Options.GamePath(Id);

    public JobWarnings Warnings { get; } = new(Log);

    /// <inheritdoc cref="ShortPaths.In"/>
    public string ForClients(string message) => ShortPaths.In(message, Options);
}
