using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Output;

/// <summary>A measurement, for people.</summary>
internal static class ReportText
{
    public static IEnumerable<string> Lines(Game game, Report report)
    {
        string stopped = report.StoppedBy switch
        {
            StopReason.Target => ", target reached",
            StopReason.Iterations => ", stopped at the limit of iterations",
            StopReason.Time => ", stopped at the limit of time",
            StopReason.Interrupt => ", interrupted",
            _ => "",
        };
        yield return report.Algorithm is null
            ? game.Title
            : $"{game.Title}: {Printable.Count(report.Iterations, "iteration")} of {report.Algorithm} in {report.Seconds:0.###} s{stopped}";
        if (report.CorrelatedGap is { } gap) yield return $"Correlated gap {Figure(gap)} {game.Unit}, of the joint play. The rest is of the players' separate averages.";
        yield return $"Exploitability {InEveryUnit(game, report)}; NashConv {Figure(report.NashConv)}";
        IEnumerable<string[]> players = game.Players.Select((name, i) => new[] { PlayerName(game, i), $"{report.Values[i]:G9}", Figure(report.Gains[i]) });
        foreach (string line in Columns.Align([["Player", "Value", "Gain by best response"], .. players])) yield return line;
        if (!(game.Players.Count == 1 || (game.Players.Count == 2 && game.ConstantSum)) && report.CorrelatedGap is null)
            yield return $"This game {(game.Players.Count > 2 ? "has more than two players" : "is not constant-sum")}, so there is no guarantee of convergence to a Nash equilibrium; the figures are exact.";
    }

    public static string Exploitability(Game game, Report report) =>
        InEveryUnit(game, report) + (report.CorrelatedGap is { } gap ? $", correlated gap {Figure(gap)}" : "");

    private static string InEveryUnit(Game game, Report report) => $"{Figure(report.Exploitability)} {game.Unit}"
        + (report.PercentOfPot is { } percent ? $" ({Figure(percent)}% of the pot)" : "")
        + (report.MbbPerHand is { } mbb ? $" ({Figure(mbb)} mbb a hand)" : "");

    public static string PlayerName(Game game, int player) =>
        game.Players[player] is "" || game.Players[player] == $"Player {player + 1}" ? $"{player + 1}" : $"{player + 1} {game.Players[player]}";

    /// <summary>Three significant digits, or the whole number if it has more.</summary>
    public static string Figure(double value) =>
        Math.Abs(value) is >= 999.5 and < 1e9 ? $"{value:0}" : Math.Abs(value) is 0 or (>= 1e-3 and < 1e9) ? $"{value:G3}" : $"{value:0.00e0}";
}

internal static class Columns
{
    public static IEnumerable<string> Align(IReadOnlyList<string[]> rows)
    {
        string[][] cells = [.. rows.Select(row => row.Select(Printable.Line).ToArray())];
        int[] widths = [.. cells[0].Select((_, column) => Math.Min(48, cells.Max(row => row[column].Length)))];
        return cells.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
    }
}
