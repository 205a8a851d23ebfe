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
        double clockStart = solver.Seconds;
        bool more = step();
        while (more && !terminal.ShowsProgress) more = step();
        if (more) Draw(terminal, solver, () => Done(solver, rule, solver.Seconds - clockStart), step);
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
                bar.Value = Math.Min(done(), 0.99);
                if (solver.Latest is { } latest)
                    bar.Description = Markup.Escape($"{Printable.Count(solver.Iterations, "iteration")}, {ReportText.Exploitability(solver.Game, latest)}");
                context.Refresh();
            }
            while (step());
        });

    /// <summary>The share done toward the nearest limit. Exploitability falls about as 1/t, which makes target/exploitability a fair guess.</summary>
    private static double Done(Solver solver, StopRule rule, double seconds) =>
        new[] { (double)solver.Iterations / rule.Iterations, seconds / rule.Time?.TotalSeconds, rule.Target / (solver.Latest?.CorrelatedGap ?? solver.Latest?.Exploitability) }.Max() ?? 0;
}
