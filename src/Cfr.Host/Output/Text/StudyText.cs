using Cfr.Common;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>A study's progress, for people.</summary>
internal static class StudyText
{
    /// <summary>The means as an ordinary report, and then how many flops they cover and which is the worst.</summary>
    public static IEnumerable<string> Summary(Study study, StudyProgress progress)
    {
        if (progress is not { Report: { } mean, Worst: { Report: { } worstReport } worst })
            return [$"{study.Game.Title}: {Counts(progress)}"];

        int solved = progress.Flops.Count(flop => flop.Report is not null);
        return
        [
            .. ReportText.Lines(study.Game, mean),
            $"{Counts(progress)}. The figures are weighted means over {Printable.Count(solved, "solved flop")}.",
            $"The worst is {worst.Flop.Name}, at {ReportText.Exploitability(study.Game, worstReport)}.",
        ];
    }

    /// <summary>Such as "47 of 49 flops done, 1 failed".</summary>
    public static string Counts(StudyProgress progress)
    {
        string failed = progress.Failed > 0 ? $", {progress.Failed:N0} failed" : "";
        return $"{progress.Done:N0} of {Printable.Count(progress.Flops.Count, "flop")} done{failed}";
    }

    public static IEnumerable<string> FlopTable(Study study, StudyProgress progress)
    {
        List<string[]> rows = [["Flop", "Weight", "State", "Iterations", "Seconds", "% of the pot", ""]];
        foreach (FlopBody flop in progress.Flops.Select(flop => FlopBody.Of(flop, study)))
        {
            string percent = flop.PercentOfPot is { } share ? ReportText.Figure(share) : "";
            string weight = $"{flop.Weight:G6}";
            string seconds = $"{flop.Seconds:0.###}";
            rows.Add([flop.Name, weight, flop.State, $"{flop.Iterations}", seconds, percent, flop.Error ?? ""]);
        }
        return Columns.Align(rows);
    }

    /// <summary>Which flops a report leaves out, if any.</summary>
    public static IEnumerable<string> LeftOut(StudyAggregate aggregate)
    {
        string all = Printable.Count(aggregate.Included + aggregate.Missing + aggregate.Blocked, "flop");
        if (aggregate.Missing > 0) yield return $"Left out, as not solved yet: {aggregate.Missing:N0} of {all}.";
        if (aggregate.Blocked > 0)
            yield return $"Left out, for holding a card of the line: {aggregate.Blocked:N0} of {all}.";
    }
}
