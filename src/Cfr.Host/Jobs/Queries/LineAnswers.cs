using System.Diagnostics;
using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>The answers to queries about one line, which are alike from a job's tables and from a file.</summary>
internal static class LineAnswers
{
    public static string From(Solution solution, Query query)
    {
        switch (query.Kind)
        {
            case QueryKind.Node:
                return Json.Text(NodeBody.Of(solution.Node(query.Text)));
            case QueryKind.Subgame:
                return solution.Subgame(query.Text);
            case QueryKind.Report:
                AggregateReport report = solution.Aggregate(query.Text, query.By);
                return query.Csv is { } columns ? ReportCsv.Text(report, columns) : Json.Text(AggregateBody.Of(report));
            default:
                throw new UnreachableException($"There is no answer to a query of the kind {query.Kind}.");
        }
    }
}
