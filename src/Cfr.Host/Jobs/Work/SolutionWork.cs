using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>
/// The work of a job whose file is a solution, which is only to check it. It never has tables, since
/// <see cref="JobResults"/> answers from the file itself.
/// </summary>
internal sealed class SolutionWork(JobContext job) : IJobWork
{
    private JobView view = new(new JobBody(job.Id) { Kind = JobKind.Solution });

    public bool IsLoaded => false;

    public JobView View() => view;

    public void ReadRecord()
    {
        if (view.HasReadFile) return;
        using var solution = Solution.Open(job.FilePath);
        solution.Verify();
        Report? report = solution.Report;
        JobBody body = JobBody.Of(solution.Game, JobKind.Solution) with
        {
            State = JobState.Done,
            Iterations = report?.Iterations ?? 0,
            Exploitability = report?.Exploitability,
            CorrelatedGap = report?.CorrelatedGap,
            Seconds = report?.Seconds ?? 0,
            Limits = JobLimits.Of(new StopRule()),
            Progress = 1,
            MemoryBytes = MemoryBudget.Clamp(solution.MemoryBytes),
            Node = job.Cluster?.OwnUrl,
        };
        view = new JobView(body)
        {
            Report = report is null ? null : ReportBody.Of(report),
            History = [.. solution.History.Select(PointBody.Of)],
        };
    }

    /// <summary>It takes no queries, so any that wait came while the file still held a game.</summary>
    public void Work(TimeSlice slice) => slice.FailQueries(RequestException.Changed());

    public bool TrySave() => true;

    public void Unload()
    {
    }

    public void DiscardTables()
    {
    }

    public bool TryKeepTables(Func<Game> readGame) => false;
}
