using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Cfr.Host.Jobs;

/// <summary>Threads of their own for jobs' turns, so that solving never starves the pool that answers requests.</summary>
internal sealed class SolvingThreads : IDisposable
{
    private const int StackBytes = 16 << 20, Niceness = 10;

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

    [DllImport("libc", EntryPoint = "nice")]
    private static extern int Nice(int increment);

    private void Serve()
    {
        // Requests go before solving. On Linux, .NET ignores a thread's priority, while niceness belongs to a thread and passes to its helpers.
        if (OperatingSystem.IsLinux()) _ = Nice(Niceness);
        else Thread.CurrentThread.Priority = ThreadPriority.BelowNormal;
        foreach (Action work in waiting.GetConsumingEnumerable())
        {
            work();
            Interlocked.Increment(ref idle);
        }
    }
}
