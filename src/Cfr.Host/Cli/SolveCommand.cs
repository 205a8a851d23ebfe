using System.CommandLine;
using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal sealed class SolveCommand(Terminal terminal)
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);

    private readonly Flags flags = new();

    private readonly Option<string> checkpointFlag = Flags.Text(
        "--checkpoint", "FILE", "Resume from FILE if it exists; write it at intervals, at the end and on Ctrl-C");

    private readonly Option<string> strategyFlag = Flags.Text(
        "--strategy", "FILE", "Write the average strategy as JSON, or as CSV if FILE ends in .csv");

    public static Command Create(Terminal terminal)
    {
        var solve = new SolveCommand(terminal);
        Flags flags = solve.flags;
        var command = new Command("solve", "Solve one game in the foreground")
        {
            flags.Game, solve.checkpointFlag, flags.CheckpointEvery, solve.strategyFlag, flags.Json,
        };
        flags.WithSolveOptions(command).SetAction(solve.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        SolveSettings settings = flags.Settings(parsed);
        TimeSpan interval = flags.CheckpointInterval(parsed);
        string gamePath = parsed.GetRequiredValue(flags.Game);
        string? checkpointPath = parsed.GetValue(checkpointFlag);
        string? strategyPath = parsed.GetValue(strategyFlag);

        using var outputs = new Outputs(gamePath);
        OutputFile? checkpoint = checkpointPath is null ? null : outputs.Claim(checkpointPath);
        OutputFile? strategy = strategyPath is null ? null : outputs.ClaimForResult(strategyPath);
        bool asCsv = strategyPath is not null && Csv.IsNameOfFile(strategyPath);
        StrategyFormat format = asCsv ? StrategyFormat.Csv : StrategyFormat.Json;
        if (asCsv && settings.Options.Concept > Concept.Nash)
        {
            terminal.Tell(
                $"{strategyPath}: warning: CSV holds each player's own strategy, "
                + "and only JSON holds a table's joint play.");
        }

        Game game = terminal.Load(gamePath);
        using Solver solver = checkpointPath is not null && Outputs.IsStored(checkpointPath)
            ? Solver.Resume(game, checkpointPath, settings.Options)
            : new Solver(game, settings.Options);
        terminal.Warn(solver);
        using var interrupt = new Interrupt();
        Report report = Solve(solver, settings.Stop, checkpoint, interval, interrupt.Token);

        // Printing comes last, since it can fail or block for good.
        Outputs.WriteAll(
            () => checkpoint?.Replace(solver.WriteCheckpoint),
            () => strategy?.Replace(stream => solver.WriteStrategy(stream, format)),
            () => terminal.Print(game, report, parsed.GetValue(flags.Json)));
        terminal.ExplainStop(solver, report);
        return report.StoppedBy == StopReason.Interrupt ? ExitStatus.Interrupted : ExitStatus.Success;
    }

    private Report Solve(
        Solver solver, StopRule stop, OutputFile? checkpoint, TimeSpan interval, CancellationToken interrupt)
    {
        StopRule rule = stop with { ClockStart = solver.Progress.Seconds };
        var sinceSaved = Stopwatch.StartNew();
        Report? report = null;
        bool Step()
        {
            report = solver.Advance(rule, Slice, interrupt);
            if (report is not null || interrupt.IsCancellationRequested) return false;
            if (checkpoint is not null && sinceSaved.Elapsed >= interval)
            {
                TrySave(solver, checkpoint);
                sinceSaved.Restart();
            }
            return true;
        }
        ProgressBar.Run(terminal, solver, rule, Step);

        // With a cancelled token, a run only takes the last measurement.
        return report ?? solver.Run(rule, interrupt);
    }

    private void TrySave(Solver solver, OutputFile checkpoint)
    {
        try
        {
            checkpoint.Replace(solver.WriteCheckpoint);
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            terminal.Tell($"cfr: warning: the checkpoint was not written, and the solve goes on: {error.Message}");
        }
    }
}
