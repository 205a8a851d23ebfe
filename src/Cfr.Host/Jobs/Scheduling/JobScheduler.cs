using System.Collections.Immutable;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>
/// Owns the jobs of this process and runs them in time slices. The folder watcher, the routes and the solving threads
/// all send commands to one loop, so the state of a job needs no lock. Lists and reports read published views, and
/// never wait.
/// </summary>
internal sealed class JobScheduler(
    WorkerOptions options,
    StateFolder state,
    SolvingThreads threads,
    Downloads downloads,
    ILogger log,
    ICluster? cluster = null) : BackgroundService, IJobs
{
    public const int MostPendingQueries = 256;

    private const int LoadRetryMilliseconds = 500;
    private const int LeastSaveRetryMilliseconds = 2000;

    // A study whose last flops run on other nodes checks them this often, so that it ends soon after they do.
    private const int StudyRetryMilliseconds = 100;

    // In a cluster, a study that waits for memory gets a slice this often, to see what other nodes have solved.
    private const int StudyProgressMilliseconds = 1000;

    // A timer may fire this much before the tick count has reached its time.
    private const int ClockStepMilliseconds = 16;

    // A failing save may write gigabytes first, so the pause after it is this many times as long as it took.
    private const int SaveRetryFactor = 20;

    private static readonly TimeSpan WakeInterval = TimeSpan.FromMilliseconds(LoadRetryMilliseconds);

    private readonly CommandQueue commands = new();

    // A job is identified by its folder, which follows its file. Only the listed ones can be found by name.
    private readonly Dictionary<JobFolder, Job> jobs = [];
    private readonly Dictionary<string, Job> listed = [];

    // The jobs that solve flops of other nodes' studies, by the studies' ids. They are not listed.
    private readonly Dictionary<string, Job> helpers = [];

    private volatile ImmutableSortedDictionary<string, JobView> views =
        ImmutableSortedDictionary.Create<string, JobView>(StringComparer.Ordinal);

    private long lastNumber;
    private int runningSlices;
    private volatile int solvingHelpers;

    public IEnumerable<JobView> Views => views.Values;

    public MemoryBudget Budget { get; } = new(options.Memory);

    /// <summary>The number of other nodes' studies that share this node's threads.</summary>
    public int SolvingHelpers => solvingHelpers;

    public bool IsStopping { get; private set; }

    /// <summary>The number of jobs whose last work could not be written when the worker stopped.</summary>
    public int UnsavedJobCount { get; private set; }

    public ValueTask<IReadOnlyList<JobBody>> ListAsync() => new([.. Views.Select(view => view.Job)]);

    public ValueTask<JobView> FindAsync(string id) =>
        new(views.GetValueOrDefault(id) ?? throw RequestException.NoJob(id));

    public Task AddAsync(string id)
    {
        FileStamp? stamp = FileStamp.Of(options.GamePath(id));
        return commands.RunAsync(() =>
        {
            if (listed.TryGetValue(id, out Job? known) && known.Stamp == stamp) return;
            Job job = FindOrCreate(id);
            job.Id = id;
            job.Stamp = stamp;
            job.Apply(JobEvent.FileChanged);
            listed[id] = job;

            // Until the file is read, nothing that was known of it may be shown.
            views = views.SetItem(id, new JobView(new JobBody(id)));
        });
    }

    public async Task<JobView> NotifyAsync(string id, JobEvent jobEvent)
    {
        var done = new TaskCompletionSource<JobView>(TaskCreationOptions.RunContinuationsAsynchronously);
        bool mustSave = jobEvent == JobEvent.ReleaseRequested;
        await commands.RunAsync(() =>
        {
            Job job = FindListed(id);
            bool hasJustFailedToSave = job.View.CannotSave && Environment.TickCount64 < job.RetryTime;
            if (mustSave && hasJustFailedToSave) throw RequestException.CannotSave(id);
            job.Apply(jobEvent, done);
            if (!job.StageAfterPostponedEvents.IsListed()) Unlist(job);
            job.CompleteWaiters();
        });
        JobView view = await done.Task;
        if (mustSave && view.CannotSave) throw RequestException.CannotSave(id);
        return view;
    }

    public async Task<string> QueryAsync(string id, Query query, CancellationToken cancellation)
    {
        // A study's report needs no tables, so it is read from the view.
        if (query.Kind == QueryKind.Flops)
        {
            JobView view = await FindAsync(id);
            return Json.Text(view.StudyReport?.Value ?? throw RequestException.Changed());
        }
        var pending = new PendingQuery(query, cancellation);
        await commands.RunAsync(() =>
        {
            Job job = FindListed(id);
            if (job.Queries.Count >= MostPendingQueries)
            {
                throw RequestException.Unavailable(
                    $"The job is at its limit of {MostPendingQueries} waiting requests. Ask again in a moment.");
            }
            pending.Number = NextNumber();
            job.Queries.Add(pending);
            job.LastQueryTime = Environment.TickCount64;
            FailQueriesIfUnableToAnswer(job);
        });
        return await pending.Result;
    }

    public IAsyncEnumerable<byte[]> DownloadAsync(string id, CancellationToken cancellation) =>
        downloads.PagesAsync(
            open: ticket => QueryAsync(id, new Query(QueryKind.Strategy, ticket), cancellation), cancellation);

    /// <summary>Starts to solve flops of another node's study, which this node does not help with yet.</summary>
    public Task StartHelpingAsync(string id, StudyPlan plan) => commands.RunAsync(() =>
    {
        var runner = new JobRunner(ContextFor(state.Folders.FixedAt(id)), helpsWith: plan);
        var job = new Job(id, runner, arrival: NextNumber());
        jobs[runner.Folder] = job;
        helpers[id] = job;
    });

    /// <summary>Waits until the flop in memory has been saved and left to others, or that has failed.</summary>
    public async Task StopHelpingAsync(string id)
    {
        var done = new TaskCompletionSource<JobView>(TaskCreationOptions.RunContinuationsAsynchronously);
        await commands.RunAsync(() =>
        {
            if (!helpers.Remove(id, out Job? job)) throw RequestException.NoJob(id);
            job.Apply(JobEvent.FileRemoved, done);
        });
        await done.Task;
    }

    /// <summary>Waits until so much memory is set aside for a request. Jobs are unloaded for it if need be.</summary>
    public async Task<MemoryLease> LeaseAsync(long bytes, CancellationToken cancellation)
    {
        var lease = new MemoryLease(bytes, onReleased: commands.Wake);
        try
        {
            await commands.RunAsync(() => Budget.Request(lease));
            await lease.Granted.WaitAsync(cancellation);
            return lease;
        }
        catch
        {
            lease.Dispose();
            throw;
        }
    }

    /// <summary>Sets memory aside for a shard of another node's job.</summary>
    public Task<bool> TryReserveForShardAsync(long bytes) => commands.RunAsync(() => Budget.TryReserveForShard(bytes));

    public Task FreeFromShardAsync(long bytes) => commands.RunAsync(() => Budget.FreeFromShard(bytes));

    /// <summary>Waits for the last checkpoints however long they take, and so ignores the host's timeout.</summary>
    public override Task StopAsync(CancellationToken cancellationToken)
    {
        IsStopping = true;
        return base.StopAsync(CancellationToken.None);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using CancellationTokenRegistration wakeToStop = stoppingToken.Register(commands.Wake);
        using var wakeTimer = new Timer(_ => commands.Wake(), state: null, WakeInterval, WakeInterval);
        while (!stoppingToken.IsCancellationRequested || runningSlices > 0)
        {
            await commands.RunNextAsync();
            if (!stoppingToken.IsCancellationRequested) StartSlices(stoppingToken);
        }
        commands.Close();
        Budget.RefuseLeases(RequestException.Stopping());
        SaveAndFreeAll();
    }

    private static void FailQueriesIfUnableToAnswer(Job job)
    {
        if (job.Stage is not (JobStage.Failed or JobStage.Blocked)) return;
        if (job.View.Job.Error is { } error) job.FailQueries(RequestException.Failed(error));
        else job.FailQueries(RequestException.Conflict(JobRunner.WaitsForSave));
    }

    /// <summary>
    /// Takes back the memory of a job without tables, and sets the time to repeat a load or a save that has failed.
    /// </summary>
    private void UpdateReservation(Job job, TimeSlice slice, SliceOutcome outcome, long sliceMilliseconds)
    {
        long now = Environment.TickCount64;
        job.LastSliceTime = now;
        bool wasToWork = slice is { Stage: JobStage.Ready, Unload: false, ReservedBytes: > 0 };
        bool wasToUnload = slice.Stage == JobStage.Ready && slice.Unload;
        if (wasToWork && slice.Queries.Count > 0) job.LastQueryTime = now;
        if (wasToUnload) job.MustUnload = false;
        if (!job.Runner.IsLoaded)
        {
            job.ReservedBytes = 0;
            job.MustUnload = false;
            job.RetryTime = wasToWork ? now + LoadRetryMilliseconds : 0;
            if (wasToWork && job.View is { Job.Kind: JobKind.Study, IsSolving: true })
            {
                job.RetryTime = now + StudyRetryMilliseconds;
                _ = WakeAfterAsync(StudyRetryMilliseconds + ClockStepMilliseconds);
            }
        }
        else if (outcome == SliceOutcome.Unsaved || wasToUnload)
        {
            job.RetryTime = now + Math.Max(LeastSaveRetryMilliseconds, SaveRetryFactor * sliceMilliseconds);
        }
    }

    private async Task WakeAfterAsync(int milliseconds)
    {
        await Task.Delay(milliseconds);
        commands.Wake();
    }

    private JobContext ContextFor(JobFolder folder) => new(folder, options, downloads, cluster, log);

    private long NextNumber()
    {
        lastNumber++;
        return lastNumber;
    }

    private Job FindListed(string id) => listed.GetValueOrDefault(id) ?? throw RequestException.NoJob(id);

    private Job FindOrCreate(string id)
    {
        JobFolder folder = state.Folders.Open(id);
        if (jobs.TryGetValue(folder, out Job? existing)) return existing;
        var job = new Job(id, new JobRunner(ContextFor(folder)), arrival: NextNumber());
        jobs[folder] = job;
        return job;
    }

    private void Unlist(Job job)
    {
        job.FailQueries(RequestException.NoJob(job.Id));

        // Another job may have taken the name meanwhile.
        if (listed.GetValueOrDefault(job.Id) != job) return;
        listed.Remove(job.Id);
        views = views.Remove(job.Id);
    }

    /// <summary>
    /// Fills the free threads. Urgent jobs may use one thread more than there are, so that a small job or a query never
    /// waits for a large job's iteration.
    /// </summary>
    private void StartSlices(CancellationToken stopping)
    {
        long now = Environment.TickCount64;
        foreach (Job job in jobs.Values)
        {
            if (!job.IsInSlice && now >= job.RetryTime) job.Apply(JobEvent.RetryDue);
        }
        Budget.Allocate(jobs.Values, downloads.RetainedBytes, now);
        solvingHelpers = helpers.Values.Count(job => job.CanSolve);
        while (runningSlices <= options.Threads)
        {
            Job? next = ChooseNext(urgentOnly: runningSlices == options.Threads);
            if (next is null) return;
            int solvingJobs = Math.Max(1, jobs.Values.Count(job => job.CanSolve));
            StartSlice(next, threadShare: Math.Max(1, options.Threads / solvingJobs), stopping);
        }
    }

    /// <summary>
    /// Jobs that free memory or have a caller waiting go first, and then the one that has waited longest. Among new
    /// jobs, the earlier one starts before a later one is read, so that a thousand are not all in memory at once.
    /// </summary>
    private Job? ChooseNext(bool urgentOnly)
    {
        long staleTime = Environment.TickCount64 - StudyProgressMilliseconds;
        bool IsStaleStudy(Job job) => cluster is not null && job.IsStudyWithoutMemory && job.LastSliceTime < staleTime;
        bool IsRunnable(Job job) =>
            job.IsUrgent || (!urgentOnly && (job.CanSolve || job.CanAnswer || IsStaleStudy(job)));
        static long PlaceInQueue(Job job) => job.MustUnload || job.Waiters.Count > 0 ? -1 : job.LastSlice;

        return jobs.Values
            .Where(job => !job.IsInSlice && IsRunnable(job))
            .MinBy(job => (PlaceInQueue(job), job.Arrival));
    }

    private void StartSlice(Job job, int threadShare, CancellationToken stopping)
    {
        var slice = new TimeSlice(
            job.Stage, job.Id, job.Stamp, [.. job.Queries], job.ReservedBytes, job.MustUnload, threadShare, stopping);
        if (job.Stage == JobStage.Ready) job.LastSlice = NextNumber();
        job.BeginSlice();
        runningSlices++;
        threads.Run(() => RunSlice(job, slice));
    }

    /// <summary>The only method here that runs on a solving thread.</summary>
    private void RunSlice(Job job, TimeSlice slice)
    {
        long started = Environment.TickCount64;
        SliceOutcome outcome = job.Runner.Run(slice);
        JobView view = job.Runner.View();
        long milliseconds = Environment.TickCount64 - started;
        commands.Send(() => EndSlice(job, slice, outcome, view, milliseconds));
    }

    private void EndSlice(Job job, TimeSlice slice, SliceOutcome outcome, JobView view, long sliceMilliseconds)
    {
        runningSlices--;
        job.EndSlice(outcome, view);
        UpdateReservation(job, slice, outcome, sliceMilliseconds);
        bool isViewCurrent = job.Stage != JobStage.Unread && job.Stamp == slice.Stamp;
        if (!job.Stage.IsListed()) Unlist(job);
        else if (isViewCurrent && !job.Runner.IsHelper) views = views.SetItem(job.Id, view);
        foreach (PendingQuery query in slice.Queries) query.DeliverHeldResult();
        FailQueriesIfUnableToAnswer(job);
        if (job.Stage == JobStage.Gone)
        {
            jobs.Remove(job.Runner.Folder);
            state.Folders.Close(job.Runner.Folder);
        }
        job.CompleteWaiters();
    }

    private void SaveAndFreeAll()
    {
        foreach (Job job in jobs.Values)
        {
            job.FailQueries(RequestException.Stopping());
            job.Waiters.ForEach(waiter => waiter.SetException(RequestException.Stopping()));
            if (job.Stage != JobStage.TakenOver && !job.Runner.TrySave()) UnsavedJobCount++;
            job.Runner.Dispose();
        }
        if (UnsavedJobCount == 0) log.Stopped();
    }
}
