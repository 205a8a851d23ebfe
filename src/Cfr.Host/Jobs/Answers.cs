using System.Diagnostics;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>
/// Answers questions from a job's tables. A search or a strategy takes many turns. It is made in short steps, and is
/// dropped when its client has gone.
/// </summary>
internal sealed class Answers(Solver solver, long tableBytes, Downloads downloads) : IDisposable
{
    private readonly Dictionary<Question, IEnumerator<InfosetPage?>> searches = [];

    // All who ask for the strategy of one iteration share one copy of it.
    private readonly List<SharedStrategy> copies = [];
    private SharedStrategy? copying;

    /// <summary>Whether the strategy is being copied, so that an iteration now would mix two strategies.</summary>
    public bool NeedsSameIteration => copying is not null;

    public void DropAbandoned(IReadOnlyList<Question> questions)
    {
        foreach (Question question in searches.Keys.Where(question => question.IsOver).ToList())
            searches.Remove(question);
        if (!Open(questions, QueryKind.Strategy).Any()) StopCopying();
    }

    /// <summary>
    /// Short answers come first, and long ones then get a slice of their own, so neither kind starves the other.
    /// </summary>
    public void Work(IReadOnlyList<Question> questions, StopRule rule, TimeSpan slice)
    {
        DropAbandoned(questions);
        var clock = Stopwatch.StartNew();
        foreach (Question question in Open(questions, QueryKind.Measure, QueryKind.Node))
        {
            Guarded([question], () => question.Answer(AnswerAtOnce(question.Query, rule)));
            if (clock.Elapsed > slice) break;
        }

        clock.Restart();
        Question[] wantStrategy = [.. Open(questions, QueryKind.Strategy)];
        bool GoesOn(Question[] askers) => clock.Elapsed <= slice && Array.Exists(askers, asker => !asker.IsOver);
        if (wantStrategy.Length > 0)
            Guarded(wantStrategy, () => CopyStrategy(wantStrategy, () => GoesOn(wantStrategy)));

        // The search that has waited longest for a step goes first, so that a short one never waits for a long one.
        var searchers = new Queue<Question>(Open(questions, QueryKind.Infosets).OrderBy(searches.ContainsKey));
        while (searchers.TryDequeue(out Question? searcher))
        {
            Guarded([searcher], () => Search(searcher));
            if (clock.Elapsed > slice) break;
            if (!searcher.IsOver) searchers.Enqueue(searcher);
        }
        DropAbandoned(questions);
    }

    public void Dispose()
    {
        StopCopying();
        copies.ForEach(copy => copy.OutliveTables());
    }

    private static IEnumerable<Question> Open(IReadOnlyList<Question> questions, params QueryKind[] kinds) =>
        questions.Where(question => !question.IsOver && kinds.Contains(question.Query.Kind));

    /// <summary>
    /// A bad question harms nobody else. A lost shard is the job's affair, and the question then waits.
    /// </summary>
    private static void Guarded(Question[] askers, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is not ShardLostException)
        {
            foreach (Question asker in askers) asker.Refuse(error);
        }
    }

    private string AnswerAtOnce(Query query, StopRule rule)
    {
        if (query.Kind == QueryKind.Node)
            return Json.Text(NodeBody.Of(solver.Node(query.Text)));
        StopReason? stoppedBy = solver.Plan.LimitsMet(rule, solver.Progress).Cast<StopReason?>().FirstOrDefault();
        return Json.Text(ReportBody.Of(solver.Measure(), stoppedBy));
    }

    private void Search(Question question)
    {
        Query query = question.Query;
        if (!searches.TryGetValue(question, out IEnumerator<InfosetPage?>? steps))
            searches[question] = steps = InfosetPage.Search(solver, query.Text, query.Skip, query.Take).GetEnumerator();
        if (steps.MoveNext() && steps.Current is { } page) question.Answer(Json.Text(page));
    }

    private void CopyStrategy(Question[] askers, Func<bool> goesOn)
    {
        copies.RemoveAll(copy => copy.IsClosed);
        if (copying is null)
        {
            SharedStrategy? made = copies.Find(copy => copy.IsOf(solver) && copy.TryUse());
            copying = made ?? downloads.BeginCopy(solver, tableBytes);
            if (made is null) copies.Add(copying);
        }
        while (!copying.IsComplete)
        {
            if (!goesOn()) return;
            copying.CopyMore();
        }
        foreach (Question asker in askers.Where(asker => !asker.IsOver))
        {
            Guarded([asker], () =>
            {
                downloads.Open(asker.Query.Text, copying);
                if (!asker.Answer("")) _ = downloads.CloseAsync(asker.Query.Text);
            });
        }
    }

    private void StopCopying()
    {
        copying?.Release();
        copying = null;
    }
}
