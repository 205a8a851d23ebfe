using Cfr.Common;
using Cfr.Games;
using Cfr.Host.Output;
using Spectre.Console;

namespace Cfr.Host.Cli;

/// <summary>Shows on a terminal how many of a study's flops are done, and how far the current one is.</summary>
internal sealed class SolveStudyProgressBar(StudySolver solver, ProgressContext display) : IProgress<StudyProgress>
{
    private readonly ProgressTask bar = display.AddTask("Solving", maxValue: 1);

    public static StudyProgress Run(Terminal terminal, StudySolver solver, CancellationToken interrupt) =>
        ProgressBar.NewDisplay(terminal)
            .Start(display => solver.Run(new SolveStudyProgressBar(solver, display), interrupt));

    public void Report(StudyProgress value)
    {
        bar.Value = value.ShareDone;
        bar.Description = Markup.Escape(StudyText.Counts(value) + Activity(value));
        display.Refresh();
    }

    private string Activity(StudyProgress progress)
    {
        if (solver.Solver is not { } current)
            return progress.Running > 0 ? $", {progress.Running} in other processes" : "";

        string iterations = Printable.Count(current.Iterations, "iteration");
        string reached = current.Progress.Latest?.PercentOfPot is { } percent ? $", {ReportText.Figure(percent)}%" : "";
        return $"; {current.Game.Title}: {iterations}{reached}";
    }
}
