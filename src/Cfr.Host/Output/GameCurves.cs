using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Output;

/// <summary>What a plot's horizontal axis counts.</summary>
internal enum PlotAxis
{
    Iterations,
    Seconds,
}

/// <summary>The convergence curves of several algorithms on one game, which is named by its path as typed.</summary>
internal sealed record GameCurves(string Path, Game Game, IReadOnlyList<Report[]> Curves)
{
    private bool IsCorrelated => Curves[0][0].CorrelatedGap is not null;

    public string CsvHeader => "algorithm,iteration,seconds,exploitability" + (IsCorrelated ? ",correlatedGap" : "");

    private string DistanceLabel => $"{(IsCorrelated ? "Correlated gap" : "Exploitability")} ({Game.Unit})";

    /// <summary>The last point of each curve.</summary>
    public IEnumerable<string> Table()
    {
        List<string[]> rows = [["Algorithm", "Iterations", "Seconds", DistanceLabel]];
        foreach (Report last in Curves.Select(curve => curve[^1]))
        {
            string seconds = ReportText.Figure(last.Seconds);
            rows.Add([last.Algorithm!, $"{last.Iterations:N0}", seconds, ReportText.Figure(Distance(last))]);
        }
        return Columns.Align(rows);
    }

    /// <summary>Each curve's last report, with its history.</summary>
    public IEnumerable<JsonObject> JsonReports() => Curves.Select(curve =>
    {
        JsonObject json = Json.Object(ReportBody.Of(curve[^1]));
        json["history"] = Json.Array(curve, point => Json.Object(PointBody.Of(point)));
        return json;
    });

    public IEnumerable<string> CsvRows()
    {
        foreach (Report point in Curves.SelectMany(curve => curve))
        {
            string row = $"{Csv.Cell(point.Algorithm!)},{point.Iterations},{point.Seconds},{point.Exploitability}";
            yield return IsCorrelated ? $"{row},{point.CorrelatedGap}" : row;
        }
    }

    public PlotPanel Panel(string title, PlotAxis axis)
    {
        (double X, double Y) Point(Report report) =>
            (axis == PlotAxis.Seconds ? report.Seconds : report.Iterations, Distance(report));
        Curve[] lines = [.. Curves.Select(curve => new Curve(curve[0].Algorithm!, [.. curve.Select(Point)]))];
        return new PlotPanel(title, xLabel: $"{axis}", DistanceLabel, lines);
    }

    private static double Distance(Report report) => report.CorrelatedGap ?? report.Exploitability;
}
