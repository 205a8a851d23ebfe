namespace Cfr.Host.Worker;

/// <summary>What the board knows of a job. Only the board's reader touches it.</summary>
internal sealed class Job(string id, JobRun run, long arrival)
{
    public string Id => id;

    public JobRun Run => run;

    public long Arrival => arrival;

    public FileStamp? Stamp { get; set; }

    public JobView View { get; set; } = new(new JobBody(id));

    /// <summary>Whether a thread has the run. If so, nobody else may touch it.</summary>
    public bool Busy { get; set; }

    /// <summary>What the run has not heard of yet.</summary>
    public Change Change { get; set; } = Change.Game;

    /// <summary>Those who wait for the change to take effect.</summary>
    public List<TaskCompletionSource<JobView>> Waiters { get; set; } = [];

    public List<Question> Questions { get; set; } = [];

    /// <summary>The bytes of the budget that are set aside for its tables.</summary>
    public long Room { get; set; }

    /// <summary>Whether it is to save its tables and give its room back.</summary>
    public bool Releasing { get; set; }

    /// <summary>When it was last asked something, in <see cref="Environment.TickCount64"/>.</summary>
    public long LastAsked { get; set; } = long.MinValue / 2;

    /// <summary>Before this time, on the same clock, it does not try again to load.</summary>
    public long NotBefore { get; set; }

    /// <summary>When it last solved or answered, by the board's count; 0 if it never has.</summary>
    public long LastTurn { get; set; }

    public bool CanSolve => Room > 0 && View.IsSolving;

    /// <summary>Whether it is new or someone waits for it, which takes it to the front of the line.</summary>
    public bool IsUrgent => Change != Change.None || Releasing || (Room > 0 && Questions.Count > 0) || (CanSolve && LastTurn == 0);

    public void RefuseQuestions(Refusal reason)
    {
        Questions.ForEach(question => question.Refuse(reason));
        Questions.Clear();
    }
}
