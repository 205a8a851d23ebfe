using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cfr.Host.Tests;

/// <summary>
/// A worker's jobs within the test's process, with no socket. It scans its folder only when it is told to.
/// </summary>
internal sealed class LocalWorker : IAsyncDisposable
{
    private readonly SolvingThreads threads = new();
    private readonly StateFolder state;
    private readonly Downloads downloads;
    private readonly JobFileTracker files;

    private LocalWorker(WorkerOptions options, Disk disk)
    {
        state = new StateFolder(options, disk);
        downloads = new Downloads(state);
        Scheduler = new JobScheduler(options, state, threads, downloads, NullLogger.Instance);
        files = new JobFileTracker(options, state, Scheduler, NullLogger.Instance);
        Deletions = new Deletions(options, state, files, Scheduler, NullLogger.Instance);
    }

    public JobScheduler Scheduler { get; }

    public Deletions Deletions { get; }

    public static WorkerOptions OptionsFor(string folder, params (string Key, string Value)[] flags)
    {
        var given = new WorkerConfiguration(folder, new ConfigurationBuilder().Build(), flags.ToDictionary());
        return new WorkerOptions(folder, given);
    }

    public static async Task<LocalWorker> Start(string folder, Disk disk, params (string Key, string Value)[] flags)
    {
        var worker = new LocalWorker(OptionsFor(folder, flags), disk);
        await worker.Scheduler.StartAsync(CancellationToken.None);
        await worker.Scan();
        return worker;
    }

    /// <summary>Scans twice, so that every change is applied.</summary>
    public async Task Scan()
    {
        await files.ScanAsync();
        await files.ScanAsync();
    }

    public async Task<JobView> ChangeRecord(string id, Func<JobRecord, JobRecord> change)
    {
        await state.UpdateRecordAsync(id, change);
        return await Scheduler.NotifyAsync(id, JobEvent.RecordChanged);
    }

    public Task<JobView> SetLimit(string id, string key, object value)
    {
        var limit = new SolveSettings([KeyValuePair.Create(key, $"{value}")]);
        return ChangeRecord(id, record => record with { Settings = limit.Over(record.Settings) });
    }

    /// <summary>Waits until the job has done all that it can.</summary>
    public async Task<JobView> UntilIdle(string id)
    {
        JobView view = await Scheduler.NotifyAsync(id, JobEvent.RecordChanged);
        while (view.IsSolving && view.HasReadFile)
        {
            await Task.Delay(1);
            view = await Scheduler.FindAsync(id);
        }
        return view;
    }

    public async ValueTask DisposeAsync()
    {
        await Scheduler.StopAsync(CancellationToken.None);
        IDisposable[] parts = [Scheduler, files, downloads, threads, state];
        foreach (IDisposable part in parts) part.Dispose();
    }
}
