namespace Cfr.Host.Jobs;

/// <summary>
/// What the scheduler knows of a job. Only the scheduler's loop touches it. Times are those of
/// <see cref="Environment.TickCount64"/>. Arrivals, slices and queries are numbered by one count in the scheduler.
/// </summary>
internal sealed class Job(string id, JobRunner runner, long arrival)
{
    private readonly List<(JobEvent Event, TaskCompletionSource<JobView>? Waiter)> postponed = [];

    // The callers whose events have taken effect, and who have not been told yet.
    private readonly List<TaskCompletionSource<JobView>> waitersToComplete = [];

    /// <summary>The name that its file has, or last had.</summary>
    public string Id { get; set; } = id;

    public JobRunner Runner => runner;

    public long Arrival => arrival;

    public JobStage Stage { get; private set; } = JobStage.Unread;

    /// <summary>The stage once the events that wait for the end of the slice are applied.</summary>
    public JobStage StageAfterPostponedEvents => postponed.Aggregate(Stage, (stage, next) => stage.After(next.Event));

    public FileStamp? Stamp { get; set; }

    public JobView View { get; set; } = new(new JobBody(id));

    /// <summary>Whether a thread is using the runner. If so, no other may touch it.</summary>
    public bool IsInSlice { get; private set; }

    /// <summary>The callers whose events take effect in the next slice.</summary>
    public List<TaskCompletionSource<JobView>> Waiters { get; } = [];

    /// <summary>The oldest first, including those that a slice is answering.</summary>
    public List<PendingQuery> Queries { get; } = [];

    /// <summary>The part of the budget that is set aside for its tables.</summary>
    public long ReservedBytes { get; set; }

    /// <summary>
    /// The newest query that was waiting when it got its memory. It keeps the memory until those are answered.
    /// </summary>
    public long ReservedThroughQuery { get; set; }

    /// <summary>Whether it is to save its tables and give its memory back.</summary>
    public bool MustUnload { get; set; }

    /// <summary>When it last got or answered a query. It starts long ago, yet can be subtracted from a time.</summary>
    public long LastQueryTime { get; set; } = long.MinValue / 2;

    /// <summary>Before this time it does not try again to load its tables, or to save and free them.</summary>
    public long RetryTime { get; set; }

    /// <summary>When its last slice ended.</summary>
    public long LastSliceTime { get; set; }

    /// <summary>The number of the slice in which it last solved or answered, or 0 if it never has.</summary>
    public long LastSlice { get; set; }

    public bool CanSolve =>
        Stage == JobStage.Ready && ReservedBytes > 0 && View.IsSolving && !View.NeedsMoreMemory;

    public bool CanAnswer => Stage == JobStage.Ready && ReservedBytes > 0 && Queries.Count > 0;

    /// <summary>Whether it is a study that has no memory here, while other nodes may be solving its flops.</summary>
    public bool IsStudyWithoutMemory => Stage == JobStage.Ready
        && ReservedBytes == 0
        && !runner.IsHelper
        && View is { Job.Kind: JobKind.Study, IsSolving: true };

    /// <summary>Whether it is new or someone waits for it, which lets it use the spare thread.</summary>
    public bool IsUrgent => Stage.NeedsSlice()
        || (Stage == JobStage.Ready && MustUnload)
        || (CanAnswer && Queries[^1].Number > LastSlice)
        || (CanSolve && LastSlice == 0);

    /// <summary>Changes the stage, or during a slice has that done at its end.</summary>
    /// <param name="jobEvent">What has happened.</param>
    /// <param name="waiter">Gets the job's view once the event has taken effect.</param>
    public void Apply(JobEvent jobEvent, TaskCompletionSource<JobView>? waiter = null)
    {
        if (IsInSlice)
        {
            postponed.Add((jobEvent, waiter));
            return;
        }
        Stage = Stage.After(jobEvent);
        if (waiter is null) return;
        if (Stage.NeedsSlice()) Waiters.Add(waiter);
        else waitersToComplete.Add(waiter);
    }

    public void BeginSlice() => IsInSlice = true;

    public void EndSlice(SliceOutcome outcome, JobView view)
    {
        IsInSlice = false;
        Stage = Stage.After(outcome);
        View = view;
        waitersToComplete.AddRange(Waiters);
        Waiters.Clear();
        postponed.ForEach(next => Apply(next.Event, next.Waiter));
        postponed.Clear();
    }

    /// <summary>
    /// Comes after the scheduler has published the view, so that a client's next request cannot see an older one.
    /// </summary>
    public void CompleteWaiters()
    {
        waitersToComplete.ForEach(waiter => waiter.SetResult(View));
        waitersToComplete.Clear();
    }

    public void FailQueries(RequestException error)
    {
        Queries.ForEach(query => query.Fail(error));
        Queries.Clear();
    }
}
