using Cfr.Games;

namespace Cfr.Host.Output;

/// <summary>A study's report as JSON: the fields of an <see cref="AggregateBody"/>, and counts of flops.</summary>
internal sealed record StudyAggregateBody(
    string Line,
    string By,
    bool Resolved,
    IReadOnlyList<string> Actions,
    IReadOnlyList<RowBody> Rows,
    RowBody Total,
    int Flops,
    int MissingFlops,
    int BlockedFlops)
{
    public static StudyAggregateBody Of(StudyAggregate aggregate)
    {
        var report = AggregateBody.Of(aggregate.Report);
        return new StudyAggregateBody(
            report.Line,
            report.By,
            report.Resolved,
            report.Actions,
            report.Rows,
            report.Total,
            aggregate.Included,
            aggregate.Missing,
            aggregate.Blocked);
    }
}
