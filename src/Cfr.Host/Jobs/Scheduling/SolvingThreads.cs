using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Cfr.Host.Jobs;

/// <summary>Threads for jobs' time slices, so that solving never starves the pool that answers requests.</summary>
internal sealed class SolvingThreads : IDisposable
{
    private const int StackBytes = 16 << 20;
    private const int Niceness = 10;

    private readonly BlockingCollection<Action> queue = [];
    private int idleThreads;

    /// <summary>Starts the work at once, on a new thread if none is idle.</summary>
    public void Run(Action work)
    {
        queue.Add(work);
        bool hasIdleThread = Interlocked.Decrement(ref idleThreads) >= 0;
        if (hasIdleThread) return;
        Interlocked.Increment(ref idleThreads);
        new Thread(RunQueue, StackBytes) { IsBackground = true, Name = "Cfr job" }.Start();
    }

    public void Dispose() => queue.CompleteAdding();

    [DllImport("libc", EntryPoint = "nice")]
    private static extern int Nice(int increment);

    /// <summary>
    /// Requests go before solving. On Linux, .NET ignores a thread's priority, while niceness belongs to a thread and
    /// passes to the threads that it starts.
    /// </summary>
    private static void LowerPriority()
    {
        // Tests set this switch for their own process, where the niceness would pass on to the nodes that they start.
        if (AppContext.TryGetSwitch("Cfr.KeepThreadPriority", out bool keepsPriority) && keepsPriority) return;
        if (OperatingSystem.IsLinux()) _ = Nice(Niceness);
        else Thread.CurrentThread.Priority = ThreadPriority.BelowNormal;
    }

    private void RunQueue()
    {
        LowerPriority();
        foreach (Action work in queue.GetConsumingEnumerable())
        {
            work();
            Interlocked.Increment(ref idleThreads);
        }
    }
}
