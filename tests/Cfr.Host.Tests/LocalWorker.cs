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
    private readonly JobNames names;

    private LocalWorker(string folder, Disk disk, (string Key, string Value)[] flags)
    {
        WorkerOptions options = OptionsFor(folder, flags);
        state = new StateFolder(options, disk);
        Downloads = new Downloads(state);
        Board = new JobBoard(options, state, threads, Downloads, NullLogger.Instance);
        names = new JobNames(options, state, Board, NullLogger.Instance);
        Deletions = new Deletions(options, state, names, Board, NullLogger.Instance);
    }

    public JobBoard Board { get; }

    public Downloads Downloads { get; }

    public Deletions Deletions { get; }

    public static WorkerOptions OptionsFor(string folder, params (string Key, string Value)[] flags)
    {
        Dictionary<string, string> given = flags.ToDictionary();
        return new WorkerOptions(folder, new WorkerConfiguration(folder, new ConfigurationBuilder().Build(), given));
    }

    public static async Task<LocalWorker> Start(string folder, Disk disk, params (string Key, string Value)[] flags)
    {
        var worker = new LocalWorker(folder, disk, flags);
        await worker.Board.StartAsync(CancellationToken.None);
        await worker.Scan();
        return worker;
    }

    /// <summary>Scans twice, so that every change counts.</summary>
    public async Task Scan()
    {
        await names.ScanAsync();
        await names.ScanAsync();
    }

    public async Task<JobView> Steer(string id, Func<JobRecord, JobRecord> change)
    {
        await state.UpdateAsync(id, change);
        return await Board.TellAsync(id, JobEvent.Steered);
    }

    public Task<JobView> Limit(string id, string key, object value) => Steer(id, record =>
        record with { Settings = new SolveSettings([KeyValuePair.Create(key, $"{value}")]).Over(record.Settings) });

    /// <summary>Waits until the job has done all that it can.</summary>
    public async Task<JobView> Settled(string id)
    {
        JobView view = await Board.TellAsync(id, JobEvent.Steered);
        while (view.IsSolving && view.Job.Limits is not null)
        {
            await Task.Delay(1);
            view = await Board.FindAsync(id);
        }
        return view;
    }

    public async ValueTask DisposeAsync()
    {
        await Board.StopAsync(CancellationToken.None);
        foreach (IDisposable part in new IDisposable[] { Board, names, Downloads, threads, state }) part.Dispose();
    }
}

/// <summary>A disk that can be made to refuse checkpoints, and the moves of folders.</summary>
internal sealed class FailingDisk : Disk
{
    public bool IsFull { get; set; }

    public bool RefusesMoves { get; set; }

    public override FileStream CreateDraft(string path) => IsFull && path.Contains(".ckpt", StringComparison.Ordinal)
        ? throw new IOException("No space left on device")
        : base.CreateDraft(path);

    public override void RenameFolder(string from, string to)
    {
        if (RefusesMoves) throw new IOException("No space left on device");
        base.RenameFolder(from, to);
    }
}
