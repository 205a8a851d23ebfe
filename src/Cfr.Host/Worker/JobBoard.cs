using System.Collections.Immutable;
using System.Threading.Channels;
using Cfr.Engine;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>
/// Owns the jobs and gives them turns. The watcher, the routes and the solving threads all write commands to one channel,
/// whose single reader runs them, so job state needs no lock. Queries read published views and never wait.
/// </summary>
internal sealed class JobBoard(WorkerOptions options, StateFolder state, ILogger log) : BackgroundService
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(5);

    private readonly Channel<Action> commands = Channel.CreateBounded<Action>(new BoundedChannelOptions(1024) { SingleReader = true });
    private readonly Dictionary<string, Job> jobs = [];
    private readonly SolvingThreads threads = new();
    private volatile ImmutableSortedDictionary<string, JobView> views = ImmutableSortedDictionary.Create<string, JobView>(StringComparer.Ordinal);
    private long turns;
    private int busy;

    public IEnumerable<JobView> All => views.Values;

    public bool Has(string id) => views.ContainsKey(id);

    public JobView Find(string id) => views.GetValueOrDefault(id) ?? throw NotFound(id);

    /// <summary>Adds a job, or has it read its file and settings again if the file has changed or <paramref name="force"/> says so.</summary>
    public Task<JobView> UpdateAsync(string id, FileStamp stamp, bool force = false) => RunAsync(() =>
    {
        if (!jobs.TryGetValue(id, out Job? job)) jobs[id] = job = new Job(new JobRun(id, options, state, log), stamp);
        else if (force || job.Leaving || job.Stamp != stamp) (job.Stamp, job.Stale, job.Leaving, job.View) = (stamp, true, false, new JobView(id));
        return Publish(job);
    });

    public Task RemoveAsync(string id) => RunAsync(() =>
    {
        if (File.Exists(Path.Combine(options.Folder, id)) || !jobs.TryGetValue(id, out Job? job) || job.Leaving) return false;
        views = views.Remove(id);
        log.Left(job.Run.Name);
        return job.Leaving = true;
    });

    /// <summary>Runs something on a job's solver between two iterations, loading it if need be.</summary>
    public async Task<T> AskAsync<T>(string id, Func<JobRun, T> ask, CancellationToken abandoned)
    {
        var question = new Question<T>(ask, abandoned);
        await RunAsync(() =>
        {
            (jobs.GetValueOrDefault(id) is { Leaving: false } job ? job : throw NotFound(id)).Questions.Add(question);
            return true;
        });
        return await question.Answered;
    }

    public override void Dispose()
    {
        threads.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // An empty command wakes the reader, to notice that it should stop or that a finished job has been idle long enough.
        using CancellationTokenRegistration stopping = stoppingToken.Register(() => commands.Writer.TryWrite(() => { }));
        using var sweeper = new Timer(_ => commands.Writer.TryWrite(() => { }), null, SweepInterval, SweepInterval);
        while (!stoppingToken.IsCancellationRequested || busy > 0)
        {
            (await commands.Reader.ReadAsync(CancellationToken.None))();
            if (!stoppingToken.IsCancellationRequested) GiveTurns(stoppingToken);
        }
        commands.Writer.Complete();
        while (commands.Reader.TryRead(out Action? late)) late();
        foreach (Job job in jobs.Values)
        {
            job.Questions.ForEach(question => question.Refuse(Stopping()));
            job.Run.Dispose();
        }
        log.Stopped();
    }

    private static Refusal NotFound(string id) =>
        new(StatusCodes.Status404NotFound, $"There is no job {Printable.Quote(id)}. A job's id is its file's name, with the extension.");

    private static Refusal Stopping() => new(StatusCodes.Status503ServiceUnavailable, "The worker is stopping. Ask again when it is back.");

    private async Task<T> RunAsync<T>(Func<T> command)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Run()
        {
            try
            {
                done.SetResult(command());
            }
            catch (Refusal refusal)
            {
                done.SetException(refusal);
            }
        }
        try
        {
            await commands.Writer.WriteAsync(Run);
        }
        catch (ChannelClosedException)
        {
            throw Stopping();
        }
        return await done.Task;
    }

    private JobView Publish(Job job)
    {
        views = views.SetItem(job.View.Id, job.View);
        return job.View;
    }

    /// <summary>
    /// Gives a turn to whoever has waited longest. Urgent jobs may use one thread more than there are, so that a small job
    /// or a question never waits for a large job's iteration.
    /// </summary>
    private void GiveTurns(CancellationToken stopping)
    {
        while (busy <= options.Threads)
        {
            bool spare = busy == options.Threads;
            Job? next = jobs.Values.Where(job => !job.Busy && (job.IsUrgent || (!spare && (job.IsSolving || job.Run.IsIdle)))).MinBy(job => job.LastTurn);
            if (next is null) return;
            Start(next, Math.Max(1, options.Threads / Math.Max(1, jobs.Values.Count(job => job.IsSolving))), stopping);
        }
    }

    private void Start(Job job, int share, CancellationToken stopping)
    {
        var turn = new Turn(job.Stale, job.Leaving, job.Questions, share, stopping);
        (job.Busy, job.Stale, job.Questions, job.LastTurn) = (true, false, [], ++turns);
        busy++;
        threads.Run(() =>
        {
            JobView view = job.Run.Take(turn);
            commands.Writer.WriteAsync(() => Finish(job, turn, view), CancellationToken.None).AsTask().Wait(CancellationToken.None);
        });
    }

    private void Finish(Job job, Turn turn, JobView view)
    {
        job.Busy = false;
        busy--;
        if (job.Leaving && turn.Leave) jobs.Remove(view.Id);
        if (job.Leaving || job.Stale) return;
        job.View = view;
        Publish(job);
    }
}
