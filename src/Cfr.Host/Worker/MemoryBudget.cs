using Cfr.Engine;
using Cfr.Engine.Solving;

namespace Cfr.Host.Worker;

/// <summary>
/// Decides whose tables are in memory. A job that fits starts, in order of arrival, and keeps its room until it ends. Only a
/// question can make a solving job step aside, since nobody would wait days for an answer.
/// </summary>
internal sealed class MemoryBudget(long bytes)
{
    // In milliseconds: how long a job that is not solving stays loaded after a question, and how long if another needs the room.
    private const long Keep = 60_000, Grace = 10_000;

    private readonly long capacity = bytes - MemoryLimit.RuntimeBytes;
    private volatile string[] leftWaiting = [];
    private long lent, reserved;

    /// <summary>What is set aside for loaded jobs and for shards. This and the next two may be read from any thread.</summary>
    public long Reserved => Volatile.Read(ref reserved) + Volatile.Read(ref lent);

    public long Free => capacity - Reserved;

    /// <summary>The ids of the jobs that do not fit at present.</summary>
    public IReadOnlyList<string> Waiting => leftWaiting;

    /// <summary>Sets room aside for a shard of another node's job, or with a negative amount takes it back.</summary>
    public bool TryLend(long amount)
    {
        if (amount > 0 && amount > Free) return false;
        Volatile.Write(ref lent, lent + amount);
        return true;
    }

    /// <summary>Gives out room, and marks the jobs that are to give theirs back.</summary>
    public void Share(IReadOnlyCollection<Job> jobs, long now)
    {
        long free = capacity - lent;
        List<Job> holders = [], waiting = [];
        foreach (Job job in jobs)
        {
            job.Questions.RemoveAll(question => question.IsOver);
            free -= job.Room;
            if (job.Room > 0) holders.Add(job);
            else if (job is { Busy: false, Change: Change.None } && now >= job.NotBefore && (job.View.IsSolving || job.Questions.Count > 0)) waiting.Add(job);
            if (job is { Room: > 0, View.IsSolving: false, Change: Change.None } && now - job.LastAsked > Keep) job.Releasing = true;
        }
        foreach (Job job in waiting.OrderBy(job => job.Questions.Count == 0).ThenBy(job => job.Arrival))
        {
            long needs = job.View.Job.MemoryBytes;
            if (needs <= free)
            {
                (job.Room, free) = (needs, free - needs);
                continue;
            }
            if (needs > capacity)
                job.RefuseQuestions(Refusal.Conflict($"The job needs {Printable.Bytes(needs + MemoryLimit.RuntimeBytes)} to answer, and the worker's budget is {Printable.Bytes(bytes)}. Start it with a larger --memory."));
            if (job.View.Job.Iterations == 0) job.RefuseQuestions(Refusal.Conflict($"The job has not started: it waits for {Printable.Bytes(needs)} of memory. Ask again when it is running."));
            // What is being freed for this job must not go to a later one.
            if ((job.View.IsSolving || job.Questions.Count > 0) && MakeRoom(holders, needs - free, job.Questions.Count > 0, now)) break;
        }
        Volatile.Write(ref reserved, capacity - lent - free);
        leftWaiting = [.. waiting.Where(job => job.Room == 0).Select(job => job.Id)];
    }

    private static bool MakeRoom(List<Job> holders, long missing, bool forQuestion, long now)
    {
        Job[] movable = [.. holders
            .Where(job => job.Releasing || (job is { Questions.Count: 0, View.CannotSave: false } && (forQuestion || (!job.View.IsSolving && now - job.LastAsked > Grace))))
            .OrderBy(job => (!job.Releasing, job.View.IsSolving, job.LastAsked, -job.Arrival))];
        if (movable.Sum(job => job.Room) < missing) return false;
        foreach (Job job in movable.TakeWhile(_ => missing > 0)) (job.Releasing, missing) = (true, missing - job.Room);
        return true;
    }
}
