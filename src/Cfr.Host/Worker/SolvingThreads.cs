using System.Collections.Concurrent;

namespace Cfr.Host.Worker;

/// <summary>Threads of their own for jobs' turns, so that solving never starves the pool that answers requests.</summary>
internal sealed class SolvingThreads : IDisposable
{
    private const int StackBytes = 16 << 20;

    private readonly BlockingCollection<Action> waiting = [];
    private int idle;

    /// <summary>Starts the work at once, on a new thread if none is idle.</summary>
    public void Run(Action work)
    {
        waiting.Add(work);
        if (Interlocked.Decrement(ref idle) >= 0) return;
        Interlocked.Increment(ref idle);
        new Thread(Serve, StackBytes) { IsBackground = true, Name = "Cfr job" }.Start();
    }

    public void Dispose() => waiting.CompleteAdding();

    private void Serve()
    {
        foreach (Action work in waiting.GetConsumingEnumerable())
        {
            work();
            Interlocked.Increment(ref idle);
        }
    }
}
