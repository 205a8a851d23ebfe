using System.CommandLine;
using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal sealed class SolveCommand(Terminal terminal)
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);

    private readonly Flags flags = new();
    private readonly FlopsFlag flops = new();
    private readonly ResultFlags results = new();

    private readonly Option<string> checkpointFlag = Flags.Text(
        "--checkpoint", "FILE", "Resume from FILE if it exists; write it at intervals, at the end and on Ctrl-C");

    private readonly Option<string> startFlag = Flags.Text(
        "--start", "SOLUTION", "Start from this strategy of the same tree, unless the checkpoint exists");

    private readonly Option<string> memoryFlag = Flags.Text(
        "--memory", "SIZE", "Stop rather than let the tables grow or widen beyond this much, such as 8GB");

    public static Command Create(Terminal terminal)
    {
        var solve = new SolveCommand(terminal);
        Flags flags = solve.flags;
        var command = new Command("solve", "Solve one game in the foreground")
        {
            flags.Game, solve.results.Solution, solve.results.Keep, solve.results.Strategy, solve.checkpointFlag,
            flags.CheckpointEvery, solve.startFlag, solve.flops.Option, solve.memoryFlag, flags.Json,
        };
        flags.WithSolveOptions(command).SetAction(solve.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        SolveSettings settings = flags.Settings(parsed);
        SolverOptions options = settings.Options with { MemoryLimit = MemoryLimit(parsed) };
        TimeSpan interval = flags.CheckpointInterval(parsed);
        string gamePath = parsed.GetRequiredValue(flags.Game);
        string? checkpointPath = parsed.GetValue(checkpointFlag);

        // A study's solution is a folder, so the game is read before any output is claimed.
        Game game = terminal.Load(gamePath, flops.Read(parsed));
        if (game.AsStudy() is { } study) return RunStudy(parsed, study, options, settings.Stop, interval);
        using var outputs = new Outputs(gamePath);
        OutputFile? checkpoint = checkpointPath is null ? null : outputs.Claim(checkpointPath);
        ResultFiles written = results.Claim(parsed, outputs);
        Solution.RequireStreet(game, written.Keep);
        if (options.Concept is not (null or Concept.Nash)) WarnOfJointPlay(parsed, written);

        using Solver solver = checkpointPath is not null && Outputs.IsStored(checkpointPath)
            ? Solver.Resume(game, checkpointPath, options)
            : NewSolver(game, parsed.GetValue(startFlag), options);
        written.RequireWritable(solver.Plan);
        terminal.Warn(solver.Plan);
        using var interrupt = new Interrupt();
        Report report = Solve(solver, settings.Stop, checkpoint, interval, interrupt.Token);

        // Printing comes last, since it can fail, or block for ever on a pipe.
        using var solution = Solution.Of(solver);
        Outputs.WriteAll(
            () => checkpoint?.Replace(solver.WriteCheckpoint),
            () => written.WriteSolution(solution),
            () => written.WriteStrategy(solution),
            () => terminal.Print(game, report, parsed.GetValue(flags.Json)));
        terminal.ExplainStop(solver, report);
        return report.StoppedBy == StopReason.Interrupt ? ExitStatus.Interrupted : ExitStatus.Success;
    }

    /// <summary>The user's figure is for the whole process, and the engine's leaves out the runtime.</summary>
    private long? MemoryLimit(ParseResult parsed) =>
        parsed.GetValue(memoryFlag) is { } size ? Quantities.Bytes("memory", size) - MachineMemory.RuntimeBytes : null;

    private int RunStudy(ParseResult parsed, Study study, SolverOptions options, StopRule stop, TimeSpan interval)
    {
        var command = new SolveStudy(terminal, study);
        string folder = command.RequireFolder(
            parsed.GetValue(results.Solution), parsed.GetValue(checkpointFlag), parsed.GetValue(results.Strategy));
        var ofEachFlop = new StudySettings
        {
            Options = options,
            Stop = stop,
            Keep = results.KeptStreet(parsed),
            CheckpointInterval = interval,
            StartFrom = parsed.GetValue(startFlag),
        };
        return command.Run(folder, ofEachFlop, parsed.GetValue(flags.Json));
    }

    private static Solver NewSolver(Game game, string? startPath, SolverOptions options)
    {
        if (startPath is null) return new Solver(game, options);
        var reading = new SolverOptions { Threads = options.Threads };
        using Solution start = OpenStart(game, startPath, reading);
        return start.Start(game, options);
    }

    /// <summary>A solution file brings its own game. Any other start must be of this one, but for its locks.</summary>
    private static Solution OpenStart(Game game, string path, SolverOptions options)
    {
        if (Solution.IsSolutionFile(path)) return Solution.Open(path, options);
        try
        {
            return Solution.Open(game, path, options);
        }
        catch (InputException refusal) when (File.Exists(path) && !refusal.IsDamagedCheckpoint)
        {
            throw new InputException(
                $"{refusal.Message} To start a game with other ranges or payoffs, name a solution file.");
        }
    }

    private void WarnOfJointPlay(ParseResult parsed, ResultFiles written)
    {
        const string OwnOnly = "holds each player's own strategy, and only JSON holds a table's joint play.";
        if (written.Format == StrategyFormat.Csv)
            terminal.Tell($"{parsed.GetValue(results.Strategy)}: warning: CSV {OwnOnly}");
        if (written.Solution is not null)
            terminal.Tell($"{parsed.GetValue(results.Solution)}: warning: a solution file {OwnOnly}");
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
