using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Cfr.Host.Settings;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>
/// Owns the jobs of this process and gives them turns. The watcher, the routes and the solving threads all write
/// commands to one channel, whose single reader runs them, so job state needs no lock. Lists and reports read published
/// views and never wait.
/// </summary>
internal sealed class JobBoard(
    WorkerOptions options,
    StateFolder state,
    SolvingThreads threads,
    Downloads downloads,
    ILogger log,
    ICluster? cluster = null) : BackgroundService, IJobs
{
    public const int MostQuestions = 256;

    private const int LoadRetryMilliseconds = 500;
    private const int LeastSaveRetryMilliseconds = 2000;

    // A failing save may write gigabytes first, so the pause after it is this many times as long as it took.
    private const int SaveRetryFactor = 20;

    private static readonly TimeSpan SweepInterval = TimeSpan.FromMilliseconds(LoadRetryMilliseconds);

    private readonly Channel<Action> commands =
        Channel.CreateBounded<Action>(new BoundedChannelOptions(1024) { SingleReader = true });

    // A job is known by its folder, which follows its file. Only the listed ones have a name to be found by.
    private readonly Dictionary<JobFolder, Job> jobs = [];
    private readonly Dictionary<string, Job> listed = [];

    private volatile ImmutableSortedDictionary<string, JobView> views =
        ImmutableSortedDictionary.Create<string, JobView>(StringComparer.Ordinal);

    private long clock;
    private int busy;

    public IEnumerable<JobView> Views => views.Values;

    public MemoryBudget Budget { get; } = new(options.Memory);

    public bool IsStopping { get; private set; }

    /// <summary>The jobs whose last work could not be written when the worker stopped.</summary>
    public int Unsaved { get; private set; }

    public ValueTask<IReadOnlyList<JobBody>> ListAsync() => new([.. Views.Select(view => view.Job)]);

    public ValueTask<JobView> FindAsync(string id) => new(views.GetValueOrDefault(id) ?? throw Refusal.NoJob(id));

    public Task AddAsync(string id)
    {
        FileStamp? stamp = FileStamp.Of(options.GamePath(id));
        return RunAsync(() =>
        {
            if (listed.TryGetValue(id, out Job? job) && job.Stamp == stamp) return;
            JobFolder folder = state.Folders.Open(id);
            if (!jobs.TryGetValue(folder, out job))
                jobs[folder] = job = new Job(id, new JobRun(folder, options, downloads, cluster, log), ++clock);
            job.Id = id;
            job.Stamp = stamp;
            job.Tell(JobEvent.FileChanged);
            listed[id] = job;

            // Until the file is read, nothing that was known of it may be shown.
            views = views.SetItem(id, new JobView(new JobBody(id)));
        });
    }

    public async Task<JobView> TellAsync(string id, JobEvent happening)
    {
        var done = new TaskCompletionSource<JobView>(TaskCreationOptions.RunContinuationsAsynchronously);
        bool mustSave = happening == JobEvent.AskedToYield;
        await RunAsync(() =>
        {
            Job job = Listed(id);
            if (mustSave && job.View.CannotSave && Environment.TickCount64 < job.NotBefore)
                throw Refusal.CannotSave(id);
            job.Tell(happening, done);
            if (!job.ComingStage.IsListed()) Unlist(job);
            job.AnswerWaiters();
        });
        JobView view = await done.Task;
        return mustSave && view.CannotSave ? throw Refusal.CannotSave(id) : view;
    }

    public async Task<string> AskAsync(string id, Query query, CancellationToken abandoned)
    {
        var question = new Question(query, abandoned);
        await RunAsync(() =>
        {
            Job job = Listed(id);
            if (job.Questions.Count >= MostQuestions)
            {
                throw Refusal.Unavailable(
                    $"The job is at its limit of {MostQuestions} waiting requests. Ask again in a moment.");
            }
            question.Number = ++clock;
            job.Questions.Add(question);
            job.LastAsked = Environment.TickCount64;
            RefuseIfStuck(job);
        });
        return await question.Answered;
    }

    public async IAsyncEnumerable<byte[]> DownloadAsync(string id, [EnumeratorCancellation] CancellationToken abandoned)
    {
        var query = Query.NewDownload();
        try
        {
            await AskAsync(id, query, abandoned);
            while (await downloads.ReadAsync(query.Text, abandoned) is { Length: > 0 } page) yield return page;
        }
        finally
        {
            await downloads.CloseAsync(query.Text);
        }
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
        // An empty command wakes the reader, to notice that it should stop, or that some time has run out.
        void Wake() => commands.Writer.TryWrite(() => { });
        using CancellationTokenRegistration stopping = stoppingToken.Register(Wake);
        using var sweeper = new Timer(_ => Wake(), null, SweepInterval, SweepInterval);
        while (!stoppingToken.IsCancellationRequested || busy > 0)
        {
            Action command = await commands.Reader.ReadAsync(CancellationToken.None);
            command();
            while (commands.Reader.TryRead(out Action? more)) more();
            if (!stoppingToken.IsCancellationRequested) GiveTurns(stoppingToken);
        }
        commands.Writer.Complete();
        while (commands.Reader.TryRead(out Action? late)) late();
        foreach (Job job in jobs.Values)
        {
            job.RefuseQuestions(Refusal.Stopping());
            job.Waiters.ForEach(waiter => waiter.SetException(Refusal.Stopping()));
            if (job.Stage != JobStage.Disowned && !job.Run.TrySave()) Unsaved++;
            job.Run.Dispose();
        }
        if (Unsaved == 0) log.Stopped();
    }

    private static void RefuseIfStuck(Job job)
    {
        if (job.Stage is not (JobStage.Failed or JobStage.Blocked)) return;
        string reason = job.View.Job.Error is { } error ? $"The job has failed: {error}" : JobRun.WaitsForSave;
        job.RefuseQuestions(Refusal.Conflict(reason));
    }

    private Job Listed(string id) => listed.GetValueOrDefault(id) ?? throw Refusal.NoJob(id);

    private void Unlist(Job job)
    {
        job.RefuseQuestions(Refusal.NoJob(job.Id));

        // Another job may have the name by now.
        if (listed.GetValueOrDefault(job.Id) != job) return;
        listed.Remove(job.Id);
        views = views.Remove(job.Id);
    }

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

    /// <summary>
    /// Gives a turn to whoever has waited longest. Urgent jobs may use one thread more than there are, so that a small
    /// job or a question never waits for a large job's iteration.
    /// </summary>
    private void GiveTurns(CancellationToken stopping)
    {
        long now = Environment.TickCount64;
        foreach (Job job in jobs.Values.Where(job => !job.Busy && now >= job.NotBefore)) job.Tell(JobEvent.RetryDue);
        Budget.Share(jobs.Values, downloads.RetainedBytes, now);
        while (busy <= options.Threads)
        {
            bool isSpare = busy == options.Threads;

            // Begun work goes before reading more files, so that a thousand new ones are not all in memory at once.
            Job? next = jobs.Values
                .Where(job => !job.Busy && (job.IsUrgent || (!isSpare && (job.CanSolve || job.CanAnswer))))
                .MinBy(job => (job.Releasing || job.Waiters.Count > 0 ? -1 : job.LastTurn, job.Arrival));
            if (next is null) return;
            int solving = Math.Max(1, jobs.Values.Count(job => job.CanSolve));
            StartTurn(next, Math.Max(1, options.Threads / solving), stopping);
        }
    }

    private void StartTurn(Job job, int threadShare, CancellationToken stopping)
    {
        var turn =
            new Turn(job.Stage, job.Id, job.Stamp, [.. job.Questions], job.Room, job.Releasing, threadShare, stopping);
        if (job.Stage == JobStage.Ready) job.LastTurn = ++clock;
        job.BeginTurn();
        busy++;
        threads.Run(() =>
        {
            long started = Environment.TickCount64;
            TurnOutcome outcome = job.Run.Take(turn);
            JobView view = job.Run.View();
            long took = Environment.TickCount64 - started;
            ValueTask handedIn =
                commands.Writer.WriteAsync(() => EndTurn(job, turn, outcome, view, took), CancellationToken.None);
            handedIn.AsTask().Wait(CancellationToken.None);
        });
    }

    private void EndTurn(Job job, Turn turn, TurnOutcome outcome, JobView view, long tookMilliseconds)
    {
        busy--;
        job.EndTurn(outcome, view);
        SettleRoom(job, turn, outcome, tookMilliseconds);
        if (!job.Stage.IsListed()) Unlist(job);
        else if (job.Stage != JobStage.Unread && job.Stamp == turn.Stamp) views = views.SetItem(job.Id, view);
        RefuseIfStuck(job);
        if (job.Stage == JobStage.Gone)
        {
            jobs.Remove(job.Run.Folder);
            state.Folders.Close(job.Run.Folder);
        }
        job.AnswerWaiters();
    }

    /// <summary>
    /// Takes back the room of a job without tables, and sets the time to repeat a load or a save that failed.
    /// </summary>
    private static void SettleRoom(Job job, Turn turn, TurnOutcome outcome, long tookMilliseconds)
    {
        long now = Environment.TickCount64;
        bool wasReady = turn.Stage == JobStage.Ready;
        if (wasReady && !turn.Release && turn.Questions.Count > 0) job.LastAsked = now;
        if (wasReady && turn.Release) job.Releasing = false;
        if (!job.Run.IsLoaded)
        {
            job.Room = 0;
            job.Releasing = false;
            job.NotBefore = wasReady && !turn.Release ? now + LoadRetryMilliseconds : 0;
        }
        else if (outcome == TurnOutcome.Unsaved || (wasReady && turn.Release))
        {
            job.NotBefore = now + Math.Max(LeastSaveRetryMilliseconds, SaveRetryFactor * tookMilliseconds);
        }
    }
}
