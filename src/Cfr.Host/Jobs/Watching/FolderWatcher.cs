using Microsoft.Extensions.Hosting;

namespace Cfr.Host.Jobs;

/// <summary>
/// Scans the watched folder. It polls, because change notifications get lost on network and container mounts.
/// </summary>
internal sealed class FolderWatcher(JobFileTracker files) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    /// <summary>Finds the files that are already there before the worker answers anyone.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        // A file counts once two scans agree on it, and one that is still being written gets time to change.
        await files.ScanAsync();
        if (files.HasFileWrittenWithin(Interval)) await Task.Delay(Interval, cancellationToken);
        await files.ScanAsync();
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            await Task.Delay(Interval, stoppingToken);
            await files.ScanAsync();
        }
    }
}
