using Cfr.Engine;

namespace Cfr.Host.Worker;

internal enum JobState { Queued, Running, Done, Failed }

/// <summary>A job at one moment. It never changes, so any thread may read it.</summary>
internal sealed record JobView(string Id)
{
    public JobState State { get; init; }

    public long Iterations { get; init; }

    public Report? Report { get; init; }

    public IReadOnlyList<HistoryPoint> History { get; init; } = [];

    public string? Unit { get; init; }

    public string? Error { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Something to ask of a job's solver between two iterations.</summary>
internal interface IQuestion
{
    void Answer(JobRun run);

    void Refuse(Exception reason);
}

internal sealed class Question<T>(Func<JobRun, T> ask, CancellationToken abandoned) : IQuestion
{
    private readonly TaskCompletionSource<T> answer = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<T> Answered => answer.Task;

    public void Answer(JobRun run)
    {
        try
        {
            abandoned.ThrowIfCancellationRequested();
            answer.SetResult(ask(run));
        }
        catch (Exception error)
        {
            Refuse(error);
        }
    }

    public void Refuse(Exception reason) => answer.TrySetException(reason);
}

/// <summary>What the board knows of a job. Only the board's reader touches it.</summary>
internal sealed class Job(JobRun run, FileStamp stamp)
{
    public JobRun Run => run;

    public FileStamp Stamp { get; set; } = stamp;

    public JobView View { get; set; } = new(run.Id);

    /// <summary>Whether a thread has the run. If so, nobody else may touch it.</summary>
    public bool Busy { get; set; }

    /// <summary>Whether the file or the settings have changed since the run read them.</summary>
    public bool Stale { get; set; }

    /// <summary>Whether the file is gone, and the job is to be saved and forgotten.</summary>
    public bool Leaving { get; set; }

    /// <summary>When the job last had a turn, by the board's count; 0 if it never had one.</summary>
    public long LastTurn { get; set; }

    public List<IQuestion> Questions { get; set; } = [];

    public bool IsSolving => View.State is JobState.Queued or JobState.Running;

    /// <summary>Whether it is new or someone waits for it, which takes it to the front of the line.</summary>
    public bool IsUrgent => LastTurn == 0 || Stale || Leaving || Questions.Count > 0;
}
