using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Threading;

/// <summary>
/// Runs batches of tasks on the calling thread, which has number 0, and on worker threads. A batch can take only
/// microseconds, so idle workers spin briefly before they sleep, and the caller never waits for a worker that has not
/// started on the batch. Only the first parallel batch allocates, when it starts the workers.
/// </summary>
/// <param name="threadCount">The number of threads, including the caller's.</param>
internal sealed class WorkerPool(int threadCount) : IDisposable
{
    private const int CallingThread = 0;
    private const int NoBatch = 0;
    private const int WorkerStackBytes = 16 << 20;
    private const int SpinsPerYield = 256;

    // The threads' task ranges lie this many ints apart, so that no two of them share a cache line.
    private const int RangeStride = 32;

    // An idle worker spins for 200 microseconds.
    private static readonly long SpinTicks = Stopwatch.Frequency / 5000;

    // Each thread's next task and the end of its tasks. The first stride is unused, since the array's length is there.
    private readonly int[] taskRanges = new int[(threadCount + 1) * RangeStride];
    private readonly SemaphoreSlim wakeSignal = new(0);
    private Thread[] workers = [];
    private IParallelWork? work;
    private ExceptionDispatchInfo? failure;
    private int lastBatch;
    private int openBatch;
    private int busyWorkers;
    private int sleepingWorkers;
    private volatile bool disposed;

    /// <summary>The number of threads, including the caller's.</summary>
    public int ThreadCount => threadCount;

    /// <summary>
    /// Runs the tasks from <paramref name="first"/> up to but not including <paramref name="end"/>, and returns when
    /// all are done. An exception in a task is thrown again here.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Run(IParallelWork tasks, int first, int end)
    {
        if (threadCount == 1 || end - first < 2)
        {
            for (int task = first; task < end; task++)
                tasks.RunTask(task, CallingThread);
            return;
        }

        if (workers.Length == 0) StartWorkers();
        DivideTasks(first, end);
        OpenBatch(tasks);
        RunRemainingTasks(CallingThread);
        CloseBatch();
        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    public void Dispose()
    {
        if (disposed) return;
        disposed = true;
        wakeSignal.Release(threadCount);
        foreach (Thread worker in workers)
            worker.Join();
        wakeSignal.Dispose();
    }

    private static void Spin(int spinsSoFar)
    {
        if (spinsSoFar % SpinsPerYield == SpinsPerYield - 1)
            Thread.Yield();
        else
            Thread.SpinWait(1);
    }

    private ref int NextTask(int thread) => ref taskRanges[(thread + 1) * RangeStride];

    private ref int EndTask(int thread) => ref taskRanges[((thread + 1) * RangeStride) + 1];

    private void StartWorkers()
    {
        workers = [.. Enumerable.Range(1, threadCount - 1).Select(NewWorker)];
        foreach (Thread worker in workers)
            worker.Start();
    }

    private Thread NewWorker(int thread) =>
        new(() => WorkerLoop(thread), WorkerStackBytes) { IsBackground = true, Name = "Cfr solver" };

    /// <summary>A thread starts on the same tasks every time, which keeps their tables in its core's cache.</summary>
    [MethodImpl(Jit.Inline)]
    private void DivideTasks(int first, int end)
    {
        long taskCount = end - first;
        for (int thread = 0; thread < threadCount; thread++)
        {
            NextTask(thread) = first + (int)(taskCount * thread / threadCount);
            EndTask(thread) = first + (int)(taskCount * (thread + 1) / threadCount);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void OpenBatch(IParallelWork tasks)
    {
        work = tasks;
        // Batch numbers wrap around without ever being NoBatch.
        lastBatch = (lastBatch % int.MaxValue) + 1;
        Interlocked.Exchange(ref openBatch, lastBatch);

        if (Volatile.Read(ref sleepingWorkers) == 0) return;
        int sleepers = Interlocked.Exchange(ref sleepingWorkers, 0);
        if (sleepers > 0) wakeSignal.Release(sleepers);
    }

    [MethodImpl(Jit.Inline)]
    private void CloseBatch()
    {
        Interlocked.Exchange(ref openBatch, NoBatch);
        for (int spins = 0; Volatile.Read(ref busyWorkers) > 0; spins++)
            Spin(spins);
    }

    [MethodImpl(Jit.Hot)]
    private void WorkerLoop(int thread)
    {
        int finishedBatch = NoBatch;
        long idleSince = Stopwatch.GetTimestamp();
        for (int spins = 0; !disposed; spins = (spins + 1) & int.MaxValue)
        {
            int batch = Volatile.Read(ref openBatch);
            if (batch != NoBatch && batch != finishedBatch)
            {
                // The caller closes a batch and then waits for the busy workers. So a worker must count itself as busy
                // first, and only then check that the batch is still open.
                Interlocked.Increment(ref busyWorkers);
                if (Volatile.Read(ref openBatch) == batch) RunRemainingTasks(thread);
                Interlocked.Decrement(ref busyWorkers);
                finishedBatch = batch;
                idleSince = Stopwatch.GetTimestamp();
            }
            else if (Stopwatch.GetTimestamp() - idleSince < SpinTicks)
            {
                Spin(spins);
            }
            else
            {
                // A batch that opens just before this line runs without this worker, and the next batch wakes it.
                Interlocked.Increment(ref sleepingWorkers);
                wakeSignal.Wait();
                idleSince = Stopwatch.GetTimestamp();
            }
        }
    }

    /// <summary>Runs the tasks in the thread's own range, and then steals those left in the other ranges.</summary>
    [MethodImpl(Jit.Hot)]
    private void RunRemainingTasks(int thread)
    {
        try
        {
            for (int offset = 0; offset < threadCount; offset++)
            {
                int owner = (thread + offset) % threadCount;
                ref int next = ref NextTask(owner);
                int end = EndTask(owner);
                while (Volatile.Read(ref next) < end)
                {
                    int task = Interlocked.Increment(ref next) - 1;
                    if (task >= end) break;
                    work!.RunTask(task, thread);
                }
            }
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }
}
