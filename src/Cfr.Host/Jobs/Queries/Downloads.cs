using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>
/// The strategy files that clients are reading. A page is made from a copy of the strategy when its client asks for it,
/// and on that request's thread, so a slow client costs nothing and no page is made for one that has gone.
/// </summary>
internal sealed class Downloads(StateFolder state) : IDisposable
{
    private const int MostOpen = 64;

    // The copy of a small job stays in memory, and so works on a full disk too.
    private const long LargestTablesToCopyInMemory = 1_000_000;

    // A node that dies while it relays a download never closes it.
    private static readonly TimeSpan IdleTimeout = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<string, Download> byTicket = [];

    // All downloads together take one core at most.
    private readonly SemaphoreSlim oneAtATime = new(initialCount: 1);

    /// <summary>The memory that downloads hold beyond their jobs' reservations.</summary>
    public long RetainedBytes
    {
        get
        {
            if (byTicket.IsEmpty) return 0;
            IEnumerable<SharedStrategy> copies = byTicket.Values.Select(download => download.Strategy).Distinct();
            return copies.Sum(copy => copy.RetainedBytes);
        }
    }

    /// <summary>A ticket names one download, also between the nodes of a cluster.</summary>
    public static string NewTicket() => Guid.NewGuid().ToString("N");

    /// <summary>Gives the pages of a new download, and closes it at the end.</summary>
    /// <param name="open">Gets the download's ticket, and must have <see cref="Open"/> called with it.</param>
    /// <param name="cancellation">Ends the download.</param>
    public async IAsyncEnumerable<byte[]> PagesAsync(
        Func<string, Task> open, [EnumeratorCancellation] CancellationToken cancellation)
    {
        string ticket = NewTicket();
        try
        {
            await open(ticket);
            while (true)
            {
                byte[] page = await ReadAsync(ticket, cancellation);
                if (page.Length == 0) yield break;
                yield return page;
            }
        }
        finally
        {
            await CloseAsync(ticket);
        }
    }

    /// <summary>Copies a whole strategy, opens its download, and returns the ticket. The solver may then go.</summary>
    public string CopyAndOpen(string ticket, Solver solver, CancellationToken cancellation)
    {
        SharedStrategy copy = BeginCopy(solver, MemoryBudget.Clamp(solver.Plan.MemoryBytes));
        try
        {
            while (!copy.IsComplete)
            {
                cancellation.ThrowIfCancellationRequested();
                copy.CopyMore();
            }
            copy.OnTablesFreed();
            Open(ticket, copy);
            return ticket;
        }
        finally
        {
            copy.RemoveUser();
        }
    }

    /// <summary>Begins a copy of the solver's strategy, whose first user is the caller.</summary>
    public SharedStrategy BeginCopy(Solver solver, long tableBytes)
    {
        RequireBelowLimit();
        Stream store = tableBytes <= LargestTablesToCopyInMemory ? new MemoryStream() : state.Scratch.Create();
        return new SharedStrategy(solver, store);
    }

    /// <summary>Opens a download of a complete copy, of which the caller must be a user.</summary>
    public void Open(string ticket, SharedStrategy strategy)
    {
        RequireBelowLimit();
        IEnumerable<ReadOnlyMemory<byte>> pages = strategy.JsonPages();
        var idleTimer = new Timer(_ => _ = CloseAsync(ticket), state: null, IdleTimeout, Timeout.InfiniteTimeSpan);
        var download = new Download(strategy, pages.GetEnumerator(), idleTimer);

        // In a cluster, a request whose reply was lost comes again with the same ticket.
        if (byTicket.TryAdd(ticket, download)) strategy.TryAddUser();
        else idleTimer.Dispose();
    }

    /// <summary>Returns the next page, which is empty after the last.</summary>
    public async Task<byte[]> ReadAsync(string ticket, CancellationToken cancellation)
    {
        await oneAtATime.WaitAsync(cancellation);
        try
        {
            if (!byTicket.TryGetValue(ticket, out Download? download))
            {
                throw RequestException.Unavailable(
                    "The download stood still for too long, and was closed. Start it again.");
            }
            download.IdleTimer.Change(IdleTimeout, Timeout.InfiniteTimeSpan);
            return download.Pages.MoveNext() ? download.Pages.Current.ToArray() : [];
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    public async Task CloseAsync(string ticket)
    {
        await oneAtATime.WaitAsync();
        Close(ticket);
        oneAtATime.Release();
    }

    /// <summary>The semaphore is not disposed, since requests that are being cut off still use it.</summary>
    public void Dispose()
    {
        foreach (string ticket in byTicket.Keys) CloseAsync(ticket).Wait();
    }

    private void Close(string ticket)
    {
        if (!byTicket.TryRemove(ticket, out Download? download)) return;
        download.IdleTimer.Dispose();
        download.Pages.Dispose();
        download.Strategy.RemoveUser();
    }

    private void RequireBelowLimit()
    {
        if (byTicket.Count < MostOpen) return;
        throw RequestException.Unavailable(
            $"The worker is at its limit of {MostOpen} downloads. Ask again in a moment.");
    }

    private sealed record Download(SharedStrategy Strategy, IEnumerator<ReadOnlyMemory<byte>> Pages, Timer IdleTimer);
}
