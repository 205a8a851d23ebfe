namespace Cfr.Engine.Threading;

/// <summary>Numbered tasks that a <see cref="WorkerPool"/> may run in any order, on any of its threads.</summary>
internal interface IParallelWork
{
    /// <summary>Runs one task.</summary>
    /// <param name="task">The task's number.</param>
    /// <param name="thread">
    /// The running thread's number, from 0 to below the pool's size. No two threads have the same one, so it can
    /// select scratch memory.
    /// </param>
    void RunTask(int task, int thread);
}
