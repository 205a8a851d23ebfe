namespace Cfr.Host.Jobs;

/// <summary>
/// What the board knows of a job. Only the board's reader touches it. Times are those of
/// <see cref="Environment.TickCount64"/>, and turns and questions are numbered by the board's own count.
/// </summary>
internal sealed class Job(string id, JobRun run, long arrival)
{
    private readonly List<(JobEvent Event, TaskCompletionSource<JobView>? Waiter)> postponed = [];
    private readonly List<TaskCompletionSource<JobView>> served = [];

    /// <summary>The name that its file has, or last had.</summary>
    public string Id { get; set; } = id;

    public JobRun Run => run;

    public long Arrival => arrival;

    public JobStage Stage { get; private set; } = JobStage.Unread;

    /// <summary>The stage once the events that wait for the end of the turn are applied.</summary>
    public JobStage ComingStage => postponed.Aggregate(Stage, (stage, next) => stage.After(next.Event));

    public FileStamp? Stamp { get; set; }

    public JobView View { get; set; } = new(new JobBody(id));

    /// <summary>Whether a thread has the run. If so, nobody else may touch it.</summary>
    public bool Busy { get; private set; }

    /// <summary>Those who wait for the turn that their event has asked for.</summary>
    public List<TaskCompletionSource<JobView>> Waiters { get; } = [];

    /// <summary>The oldest first, and also those that a turn is answering.</summary>
    public List<Question> Questions { get; } = [];

    /// <summary>The bytes of the budget that are set aside for its tables.</summary>
    public long Room { get; set; }

    /// <summary>
    /// The newest question that was waiting when it got its room. It keeps the room until those are answered.
    /// </summary>
    public long RoomIsFor { get; set; }

    /// <summary>Whether it is to save its tables and give its room back.</summary>
    public bool Releasing { get; set; }

    public long LastAsked { get; set; } = long.MinValue / 2;

    /// <summary>Before this time it does not try again to load its tables, or to save and free them.</summary>
    public long NotBefore { get; set; }

    /// <summary>When it last solved or answered, or 0 if it never has.</summary>
    public long LastTurn { get; set; }

    public bool CanSolve => Stage == JobStage.Ready && Room > 0 && View.IsSolving;

    public bool CanAnswer => Stage == JobStage.Ready && Room > 0 && Questions.Count > 0;

    /// <summary>Whether it is new or someone waits for it, which lets it use the spare thread.</summary>
    public bool IsUrgent => Stage.NeedsTurn()
        || (Stage == JobStage.Ready && Releasing)
        || (CanAnswer && Questions[^1].Number > LastTurn)
        || (CanSolve && LastTurn == 0);

    public void Tell(JobEvent happening, TaskCompletionSource<JobView>? waiter = null)
    {
        if (Busy)
        {
            postponed.Add((happening, waiter));
            return;
        }
        Stage = Stage.After(happening);
        if (waiter is null) return;
        if (Stage.NeedsTurn()) Waiters.Add(waiter);
        else served.Add(waiter);
    }

    public void BeginTurn() => Busy = true;

    public void EndTurn(TurnOutcome outcome, JobView view)
    {
        Busy = false;
        Stage = Stage.After(outcome);
        View = view;
        served.AddRange(Waiters);
        Waiters.Clear();
        postponed.ForEach(next => Tell(next.Event, next.Waiter));
        postponed.Clear();
    }

    /// <summary>
    /// Comes after the board has published the view, so that a client's next request cannot see an older one.
    /// </summary>
    public void AnswerWaiters()
    {
        served.ForEach(waiter => waiter.SetResult(View));
        served.Clear();
    }

    public void RefuseQuestions(Refusal reason)
    {
        Questions.ForEach(question => question.Refuse(reason));
        Questions.Clear();
    }
}
