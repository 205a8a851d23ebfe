using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Output;
using Spectre.Console;

namespace Cfr.Host.Cli;

/// <summary>Shows a solve's iterations and exploitability on a terminal.</summary>
internal static class ProgressBar
{
    /// <summary>
    /// Calls <paramref name="step"/> until it gives false. A solve that ends in its first step draws nothing.
    /// </summary>
    public static void Run(Terminal terminal, Solver solver, StopRule rule, Func<bool> step)
    {
        bool goesOn = step();
        while (goesOn && !terminal.ShowsProgress)
            goesOn = step();
        if (!goesOn) return;

        NewDisplay(terminal).Start(display =>
        {
            ProgressTask bar = display.AddTask("Solving", maxValue: 1);
            do
            {
                Update(bar, solver, rule);
                display.Refresh();
            }
            while (step());
        });
    }

    public static Progress NewDisplay(Terminal terminal)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Error),
            Interactive = InteractionSupport.Yes,
        };
        var display = new Progress(AnsiConsole.Create(settings)) { AutoClear = true, AutoRefresh = false };
        return display.Columns(
            new ProgressBarColumn { Width = 12 },
            new PercentageColumn(),
            new TaskDescriptionColumn { Alignment = Justify.Left });
    }

    private static void Update(ProgressTask bar, Solver solver, StopRule rule)
    {
        SolveProgress progress = solver.Progress;
        bar.Value = solver.Plan.ShareDone(rule, progress);
        string iterations = Printable.Count(progress.Iterations, "iteration");
        if (!solver.Plan.IsMeasured) bar.Description = iterations;
        if (progress.Latest is not { Unmeasured: null } latest) return;
        bar.Description = Markup.Escape($"{iterations}, {ReportText.Exploitability(solver.Game, latest)}");
    }
}
