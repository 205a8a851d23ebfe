using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Games.Poker;
using Cfr.Games.Studies;

namespace Cfr.Games;

/// <summary>How far a study had come at one moment. It never changes, so any thread may read it.</summary>
public sealed class StudyProgress
{
    internal StudyProgress(Study study, FlopProgress[] flops, FlopGoal? goal)
    {
        Flops = flops.AsReadOnly();
        Waiting = flops.Count(flop => flop.State == FlopState.Waiting);
        Running = flops.Count(flop => flop.State == FlopState.Running);
        Done = flops.Count(flop => flop.State == FlopState.Done);
        Failed = flops.Count(flop => flop.State == FlopState.Failed);
        Iterations = flops.Sum(flop => flop.Iterations);
        Seconds = flops.Sum(flop => flop.Seconds);
        ShareDone = flops.Average(flop => ShareOf(flop, goal?.Rule));

        FlopProgress[] solved = Array.FindAll(flops, flop => flop.Report is not null);
        Worst = solved.MaxBy(flop => flop.Report!.Exploitability);
        Report = solved.Length > 0 ? MeanOf(study, solved, goal) : null;
    }

    /// <summary>Every flop, in the study's order.</summary>
    public IReadOnlyList<FlopProgress> Flops { get; }

    /// <summary>How many flops are waiting.</summary>
    public int Waiting { get; }

    /// <summary>How many flops are being solved.</summary>
    public int Running { get; }

    /// <summary>How many flops are done.</summary>
    public int Done { get; }

    /// <summary>How many flops have failed.</summary>
    public int Failed { get; }

    /// <summary>Whether every flop is done or has failed.</summary>
    public bool IsFinished => Waiting + Running == 0;

    /// <summary>The sum over all flops, unfinished ones included.</summary>
    public long Iterations { get; }

    /// <summary>The sum of all flops' time spent solving, unfinished ones included.</summary>
    public double Seconds { get; }

    /// <summary>A guess at the share of the work that is behind, from 0 to 1.</summary>
    public double ShareDone { get; }

    /// <summary>
    /// The values and gains as means by flop weight over the flops that have a solution file, or null if none has. Its
    /// iterations and seconds are the sums. It has stopped once every flop is done: by the target if all have met that,
    /// and else by the limit of a flop that has not.
    /// </summary>
    public Report? Report { get; }

    /// <summary>The flop whose solution file is the most exploitable, or null if none has one.</summary>
    public FlopProgress? Worst { get; }

    private static double ShareOf(FlopProgress flop, StopRule? rule)
    {
        const double MostOfUnfinished = 0.99;
        if (flop.State is FlopState.Done or FlopState.Failed) return 1;
        if (rule is null) return 0;

        // Exploitability falls about as 1/t, which makes its ratio a fair guess.
        double? ofTarget = rule.Target / flop.Exploitability;
        double? ofIterations = (double)flop.Iterations / rule.Iterations;
        double? ofTime = flop.Seconds / rule.Time?.TotalSeconds;
        double? nearest = new[] { ofTarget, ofIterations, ofTime }.Max();
        return nearest >= 0 ? Math.Min(nearest.Value, MostOfUnfinished) : 0;
    }

    private Report MeanOf(Study study, FlopProgress[] solved, FlopGoal? goal)
    {
        double totalWeight = solved.Sum(flop => flop.Flop.Weight);
        double Mean(Func<Report, double> figure) =>
            solved.Sum(flop => flop.Flop.Weight * figure(flop.Report!)) / totalWeight;

        int[] players = [.. Enumerable.Range(0, study.Game.Players.Count)];
        double[] values = Array.ConvertAll(players, player => Mean(report => report.Values[player]));
        double[] gains = Array.ConvertAll(players, player => Mean(report => report.Gains[player]));

        Report[] reports = Array.ConvertAll(solved, flop => flop.Report!);
        IEnumerable<StopReason?> reasons = reports.Select(report => goal?.LimitMetBy(report) ?? report.StoppedBy);
        return Report.Of(study.Game, new Scores(values, gains)) with
        {
            Algorithm = string.Join(" and ", reports.Select(report => report.Algorithm).OfType<string>().Distinct()),
            Iterations = Iterations,
            Seconds = Seconds,

            // StopReason.Target is the least value, so it is the maximum only if every flop has met its target.
            StoppedBy = Done == Flops.Count ? reasons.Max() : null,
        };
    }
}
