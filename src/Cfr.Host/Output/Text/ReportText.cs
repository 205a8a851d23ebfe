using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Output;

/// <summary>A measurement, for people.</summary>
internal static class ReportText
{
    /// <summary>What stands for the exploitability of a game that is too large to list.</summary>
    public const string NotMeasured = "not measured";

    public static IEnumerable<string> Lines(Game game, Report report)
    {
        if (report.Unmeasured is { } why) return [Heading(game, report), why, .. EstimateTable(game, report)];

        List<string> lines = [Heading(game, report)];
        if (report.CorrelatedGap is { } gap)
        {
            lines.Add(
                $"Correlated gap {Figure(gap)} {game.Unit}, of the joint play. "
                + "The rest is of the players' separate averages.");
        }
        lines.Add($"Exploitability {InEveryUnit(game, report)}; NashConv {Figure(report.NashConv)}");
        lines.AddRange(PlayerTable(game, report));
        if (report.CorrelatedGap is null && Caveat(game) is { } caveat) lines.Add(caveat);
        return lines;
    }

    /// <summary>Why a solve of this game may not reach a Nash equilibrium, or null if it will.</summary>
    public static string? Caveat(Game game) => WhyNoGuarantee(game) is { } reason
        ? $"This game {reason}, so there is no guarantee of convergence to a Nash equilibrium; the figures are exact."
        : null;

    /// <summary>The exploitability, and the correlated gap if there is one, for a progress bar or a log.</summary>
    public static string Exploitability(Game game, Report report)
    {
        if (report.Unmeasured is not null) return NotMeasured;
        string figures = InEveryUnit(game, report);
        return report.CorrelatedGap is { } gap ? $"{figures}, correlated gap {Figure(gap)}" : figures;
    }

    /// <summary>The number of a player, counted from 1, and its name if that says more.</summary>
    public static string PlayerName(Game game, int player)
    {
        string name = game.Players[player - 1];
        return name is "" || name == $"Player {player}" ? $"{player}" : $"{player} {name}";
    }

    /// <summary>Three significant digits, or the whole number if it has more.</summary>
    public static string Figure(double value) => Math.Abs(value) switch
    {
        >= 999.5 and < 1e9 => $"{value:0}",
        0 or (>= 1e-3 and < 1e9) => $"{value:G3}",
        _ => $"{value:0.00e0}",
    };

    private static string Heading(Game game, Report report)
    {
        if (report.Algorithm is null) return game.Title;
        string stopped = report.StoppedBy switch
        {
            StopReason.Target => ", target reached",
            StopReason.Iterations => ", stopped at the limit of iterations",
            StopReason.Time => ", stopped at the limit of time",
            StopReason.Interrupt => ", interrupted",
            StopReason.Precision => ", stopped at the limit of 16-bit tables",
            StopReason.Memory => ", stopped at the limit of memory",
            _ => "",
        };
        string iterations = Printable.Count(report.Iterations, "iteration");
        return $"{game.Title}: {iterations} of {report.Algorithm} in {report.Seconds:0.###} s{stopped}";
    }

    private static string InEveryUnit(Game game, Report report)
    {
        string text = $"{Figure(report.Exploitability)} {game.Unit}";
        if (report.PercentOfPot is { } percent) text += $" ({Figure(percent)}% of the pot)";
        if (report.MbbPerHand is { } mbb) text += $" ({Figure(mbb)} mbb a hand)";
        return text;
    }

    private static IEnumerable<string> PlayerTable(Game game, Report report)
    {
        List<string[]> rows = [["Player", "Value", "Gain by best response"]];
        for (int index = 0; index < game.Players.Count; index++)
            rows.Add([PlayerName(game, index + 1), $"{report.Values[index]:G9}", Figure(report.Gains[index])]);
        return Columns.Align(rows);
    }

    private static IEnumerable<string> EstimateTable(Game game, Report report)
    {
        List<string[]> rows = [["Player", "Value", "Standard error"]];
        for (int index = 0; index < game.Players.Count; index++)
            rows.Add([PlayerName(game, index + 1), $"{report.Values[index]:G5}", Figure(report.ValueErrors![index])]);
        return Columns.Align(rows);
    }

    /// <summary>Regret minimization reaches a Nash equilibrium with one player, or two and a constant sum.</summary>
    private static string? WhyNoGuarantee(Game game) => game.Players.Count switch
    {
        > 2 => "has more than two players",
        2 when !game.ConstantSum => "is not constant-sum",
        _ => null,
    };
}
