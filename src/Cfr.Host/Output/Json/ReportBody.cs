using System.Text.Json.Serialization;
using Cfr.Engine;

namespace Cfr.Host.Output;

/// <summary>A <see cref="Report"/> as JSON.</summary>
internal sealed record ReportBody(
    string Game,
    string? Algorithm,
    long Iterations,
    double Seconds,
    string? StoppedBy,
    double? Exploitability,
    double? NashConv,
    IReadOnlyList<double> Values,
    IReadOnlyList<double>? Gains,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? CorrelatedGap = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? PercentOfPot = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? MbbPerHand = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<double>? ValueErrors = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Unmeasured = null)
{
    public static ReportBody Of(Report report) => Of(report, report.StoppedBy);

    public static ReportBody Of(Report report, StopReason? stoppedBy) => new(
        report.Game,
        report.Algorithm,
        report.Iterations,
        report.Seconds,
        Json.Word(stoppedBy),
        report.Unmeasured is null ? report.Exploitability : null,
        report.Unmeasured is null ? report.NashConv : null,
        report.Values,
        report.Unmeasured is null ? report.Gains : null,
        report.CorrelatedGap,
        report.PercentOfPot,
        report.MbbPerHand,
        report.ValueErrors,
        report.Unmeasured);
}

/// <summary>A <see cref="HistoryPoint"/> as JSON.</summary>
internal sealed record PointBody(
    long Iteration,
    double Seconds,
    double Exploitability,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? CorrelatedGap = null)
{
    public static PointBody Of(HistoryPoint point) =>
        new(point.Iteration, point.Seconds, point.Exploitability, point.CorrelatedGap);

    public static PointBody Of(Report report) =>
        new(report.Iterations, report.Seconds, report.Exploitability, report.CorrelatedGap);
}
