using System.Numerics;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>
/// Decides whose tables are in memory. A job that fits starts, in order of arrival, and keeps its room until it ends.
/// Only a question can make a solving job step aside, since nobody would wait days for an answer.
/// </summary>
internal sealed class MemoryBudget(long bytes)
{
    // How long a job that is not solving stays loaded after a question, and how long if a solve needs the room.
    private const long KeepMilliseconds = 60_000;
    private const long GraceMilliseconds = 10_000;

    // What the web server and its queries take beyond the runtime; "bench budget" measures it. A job that fits only
    // without this still runs, but alone.
    private const long QueryBytes = 130_000_000;

    private readonly long capacity = bytes - MachineMemory.RuntimeBytes;
    private volatile string[] leftWaiting = [];
    private long lent;
    private long reserved;

    /// <summary>
    /// What is set aside for jobs, downloads and shards. This and the next two may be read from any thread.
    /// </summary>
    public long Reserved => Volatile.Read(ref reserved) + Volatile.Read(ref lent);

    public long Free => Reserved == 0 ? capacity : capacity - Reserved - QueryBytes;

    /// <summary>The ids of the jobs that do not fit at present.</summary>
    public IReadOnlyList<string> Waiting => leftWaiting;

    /// <summary>Refuses a solve that would not fit in a worker's budget even if it ran alone.</summary>
    public static void RequireFit(Game game, SolvePlan plan, int shards, long? budget)
    {
        BigInteger needed = plan.MemoryBytesPerShard(shards) + MachineMemory.RuntimeBytes;
        if (budget is null || game.Size.ExceededLimit is not null) plan.RequireFit();
        if (needed > budget)
        {
            throw new InputException(
                game.Source,
                $"this game is too large: it needs {Printable.Bytes((double)needed)} of memory, "
                + $"and the worker's budget is {Printable.Bytes(budget.Value)}",
                $"{game.HowToShrink}; or start the worker with a larger --memory");
        }
    }

    /// <summary>Sets room aside for a shard of another node's job, or with a negative amount takes it back.</summary>
    public bool TryLend(long amount)
    {
        if (amount > 0 && amount > Free) return false;
        Volatile.Write(ref lent, lent + amount);
        return true;
    }

    /// <summary>Gives out room, and marks the jobs that are to give theirs back.</summary>
    /// <param name="jobs">All of them.</param>
    /// <param name="downloadBytes">What downloads keep of jobs whose tables have been freed.</param>
    /// <param name="now">As <see cref="Environment.TickCount64"/>.</param>
    public void Share(IReadOnlyCollection<Job> jobs, long downloadBytes, long now)
    {
        long free = capacity - lent - downloadBytes;
        long held = 0;
        List<Job> holders = [];
        List<Job> waiting = [];
        foreach (Job job in jobs)
        {
            job.Questions.RemoveAll(question => question.IsOver);
            held += job.Room;
            if (job.Stage != JobStage.Ready || now < job.NotBefore) continue;
            bool hasWork = job.View.IsSolving || job.Questions.Count > 0;
            if (job.Room > 0) holders.Add(job);
            else if (!job.Busy && hasWork) waiting.Add(job);
            bool hasIdled = now - job.LastAsked > KeepMilliseconds || job.View.CannotSave;
            if (job.Room > 0 && !hasWork && hasIdled) job.Releasing = true;
        }
        static long FirstAsked(Job job) => job.Questions is [var oldest, ..] ? oldest.Number : long.MaxValue;
        foreach (Job job in waiting.OrderBy(FirstAsked).ThenBy(job => job.Arrival))
        {
            long needs = job.View.Job.MemoryBytes;
            long missingBesideOthers = needs + QueryBytes + held - free;
            long missing = needs > free ? missingBesideOthers : Math.Min(missingBesideOthers, held);
            if (missing <= 0)
            {
                job.Room = needs;
                job.RoomIsFor = job.Questions is [.., var newest] ? newest.Number : 0;
                held += needs;
                continue;
            }
            RefuseHopeless(job, needs);

            // What is being freed for this job must not go to a later one.
            bool isAsked = job.Questions.Count > 0;
            if ((job.View.IsSolving || isAsked) && MakeRoom(holders, missing, isAsked, now)) break;
        }
        Volatile.Write(ref reserved, held + downloadBytes);
        leftWaiting = [.. waiting.Where(job => job.Room == 0).Select(job => job.Id)];
    }

    private static bool MakeRoom(List<Job> holders, long missing, bool forQuestion, long now)
    {
        bool IsIdle(Job job) =>
            !job.View.IsSolving && job.Questions.Count == 0 && now - job.LastAsked > GraceMilliseconds;
        bool OwesAnswer(Job job) => job.Questions.Exists(question => question.Number <= job.RoomIsFor);
        Job[] movable = [.. holders
            .Where(job => job.Releasing || (!job.View.CannotSave && (forQuestion ? !OwesAnswer(job) : IsIdle(job))))
            .OrderBy(
                job => (!job.Releasing, job.Questions.Count > 0, job.View.IsSolving, job.LastAsked, -job.Arrival))];
        if (movable.Sum(job => job.Room) < missing) return false;
        foreach (Job job in movable)
        {
            if (missing <= 0) break;
            job.Releasing = true;
            missing -= job.Room;
        }
        return true;
    }

    private void RefuseHopeless(Job job, long needs)
    {
        if (needs > capacity)
        {
            job.RefuseQuestions(Refusal.Conflict(
                $"The job needs {Printable.Bytes(needs + MachineMemory.RuntimeBytes)} to answer, "
                + $"and the worker's budget is {Printable.Bytes(bytes)}. Start it with a larger --memory."));
        }
        else if (job.View.Job.Iterations == 0)
        {
            job.RefuseQuestions(Refusal.Conflict(
                $"The job has not started: it waits for {Printable.Bytes(needs)} of memory. "
                + "Ask again when it is running."));
        }
    }
}
