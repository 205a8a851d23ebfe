using Cfr.Games;

namespace Cfr.Host.Output;

/// <summary>An <see cref="AggregateReport"/> as JSON.</summary>
internal sealed record AggregateBody(
    string Line,
    string By,
    bool Resolved,
    IReadOnlyList<string> Actions,
    IReadOnlyList<RowBody> Rows,
    RowBody Total)
{
    public static AggregateBody Of(AggregateReport report) => new(
        report.Line,
        Json.Word<AggregateBy>(report.By)!,
        report.IsResolved,
        report.Actions,
        [.. report.Rows.Select(RowBody.Of)],
        RowBody.Of(report.Total));
}

/// <summary>An <see cref="AggregateRow"/> as JSON.</summary>
internal sealed record RowBody(
    string Name,
    double Reached,
    IReadOnlyList<double?> Equities,
    IReadOnlyList<double?> Values,
    IReadOnlyList<double?> Realizations,
    IReadOnlyList<double?> Frequencies,
    double Weight)
{
    public static RowBody Of(AggregateRow row) =>
        new(row.Name, row.Reached, row.Equities, row.Values, row.Realizations, row.Frequencies, row.Weight);
}
