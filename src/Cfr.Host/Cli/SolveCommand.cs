using System.CommandLine;
using System.Diagnostics;
using Cfr.Engine;
using Cfr.Engine.Strategies;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal static class SolveCommand
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);

    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        Option<string> checkpointFlag = Flags.Text("--checkpoint", "FILE", "Resume from FILE if it exists; write it at intervals, at the end and on Ctrl-C");
        Option<string> strategyFlag = Flags.Text("--strategy", "FILE", "Write the average strategy as JSON, or as CSV if FILE ends in .csv");
        Command command = flags.WithSolveOptions(
            new Command("solve", "Solve one game in the foreground") { flags.Game, checkpointFlag, flags.CheckpointEvery, strategyFlag, flags.Json });
        command.SetAction(parsed =>
        {
            SolveSettings settings = flags.Settings(parsed);
            TimeSpan interval = flags.CheckpointInterval(parsed);
            string path = parsed.GetRequiredValue(flags.Game);
            string? checkpoint = parsed.GetValue(checkpointFlag), strategy = parsed.GetValue(strategyFlag);
            if (checkpoint is not null) Flags.RequireOutput(checkpoint, path);
            if (strategy is not null)
            {
                Flags.RequireOutput(strategy, path, checkpoint);
                Flags.RequireExpendable(strategy);
                if (settings.Options.Concept > Concept.Nash && StrategyWriter.IsCsv(strategy))
                    terminal.Tell($"{strategy}: warning: CSV holds each player's own strategy, and only JSON holds a table's joint play.");
            }

            Game game = terminal.Load(path);
            using Solver solver = File.Exists(checkpoint) ? Solver.Resume(game, checkpoint, settings.Options) : new Solver(game, settings.Options);
            terminal.Warn(solver);
            using var interrupt = new Interrupt();
            Report report = Solve(solver, settings.Stop, checkpoint, interval, terminal, interrupt.Token);
            try
            {
                if (checkpoint is not null) solver.SaveCheckpoint(checkpoint);
            }
            finally
            {
                // If one file cannot be written, the figures and the other file are still worth having.
                terminal.Print(game, report, parsed.GetValue(flags.Json));
                if (strategy is not null) solver.SaveStrategy(strategy);
            }
            return report.StoppedBy == StopReason.Interrupt ? ExitStatus.Interrupted : ExitStatus.Success;
        });
        return command;
    }

    private static Report Solve(Solver solver, StopRule stop, string? checkpoint, TimeSpan interval, Terminal terminal, CancellationToken interrupt)
    {
        StopRule rule = stop.Resolve(solver.Game, solver.Setup.Precision);
        double clockStart = solver.Seconds;
        var sinceSaved = Stopwatch.StartNew();
        StopReason? reason = null;
        bool Step()
        {
            reason = solver.Advance(rule, clockStart, Slice, interrupt) ?? (interrupt.IsCancellationRequested ? StopReason.Interrupt : null);
            if (reason is null && checkpoint is not null && sinceSaved.Elapsed >= interval)
            {
                TrySave(solver, checkpoint, terminal);
                sinceSaved.Restart();
            }
            return reason is null;
        }
        ProgressBar.Run(terminal, solver, rule, Step);
        return solver.Finish(reason!.Value);
    }

    private static void TrySave(Solver solver, string checkpoint, Terminal terminal)
    {
        try
        {
            solver.SaveCheckpoint(checkpoint);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Tell($"{checkpoint}: warning: the checkpoint was not written, and the solve goes on: {error.Message}");
        }
    }
}
