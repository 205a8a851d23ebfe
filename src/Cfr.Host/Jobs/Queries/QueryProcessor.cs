using System.Diagnostics;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>
/// Answers queries from a job's tables. A search or a copy of the strategy takes many time slices. It is made in short
/// steps, and is dropped when its client has gone.
/// </summary>
internal sealed class QueryProcessor(Solver solver, long tableBytes, Downloads downloads, string scratchFolder)
    : IDisposable
{
    private readonly Dictionary<PendingQuery, IEnumerator<InfosetPage?>> searches = [];

    // All who ask for the strategy of one iteration share one copy of it.
    private readonly List<SharedStrategy> copies = [];
    private SharedStrategy? currentCopy;

    private readonly FirstStreetCopy firstStreet = new(solver, scratchFolder);

    /// <summary>While this holds, an iteration would mix two strategies in the copy.</summary>
    public bool IsCopyingStrategy => currentCopy is not null;

    /// <summary>Forgets the searches, and the unfinished copy, that no client waits for any more.</summary>
    public void DropAbandoned(IReadOnlyList<PendingQuery> queries)
    {
        foreach (PendingQuery search in searches.Keys.Where(search => search.IsOver).ToList()) searches.Remove(search);
        if (!OpenQueries(queries, QueryKind.Strategy).Any()) StopCopying();
    }

    /// <summary>
    /// Short queries come first, and long ones then get a slice of their own, so neither kind starves the other.
    /// </summary>
    public void Process(IReadOnlyList<PendingQuery> queries, StopRule rule, TimeSpan slice)
    {
        DropAbandoned(queries);
        var clock = Stopwatch.StartNew();
        bool HasTime() => clock.Elapsed <= slice;

        foreach (PendingQuery pending in queries.Where(IsOpenAndShort))
        {
            FailOnError([pending], () => AnswerShort(pending, rule));
            if (!HasTime()) break;
        }

        clock.Restart();
        PendingQuery[] strategyQueries = [.. OpenQueries(queries, QueryKind.Strategy)];
        if (strategyQueries.Length > 0) FailOnError(strategyQueries, () => CopyStrategy(strategyQueries, HasTime));
        AdvanceSearches(OpenQueries(queries, QueryKind.Infosets), HasTime);
        DropAbandoned(queries);
    }

    public void Dispose()
    {
        StopCopying();
        copies.ForEach(copy => copy.OnTablesFreed());
        firstStreet.Dispose();
    }

    private static IEnumerable<PendingQuery> OpenQueries(IEnumerable<PendingQuery> queries, QueryKind kind) =>
        queries.Where(pending => !pending.IsOver && pending.Query.Kind == kind);

    /// <summary>Every kind of query is short, unless it has steps of its own in this class.</summary>
    private static bool IsOpenAndShort(PendingQuery pending) =>
        !pending.IsOver && pending.Query.Kind is not (QueryKind.Strategy or QueryKind.Infosets);

    /// <summary>A bad query harms no other. A lost shard concerns the whole job, and the query then waits.</summary>
    private static void FailOnError(PendingQuery[] affected, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is not ShardLostException)
        {
            foreach (PendingQuery pending in affected) pending.Fail(error);
        }
    }

    private void AnswerShort(PendingQuery pending, StopRule rule)
    {
        switch (pending.Query.Kind)
        {
            case QueryKind.Measure:
                pending.HoldResult(Json.Text(Measure(rule)));
                break;
            case QueryKind.Solution:
                WriteSolution(pending.Query, pending.Cancellation);
                pending.Complete(json: "");
                break;
            default:
                pending.Complete(AnswerAboutLine(pending.Query, rule));
                break;
        }
    }

    private string AnswerAboutLine(Query query, StopRule rule)
    {
        if (query.Kind == QueryKind.Node && tableBytes >= FirstStreetCopy.LeastTableBytes)
        {
            bool isFinished = solver.Plan.LimitsMet(rule, solver.Progress).Count > 0;
            if (firstStreet.Holding(query.Text, isFinished) is { } copy) return LineAnswers.From(copy, query);
        }
        using var solution = Solution.Of(solver);
        return LineAnswers.From(solution, query);
    }

    /// <summary>The request has created the file, and deletes it if its client goes. It is not created anew.</summary>
    private void WriteSolution(Query query, CancellationToken cancellation)
    {
        using var solution = Solution.Of(solver);
        using var file = new CancellableFile(Path.Combine(scratchFolder, query.Text), cancellation);
        solution.Write(file, query.Keep);
    }

    private ReportBody Measure(StopRule rule)
    {
        IReadOnlyList<StopReason> limitsMet = solver.Plan.LimitsMet(rule, solver.Progress);
        StopReason? stoppedBy = limitsMet.Count > 0 ? limitsMet[0] : null;
        return ReportBody.Of(solver.Measure(), stoppedBy);
    }

    /// <summary>Steps the searches in rotation, new ones first, so a short one never waits for a long one.</summary>
    private void AdvanceSearches(IEnumerable<PendingQuery> open, Func<bool> hasTime)
    {
        var rotation = new Queue<PendingQuery>(open.OrderBy(searches.ContainsKey));
        while (rotation.TryDequeue(out PendingQuery? search))
        {
            FailOnError([search], () => StepSearch(search));
            if (!hasTime()) return;
            if (!search.IsOver) rotation.Enqueue(search);
        }
    }

    private void StepSearch(PendingQuery search)
    {
        if (!searches.TryGetValue(search, out IEnumerator<InfosetPage?>? steps))
        {
            Query query = search.Query;
            steps = InfosetPage.Search(solver, query.Text, query.Skip, query.Take).GetEnumerator();
            searches[search] = steps;
        }
        if (steps.MoveNext() && steps.Current is { } page) search.Complete(Json.Text(page));
    }

    private void CopyStrategy(PendingQuery[] queries, Func<bool> hasTime)
    {
        copies.RemoveAll(copy => copy.IsClosed);
        currentCopy ??= FindOrBeginCopy();
        while (!currentCopy.IsComplete)
        {
            if (!hasTime() || Array.TrueForAll(queries, pending => pending.IsOver)) return;
            currentCopy.CopyMore();
        }
        foreach (PendingQuery pending in queries)
        {
            if (!pending.IsOver) FailOnError([pending], () => OpenDownload(pending, currentCopy));
        }
    }

    private SharedStrategy FindOrBeginCopy()
    {
        foreach (SharedStrategy existing in copies)
        {
            if (existing.IsOf(solver) && existing.TryAddUser()) return existing;
        }
        SharedStrategy copy = downloads.BeginCopy(solver, tableBytes);
        copies.Add(copy);
        return copy;
    }

    private void OpenDownload(PendingQuery pending, SharedStrategy copy)
    {
        string ticket = pending.Query.Text;
        downloads.Open(ticket, copy);
        bool isAwaited = pending.Complete(json: "");
        if (!isAwaited) _ = downloads.CloseAsync(ticket);
    }

    private void StopCopying()
    {
        currentCopy?.RemoveUser();
        currentCopy = null;
    }
}
