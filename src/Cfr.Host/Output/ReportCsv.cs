using System.Globalization;
using Cfr.Games;

namespace Cfr.Host.Output;

/// <summary>Whose columns a report's CSV has.</summary>
internal enum ReportColumns
{
    Cfr,
    Pio,
}

/// <summary>A report by flop, card or hand as CSV.</summary>
internal static class ReportCsv
{
    public static string Text(AggregateReport report, ReportColumns columns)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        if (columns == ReportColumns.Pio) report.WritePioViewerCsv(text);
        else report.WriteCsv(text);
        return text.ToString();
    }
}
