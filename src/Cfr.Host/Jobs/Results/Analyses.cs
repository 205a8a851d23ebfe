using System.Diagnostics.CodeAnalysis;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// Runs requests that read solution files. They need no job's tables and may take minutes, so they get threads of their
/// own in place of time slices, on the node that was asked. Their memory is leased from the budget.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Requests that are being cut off still use its semaphores.")]
internal sealed class Analyses(WorkerOptions options, JobScheduler scheduler, SolvingThreads threads)
{
    public const int MostAtOnce = 4;

    /// <summary>One turn card's share of a flop's tables is at most one in so many, where suits merge.</summary>
    public const int BoardShare = 16;

    private const int FlopCharacters = 6;

    // With all analyses running, this stays within what the budget keeps for queries anyway.
    private const long UnleasedBytes = 8_000_000;

    // Requests about one line never wait behind those about a whole strategy.
    private readonly SemaphoreSlim ofOneLine = new(MostAtOnce);
    private readonly SemaphoreSlim ofWholeStrategy = new(MostAtOnce);

    public SolverOptions SolverOptions { get; } = new() { Threads = options.Threads };

    /// <summary>
    /// An estimate of what it takes to read a solution. A spot is read a board at a time, except that what was cut
    /// after its first street is solved again on all boards at once. Any other game is loaded whole.
    /// </summary>
    /// <param name="solution">An open file.</param>
    /// <param name="query">The one line that is read, or null for all of them.</param>
    public static long BytesToRead(Solution solution, Query? query = null)
    {
        if (solution.Game.Pot is null) return solution.MemoryBytes;
        PokerTree tree = solution.Game.RequirePoker();
        if (tree.Flops is { } flops)
        {
            // Play before the flop is always stored, and nothing is solved again beyond one flop.
            long ofOneFlop = solution.MemoryBytes / Math.Max(1, flops.Count);
            return solution.CutAfter == Street.Flop ? ofOneFlop : ofOneFlop / BoardShare;
        }

        string firstBoard = tree.FindLine("").Board;
        Street firstStreet = firstBoard.Length == FlopCharacters ? Street.Flop : Street.Turn;
        bool staysOnFirstStreet =
            query is { By: not AggregateBy.Card } && tree.FindLine(query.Text).Board == firstBoard;
        bool solvesAllBoards = solution.CutAfter == firstStreet && !staysOnFirstStreet;
        return solvesAllBoards ? solution.MemoryBytes : solution.MemoryBytes / BoardShare;
    }

    public Task<T> RunShortAsync<T>(SolutionFile file, Func<T> work, CancellationToken cancellation) =>
        RunAsync(ofOneLine, [file], work, cancellation);

    public Task<T> RunLongAsync<T>(IReadOnlyList<SolutionFile> files, Func<T> work, CancellationToken cancellation) =>
        RunAsync(ofWholeStrategy, files, work, cancellation);

    /// <summary>For an analysis's own thread, which it blocks until the budget has room.</summary>
    public MemoryLease? Lease(long bytes, CancellationToken cancellation) =>
        bytes <= UnleasedBytes ? null : scheduler.LeaseAsync(bytes, cancellation).GetAwaiter().GetResult();

    /// <summary>It returns only when the work has ended, so that the caller may then delete its files.</summary>
    private async Task<T> RunAsync<T>(
        SemaphoreSlim lane, IReadOnlyList<SolutionFile> files, Func<T> work, CancellationToken cancellation)
    {
        await lane.WaitAsync(cancellation);
        try
        {
            var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
            threads.Run(() =>
            {
                try
                {
                    done.SetResult(SolutionFile.Citing(files, work));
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
            lane.Release();
        }
    }
}
