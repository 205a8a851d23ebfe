using System.Diagnostics.CodeAnalysis;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// Runs requests that read solution files. They need no job's tables and may take minutes, so they get threads of their
/// own in place of time slices, on the node that was asked. Their memory is leased from the budget.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Requests that are being cut off still use its semaphores.")]
internal sealed class Analyses(WorkerOptions options, JobScheduler scheduler, SolvingThreads threads)
{
    private const int MostAtOnce = 4;

    // With all analyses running, this stays within what the budget keeps for queries anyway.
    private const long UnleasedBytes = 8_000_000;

    // Requests about one line never wait behind those about a whole strategy.
    private readonly SemaphoreSlim ofOneLine = new(MostAtOnce);
    private readonly SemaphoreSlim ofWholeStrategy = new(MostAtOnce);

    public SolverOptions SolverOptions { get; } = new() { Threads = options.Threads };

    /// <summary>For a request about one line, or about a file's header.</summary>
    public Task<T> RunShortAsync<T>(SolutionFile file, Func<T> work, CancellationToken cancellation) =>
        RunAsync(ofOneLine, [file], work, cancellation);

    /// <summary>For a request that may read whole strategies.</summary>
    public Task<T> RunLongAsync<T>(IReadOnlyList<SolutionFile> files, Func<T> work, CancellationToken cancellation) =>
        RunAsync(ofWholeStrategy, files, work, cancellation);

    /// <inheritdoc cref="RunLongAsync{T}"/>
    public Task RunLongAsync(IReadOnlyList<SolutionFile> files, Action work, CancellationToken cancellation)
    {
        bool Work()
        {
            work();
            return true;
        }

        return RunLongAsync(files, Work, cancellation);
    }

    /// <summary>Blocks an analysis's own thread until the budget has room. A small amount needs no lease.</summary>
    public MemoryLease? Lease(long bytes, CancellationToken cancellation) =>
        bytes <= UnleasedBytes ? null : scheduler.LeaseAsync(bytes, cancellation).GetAwaiter().GetResult();

    /// <summary>It returns only when the work has ended, so that the caller may then delete its files.</summary>
    private async Task<T> RunAsync<T>(
        SemaphoreSlim slots, IReadOnlyList<SolutionFile> files, Func<T> work, CancellationToken cancellation)
    {
        await slots.WaitAsync(cancellation);
        try
        {
            var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
            threads.Run(() =>
            {
                try
                {
                    done.SetResult(SolutionFile.WithNamesInRefusals(files, work));
                }
                catch (Exception error)
                {
                    done.SetException(error);
                }
            });
            return await done.Task;
        }
        finally
        {
            slots.Release();
        }
    }
}
