using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Output;
using Spectre.Console;

namespace Cfr.Host.Cli;

/// <summary>Shows a solve's iterations and exploitability on a terminal.</summary>
internal static class ProgressBar
{
    /// <summary>Calls <paramref name="step"/> until it gives false. A solve that ends in its first step draws nothing.</summary>
    public static void Run(Terminal terminal, Solver solver, StopRule rule, Func<bool> step)
    {
        bool more = step();
        while (more && !terminal.ShowsProgress) more = step();
        if (more) Draw(terminal, solver, () => solver.Plan.ShareDone(rule, solver.Progress), step);
    }

    private static void Draw(Terminal terminal, Solver solver, Func<double> done, Func<bool> step) => AnsiConsole
        .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .AutoRefresh(false)
        .Columns(new ProgressBarColumn { Width = 12 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
        .Start(context =>
        {
            ProgressTask bar = context.AddTask("Solving", maxValue: 1);
            do
            {
                bar.Value = done();
                if (solver.Progress.Latest is { } latest)
                    bar.Description = Markup.Escape($"{Printable.Count(solver.Iterations, "iteration")}, {ReportText.Exploitability(solver.Game, latest)}");
                context.Refresh();
            }
            while (step());
        });
}
