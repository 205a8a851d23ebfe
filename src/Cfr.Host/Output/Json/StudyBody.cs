using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>
/// A study's progress as JSON. It starts with the fields of a <see cref="ReportBody"/>, whose measurements are means by
/// flop weight here, and null until a flop is solved.
/// </summary>
internal sealed record StudyBody(
    string Game,
    string? Algorithm,
    long Iterations,
    double Seconds,
    string? StoppedBy,
    double? Exploitability,
    double? NashConv,
    IReadOnlyList<double>? Values,
    IReadOnlyList<double>? Gains,
    double? PercentOfPot,
    int Done,
    int Failed,
    FlopBody? Worst,
    IReadOnlyList<FlopBody> Flops)
{
    public static StudyBody Of(StudyProgress progress, Study study, StopReason? stoppedBy) => new(
        study.Game.Title,
        progress.Report?.Algorithm,
        progress.Iterations,
        progress.Seconds,
        Json.Word(stoppedBy),
        progress.Report?.Exploitability,
        progress.Report?.NashConv,
        progress.Report?.Values,
        progress.Report?.Gains,
        progress.Report?.PercentOfPot,
        progress.Done,
        progress.Failed,
        progress.Worst is { } worst ? FlopBody.OfSolution(worst, study) : null,
        [.. progress.Flops.Select(flop => FlopBody.Of(flop, study))]);
}

/// <summary>A <see cref="FlopProgress"/> as JSON.</summary>
internal sealed record FlopBody(
    string Name,
    double Weight,
    string State,
    long Iterations,
    double Seconds,
    double? Exploitability,
    double? PercentOfPot,
    IReadOnlyList<double>? Values,
    string? StoppedBy,
    string? Error,
    string? Node)
{
    public static FlopBody Of(FlopProgress flop, Study study) => new(
        flop.Flop.Name,
        flop.Flop.Weight,
        Json.Word<FlopState>(flop.State)!,
        flop.Iterations,
        flop.Seconds,
        flop.Exploitability,
        100 * flop.Exploitability / study.Game.PotValue,
        flop.Report?.Values,
        flop.State == FlopState.Done ? Json.Word(flop.Report?.StoppedBy) : null,
        flop.Error,
        flop.SolverName);

    /// <summary>With the figures of its solution file, also while the flop is being solved again.</summary>
    public static FlopBody OfSolution(FlopProgress flop, Study study) => Of(flop, study) with
    {
        Iterations = flop.Report!.Iterations,
        Seconds = flop.Report.Seconds,
        Exploitability = flop.Report.Exploitability,
        PercentOfPot = flop.Report.PercentOfPot,
    };
}
