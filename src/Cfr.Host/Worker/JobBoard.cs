using System.Collections.Immutable;
using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>
/// Owns the jobs of this process and gives them turns. The watcher, the routes and the solving threads all write commands to
/// one channel, whose single reader runs them, so job state needs no lock. Lists and reports read published views and never wait.
/// </summary>
internal sealed class JobBoard(WorkerOptions options, StateFolder state, SolvingThreads threads, ILogger log, ICluster? cluster = null) : BackgroundService, IJobs
{
    public const int MostQuestions = 256;

    private const int RetryMilliseconds = 500;

    private static readonly TimeSpan SweepInterval = TimeSpan.FromMilliseconds(RetryMilliseconds);

    private readonly Channel<Action> commands = Channel.CreateBounded<Action>(new BoundedChannelOptions(1024) { SingleReader = true });
    private readonly Dictionary<string, Job> jobs = [];
    private volatile ImmutableSortedDictionary<string, JobView> views = ImmutableSortedDictionary.Create<string, JobView>(StringComparer.Ordinal);
    private long clock;
    private int busy;

    public IEnumerable<JobView> Views => views.Values;

    public IEnumerable<string> Filed => views.Keys;

    public MemoryBudget Budget { get; } = new(options.Memory);

    public bool IsStopping { get; private set; }

    /// <summary>The jobs whose last work could not be written when the worker stopped.</summary>
    public int Unsaved { get; private set; }

    public ValueTask<IReadOnlyList<JobBody>> ListAsync() => new([.. Views.Select(view => view.Job)]);

    public ValueTask<JobView> FindAsync(string id) => new(views.GetValueOrDefault(id) ?? throw Refusal.NoJob(id));

    public Task AddAsync(string id)
    {
        var stamp = FileStamp.Of(options.GamePath(id));
        return RunAsync(() =>
        {
            if (!jobs.TryGetValue(id, out Job? job)) jobs[id] = job = new Job(id, new JobRun(id, options, state, cluster, log), ++clock);
            else if (job.Stamp == stamp && views.ContainsKey(id)) return;
            (job.Stamp, job.Change) = (stamp, Change.Game);
            Publish(job, new JobView(new JobBody(id)));
        });
    }

    public async Task<JobView> ChangeAsync(string id, Change change)
    {
        var done = new TaskCompletionSource<JobView>(TaskCreationOptions.RunContinuationsAsynchronously);
        await RunAsync(() =>
        {
            Job job = Listed(id);
            job.Change = change > job.Change ? change : job.Change;
            job.Waiters.Add(done);
            if (change == Change.Leave) views = views.Remove(id);
        });
        return await done.Task;
    }

    public async Task<string> AskAsync(string id, Query query, CancellationToken abandoned)
    {
        var question = new Question(query, abandoned);
        await RunAsync(() =>
        {
            Job job = Listed(id);
            if (job.Questions.Count >= MostQuestions) throw Refusal.Unavailable($"The job is at its limit of {MostQuestions} waiting requests. Ask again in a moment.");
            job.Questions.Add(question);
            job.LastAsked = Environment.TickCount64;
            RefuseIfFailed(job);
        });
        return await question.Answered;
    }

    public async Task<bool> TryLendAsync(long bytes)
    {
        bool lent = false;
        await RunAsync(() => lent = Budget.TryLend(bytes));
        return lent;
    }

    /// <summary>Checkpoints take as long as they take, whatever the host's patience.</summary>
    public override Task StopAsync(CancellationToken cancellationToken)
    {
        IsStopping = true;
        return base.StopAsync(CancellationToken.None);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // An empty command wakes the reader, to notice that it should stop or that a finished job has been idle long enough.
        using CancellationTokenRegistration stopping = stoppingToken.Register(() => commands.Writer.TryWrite(() => { }));
        using var sweeper = new Timer(_ => commands.Writer.TryWrite(() => { }), null, SweepInterval, SweepInterval);
        while (!stoppingToken.IsCancellationRequested || busy > 0)
        {
            (await commands.Reader.ReadAsync(CancellationToken.None))();
            while (commands.Reader.TryRead(out Action? more)) more();
            if (!stoppingToken.IsCancellationRequested) GiveTurns(stoppingToken);
        }
        commands.Writer.Complete();
        while (commands.Reader.TryRead(out Action? late)) late();
        foreach (Job job in jobs.Values)
        {
            job.RefuseQuestions(Refusal.Stopping());
            job.Waiters.ForEach(waiter => waiter.SetException(Refusal.Stopping()));
            if (!job.Run.TryRelease()) Unsaved++;
            job.Run.Dispose();
        }
        if (Unsaved == 0) log.Stopped();
    }

    private static void RefuseIfFailed(Job job)
    {
        if (job is { Change: Change.None, Busy: false, View.Job.Error: { } error }) job.RefuseQuestions(Refusal.Conflict($"The job has failed: {error}"));
    }

    private Job Listed(string id) => views.ContainsKey(id) ? jobs[id] : throw Refusal.NoJob(id);

    private async Task RunAsync(Action command)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void Run()
        {
            try
            {
                command();
                done.SetResult();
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
            throw Refusal.Stopping();
        }
        await done.Task;
    }

    private void Publish(Job job, JobView view) => views = views.SetItem(job.Id, job.View = view);

    /// <summary>
    /// Gives a turn to whoever has waited longest. Urgent jobs may use one thread more than there are, so that a small job
    /// or a question never waits for a large job's iteration.
    /// </summary>
    private void GiveTurns(CancellationToken stopping)
    {
        Budget.Share(jobs.Values, Environment.TickCount64);
        while (busy <= options.Threads)
        {
            bool spare = busy == options.Threads;
            // Begun work goes before reading more files, so that a thousand new ones are not all in memory at once.
            Job? next = jobs.Values.Where(job => !job.Busy && (job.IsUrgent || (!spare && job.CanSolve)))
                .MinBy(job => (job.Releasing || job.Waiters.Count > 0 ? -1 : job.LastTurn, job.Arrival));
            if (next is null) return;
            Start(next, Math.Max(1, options.Threads / Math.Max(1, jobs.Values.Count(job => job.CanSolve))), stopping);
        }
    }

    private void Start(Job job, int share, CancellationToken stopping)
    {
        (Change change, List<TaskCompletionSource<JobView>> waiters) = (job.Change, job.Waiters);
        Turn? turn = change == Change.None ? new Turn(job.Questions, job.Room, job.Releasing, share, stopping) : null;
        if (turn is not null) (job.Questions, job.LastTurn) = ([], ++clock);
        (job.Busy, job.Change, job.Waiters) = (true, Change.None, []);
        busy++;
        threads.Run(() =>
        {
            JobView view = turn is null ? job.Run.Adapt(change) : job.Run.Work(turn);
            commands.Writer.WriteAsync(() => Finish(job, view, turn, waiters), CancellationToken.None).AsTask().Wait(CancellationToken.None);
        });
    }

    private void Finish(Job job, JobView view, Turn? turn, List<TaskCompletionSource<JobView>> waiters)
    {
        job.Busy = false;
        busy--;
        bool released = turn?.Release == true;
        job.Questions.InsertRange(0, turn?.Questions.Where(question => !question.IsOver) ?? []);
        if (turn is { Release: false } && !job.Run.IsLoaded) job.NotBefore = Environment.TickCount64 + RetryMilliseconds;
        // Tables that could not be saved stay in memory, and are tried again later.
        if (released && job.Run.IsLoaded) job.LastAsked = Environment.TickCount64;
        if (released || !job.Run.IsLoaded) job.Releasing = false;
        if (!job.Run.IsLoaded) job.Room = 0;
        if (!views.ContainsKey(job.Id) && job.Change == Change.None)
        {
            job.RefuseQuestions(Refusal.NoJob(job.Id));
            jobs.Remove(job.Id);
        }
        else if (job.Change < Change.Game)
        {
            Publish(job, view);
            RefuseIfFailed(job);
        }
        waiters.ForEach(waiter => waiter.SetResult(view));
    }
}
