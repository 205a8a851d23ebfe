using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Threading;

namespace Cfr.Engine.Sampling;

/// <summary>
/// Samples a run of iterations on all threads, each task into a log of its own. The length of the runs follows the work
/// that an iteration takes, and no result depends on it.
/// </summary>
internal sealed class ParallelSampling(SampledGame game, TraversalSettings settings) : IParallelWork
{
    // With this many samples a thread, the logs stay in its cache, and the threads seldom wait for each other.
    private const int SamplesPerThread = 32_000;

    // Fewer samples than this take less time than it takes to share them out.
    private const int LeastSamplesToShare = 1000;

    // A thread that is done early takes over another's tasks.
    private const int TasksPerThread = 6;

    // A thread samples into its own log, and then copies that for the others to read. Writing straight to memory that
    // another core has read made the traversals two thirds slower, where the cores shared no cache.
    private readonly List<Traversal> traversalByThread = [];
    private readonly List<SampleLog> logByTask = [];

    private double samplesPerIteration = 1;
    private long longestRun = 1;

    // The run that is being sampled.
    private long batch;
    private long first;
    private long count;
    private long bytesPerTask;
    private volatile bool ranOutOfMemory;

    /// <summary>How many logs the last run has filled.</summary>
    public int LogCount { get; private set; }

    /// <summary>The logs are in the order of the iterations.</summary>
    public SampleLog LogAt(int task) => LogCount == 1 ? traversalByThread[0].Log : logByTask[task];

    /// <summary>Samples some iterations from the first on, and gives their count, or 0 if none fits.</summary>
    /// <param name="batchNumber">The batch that they belong to.</param>
    /// <param name="firstIteration">Counted from 1.</param>
    /// <param name="mostIterations">At least 1.</param>
    /// <param name="bytesLeft">What the samples and the new information sets may take.</param>
    /// <param name="pool">The threads.</param>
    public long Run(long batchNumber, long firstIteration, long mostIterations, long bytesLeft, WorkerPool pool)
    {
        batch = batchNumber;
        first = firstIteration;
        count = Math.Min(mostIterations, longestRun);
        while (!TryRun(bytesLeft, pool))
        {
            longestRun = 1;
            if (count == 1) return 0;
            count = 1;
        }

        long samples = 0;
        for (int task = 0; task < LogCount; task++)
            samples += LogAt(task).Count;
        samplesPerIteration = Math.Max(1, (double)samples / count);
        long wanted = Math.Max(pool.ThreadCount, (long)(pool.ThreadCount * SamplesPerThread / samplesPerIteration));
        longestRun = Math.Min(wanted, 2 * longestRun);
        return count;
    }

    [MethodImpl(Jit.Hot)]
    public void RunTask(int task, int thread)
    {
        Traversal traversal = traversalByThread[thread];
        traversal.Log.Clear();
        traversal.Log.BytesLeft = bytesPerTask;
        try
        {
            traversal.Sample(batch, first + (count * task / LogCount), first + (count * (task + 1) / LogCount));
            if (LogCount > 1) traversal.Log.MoveTo(logByTask[task]);
        }
        catch (LogFullException)
        {
            traversal.Log.Clear();
            ranOutOfMemory = true;
        }
    }

    private bool TryRun(long bytesLeft, WorkerPool pool)
    {
        bool isShared = pool.ThreadCount > 1 && count * samplesPerIteration >= LeastSamplesToShare;
        LogCount = isShared ? (int)Math.Min(count, pool.ThreadCount * TasksPerThread) : 1;
        while (traversalByThread.Count < pool.ThreadCount)
            traversalByThread.Add(game.NewTraversal(settings));
        while (logByTask.Count < LogCount)
            logByTask.Add(new SampleLog(game.Partitions.Length));
        bytesPerTask = bytesLeft / LogCount;
        ranOutOfMemory = false;
        pool.Run(this, 0, LogCount);
        return !ranOutOfMemory;
    }
}
