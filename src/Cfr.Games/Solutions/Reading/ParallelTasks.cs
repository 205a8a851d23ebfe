using System.Runtime.ExceptionServices;

namespace Cfr.Games.Solutions;

/// <summary>Runs tasks that are long and of unequal length on several threads.</summary>
internal static class ParallelTasks
{
    /// <summary>Returns when all are done. The first exception of a task is thrown again as it is.</summary>
    public static void Run(int count, int threads, Action<int> task, CancellationToken cancellation)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        int next = -1;
        try
        {
            // Each turn takes the next task, where the loop itself would hand out whole runs of them.
            Parallel.For(0, count, options, _ => task(Interlocked.Increment(ref next)));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
