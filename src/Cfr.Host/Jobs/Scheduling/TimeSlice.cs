namespace Cfr.Host.Jobs;

/// <summary>What the scheduler wants of a job while that has a thread.</summary>
/// <param name="Stage">Says what to do. The values after <paramref name="Stamp"/> count only for a ready job.</param>
/// <param name="Id">The name of the job's file.</param>
/// <param name="Stamp">The version of that file which belongs to the job.</param>
/// <param name="Queries">Those that the slice leaves open come back in a later one.</param>
/// <param name="ReservedBytes">The memory that the tables may take.</param>
/// <param name="Unload">Whether to save and free the tables, instead of solving and answering.</param>
/// <param name="Threads">The job's share of the worker's threads.</param>
/// <param name="Stopping">Ends the slice early.</param>
internal sealed record TimeSlice(
    JobStage Stage,
    string Id,
    FileStamp? Stamp,
    IReadOnlyList<PendingQuery> Queries,
    long ReservedBytes,
    bool Unload,
    int Threads,
    CancellationToken Stopping)
{
    /// <summary>How long a job solves or answers before the next one has its turn.</summary>
    public static readonly TimeSpan Length = TimeSpan.FromMilliseconds(100);

    public void FailQueries(RequestException error)
    {
        foreach (PendingQuery query in Queries) query.Fail(error);
    }
}

/// <summary>How a time slice has ended.</summary>
internal enum SliceOutcome
{
    /// <summary>The slice did what its stage asks.</summary>
    Succeeded,

    /// <summary>The job cannot go on, and holds no tables.</summary>
    Failed,

    /// <summary>The tables had to go, but hold work that could not be saved, and so are still there.</summary>
    Unsaved,
}
