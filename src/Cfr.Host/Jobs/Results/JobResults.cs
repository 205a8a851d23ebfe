using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>
/// What a job of any kind has found. A game answers from its tables, in its time slices. A solution job and a study's
/// flops are read from their files.
/// </summary>
internal sealed class JobResults(
    IJobs jobs,
    StateFolder state,
    SolutionFiles files,
    Analyses analyses,
    ExpandedSolutions expanded,
    Downloads downloads)
{
    /// <summary>Answers a query for a node, a report or a subgame.</summary>
    public Task<string> AboutLineAsync(Selection job, Query query, CancellationToken cancellation)
    {
        if (job.Kind == JobKind.Game) return jobs.QueryAsync(job.Id, query, cancellation);
        if (job.IsWholeStudy && query.Kind == QueryKind.Report) return StudyReportAsync(job, query, cancellation);
        SolutionFile file = files.Stored(job);
        string Answer()
        {
            using var solution = Solution.Open(file.Path, analyses.SolverOptions);
            using MemoryLease? lease = analyses.Lease(ReadingMemory.Of(solution, query), cancellation);
            return LineAnswers.From(solution, query);
        }

        return analyses.RunShortAsync(file, Answer, cancellation);
    }

    /// <summary>A page of information sets, as the JSON of an <see cref="InfosetPage"/>.</summary>
    public Task<string> SearchAsync(Selection job, Query query, CancellationToken cancellation)
    {
        if (job.Kind == JobKind.Game) return jobs.QueryAsync(job.Id, query, cancellation);
        SolutionFile file = files.Stored(job);
        string Search(Solver solver)
        {
            InfosetPage? page = null;
            foreach (InfosetPage? step in InfosetPage.Search(solver, query.Text, query.Skip, query.Take))
            {
                cancellation.ThrowIfCancellationRequested();
                page = step;
            }
            return Json.Text(page);
        }

        return analyses.RunLongAsync(
            [file], () => expanded.Read(file, InfosetPage.RequireSearchable, Search, cancellation), cancellation);
    }

    /// <summary>The strategy file, in pages that are made as they are asked for.</summary>
    public IAsyncEnumerable<byte[]> StrategyAsync(Selection job, CancellationToken cancellation)
    {
        if (job.Kind == JobKind.Game) return jobs.DownloadAsync(job.Id, cancellation);
        SolutionFile file = files.Stored(job);
        Task OpenAsync(string ticket)
        {
            string Open(Solver solver) => downloads.CopyAndOpen(ticket, solver, cancellation);
            return analyses.RunLongAsync(
                [file], () => expanded.Read(file, check: null, Open, cancellation), cancellation);
        }

        return downloads.PagesAsync(OpenAsync, cancellation);
    }

    /// <summary>The last measurement, or a new one. For a file, a new one first solves again what was cut.</summary>
    public async Task<ReportBody> MeasurementAsync(Selection job, bool wantsFresh, CancellationToken cancellation)
    {
        JobView view = job.View;
        if (view.Report is { } last && view.Job.State != JobState.Failed)
        {
            bool isUpToDate = job.Kind == JobKind.Game && !view.IsSolving && last.Iterations == view.Job.Iterations;
            if (isUpToDate || !wantsFresh) return last;
        }
        if (job.Kind != JobKind.Game) return await FileMeasurementAsync(files.Stored(job), wantsFresh, cancellation);
        string fresh = await jobs.QueryAsync(job.Id, new Query(QueryKind.Measure), cancellation);
        return Json.Read<ReportBody>(fresh);
    }

    /// <summary>The curve of a study's flop.</summary>
    public Task<PointBody[]> FlopHistoryAsync(Selection flop, CancellationToken cancellation) =>
        ReadHeaderAsync(files.Stored(flop), solution => solution.History.Select(PointBody.Of).ToArray(), cancellation);

    /// <summary>A study's mean measurement and its flops, as the JSON of a <see cref="StudyBody"/>.</summary>
    public Task<string> StudyAsync(Selection job, CancellationToken cancellation) => job.Kind == JobKind.Study
        ? jobs.QueryAsync(job.Id, new Query(QueryKind.Flops), cancellation)
        : throw new InputException(job.Id, "this job is not a study", "Ask for its exploitability");

    /// <summary>A solution file, opened at its start. A stored one is rewritten only to keep other streets.</summary>
    public async Task<Stream> SolutionAsync(Selection job, Street? keep, CancellationToken cancellation)
    {
        SolutionFile file = await files.GetAsync(job, keep, cancellation);
        if (file.Scratch is not null) return file.Scratch;
        if (keep is null) return InputFile.Open(file.Path);
        Stream Rewrite()
        {
            using var solution = Solution.Open(file.Path, analyses.SolverOptions);
            Solution.RequireStreet(solution.Game, keep);
            if (keep == (solution.CutAfter ?? Street.River)) return InputFile.Open(file.Path);
            using MemoryLease? lease = analyses.Lease(solution.MemoryBytes, cancellation);
            solution.Expand(cancellation);
            return state.Scratch.Write(stream => solution.Write(stream, keep), cancellation);
        }

        return await analyses.RunLongAsync([file], Rewrite, cancellation);
    }

    private async Task<ReportBody> FileMeasurementAsync(
        SolutionFile file, bool wantsFresh, CancellationToken cancellation)
    {
        if (!wantsFresh && await ReadHeaderAsync(file, solution => solution.Report, cancellation) is { } stored)
            return ReportBody.Of(stored);
        ReportBody Measure()
        {
            using var solution = Solution.Open(file.Path, analyses.SolverOptions);
            long bytes = solution.CutAfter is null ? solution.MemoryBytes : ReadingMemory.Of(solution);
            using MemoryLease? lease = analyses.Lease(bytes, cancellation);
            return ReportBody.Of(solution.Measure(cancellation));
        }

        return await analyses.RunLongAsync([file], Measure, cancellation);
    }

    private Task<T> ReadHeaderAsync<T>(SolutionFile file, Func<Solution, T> read, CancellationToken cancellation)
    {
        T Read()
        {
            using var solution = Solution.Open(file.Path);
            return read(solution);
        }

        return analyses.RunShortAsync(file, Read, cancellation);
    }

    private Task<string> StudyReportAsync(Selection study, Query query, CancellationToken cancellation)
    {
        string Report()
        {
            StudyFolder folder = files.FolderOf(study);
            if (!folder.Study.Flops.Select(folder.SolutionPath).Any(File.Exists))
                throw RequestException.NoSolvedFlop(study.Id);

            // Each thread reads one flop at a time.
            long bytesEach = ReadingMemory.OfOneBoard(study.View.Job.MemoryBytes);
            using MemoryLease? lease = analyses.Lease(bytesEach * analyses.SolverOptions.Threads!.Value, cancellation);
            StudyAggregate aggregate = folder.Aggregate(query.Text, query.By, analyses.SolverOptions, cancellation);
            return query.Csv is { } columns
                ? ReportCsv.Text(aggregate.Report, columns)
                : Json.Text(StudyAggregateBody.Of(aggregate));
        }

        return analyses.RunLongAsync(files: [], Report, cancellation);
    }
}
