using System.Text;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Output;

internal enum PlotAxis
{
    Iterations,
    Seconds,
}

/// <summary>The convergence curves of several algorithms on one game, in each form that they are written in.</summary>
internal sealed class Comparison(Game game, IReadOnlyList<Report[]> curves)
{
    private bool IsCorrelated => curves[0][0].CorrelatedGap is not null;

    private string DistanceLabel => $"{(IsCorrelated ? "Correlated gap" : "Exploitability")} ({game.Unit})";

    /// <summary>The last point of each curve.</summary>
    public IEnumerable<string> AsTable()
    {
        List<string[]> rows = [["Algorithm", "Iterations", "Seconds", DistanceLabel]];
        foreach (Report last in curves.Select(curve => curve[^1]))
        {
            string seconds = ReportText.Figure(last.Seconds);
            rows.Add([last.Algorithm!, $"{last.Iterations:N0}", seconds, ReportText.Figure(Distance(last))]);
        }
        return Columns.Align(rows).Prepend(game.Title);
    }

    public JsonArray AsJson() => Json.Array(curves, curve =>
    {
        JsonObject json = Json.Object(ReportBody.Of(curve[^1]));
        json["history"] = Json.Array(curve, point => Json.Object(PointBody.Of(point)));
        return json;
    });

    public string AsCsv()
    {
        var csv = new StringBuilder("algorithm,iteration,seconds,exploitability");
        csv.Append(IsCorrelated ? ",correlatedGap\n" : "\n");
        foreach (Report point in curves.SelectMany(curve => curve))
        {
            string row = $"{Csv.Cell(point.Algorithm!)},{point.Iterations},{point.Seconds},{point.Exploitability}";
            csv.Append(IsCorrelated ? $"{row},{point.CorrelatedGap}\n" : $"{row}\n");
        }
        return csv.ToString();
    }

    public Plot AsPlot(PlotAxis axis)
    {
        (double X, double Y) Point(Report report) =>
            (axis == PlotAxis.Seconds ? report.Seconds : report.Iterations, Distance(report));
        Curve[] lines = [.. curves.Select(curve => new Curve(curve[0].Algorithm!, [.. curve.Select(Point)]))];
        return new Plot(game.Title, xLabel: $"{axis}", DistanceLabel, lines);
    }

    private static double Distance(Report report) => report.CorrelatedGap ?? report.Exploitability;
}
