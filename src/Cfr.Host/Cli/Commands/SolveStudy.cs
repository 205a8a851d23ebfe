using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Jobs;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

/// <summary>What <c>cfr solve</c> does with a study: it solves the flops that the study's folder lacks.</summary>
internal sealed class SolveStudy(Terminal terminal, Study study)
{
    /// <summary>Refuses the files that only one game can have, and gives the folder.</summary>
    public string RequireFolder(string? solution, string? checkpoint, string? strategy)
    {
        if (checkpoint is not null)
        {
            throw Refuse(
                "a study keeps a checkpoint for each unfinished flop in its own folder",
                "Leave out --checkpoint, and run again with the same --solution DIR to go on");
        }
        if (strategy is not null)
        {
            throw Refuse(
                "a study has a strategy for each flop",
                "Leave out --strategy. With --solution DIR, cfr show DIR/FLOP.solution reads one flop");
        }
        return solution ?? throw Refuse(
            $"this is a study of {Printable.Count(study.Flops.Count, "flop")}, which is solved into a folder",
            "Name one with --solution DIR");
    }

    public int Run(string folderPath, StudySettings settings, bool asJson)
    {
        // A mistaken option is refused before the folder is made or its list of flops changed.
        StudySolver.Check(study, settings);
        var folder = StudyFolder.Create(folderPath, study);
        using var solver = new StudySolver(folder, settings with { Warn = terminal.Tell });
        terminal.Warn(solver.Plan);

        ProcessMemory.ReturnFreedTables();
        using var interrupt = new Interrupt();
        StudyProgress progress = terminal.ShowsProgress
            ? SolveStudyProgressBar.Run(terminal, solver, interrupt.Token)
            : solver.Run(progress: null, interrupt.Token);

        bool wasInterrupted = interrupt.Token.IsCancellationRequested && !progress.IsFinished;
        StopReason? stoppedBy = wasInterrupted ? StopReason.Interrupt : progress.Report?.StoppedBy;
        if (asJson) terminal.PrintJson(StudyBody.Of(progress, study, stoppedBy));
        else terminal.Print(StudyText.Summary(study, progress));

        ExplainStop(folder, progress, wasInterrupted);
        if (wasInterrupted) return ExitStatus.Interrupted;
        return progress.Done == progress.Flops.Count ? ExitStatus.Success : ExitStatus.Failure;
    }

    private InputException Refuse(string problem, string cure) => new(study.Game.Source, problem, cure);

    private void ExplainStop(StudyFolder folder, StudyProgress progress, bool wasInterrupted)
    {
        int imprecise = progress.Flops.Count(flop => flop.Report?.StoppedBy == StopReason.Precision);
        if (imprecise > 0)
        {
            terminal.Tell(
                $"{folder.Path}: warning: {Printable.Count(imprecise, "flop")} stopped at the limit of 16-bit tables. "
                + "To go further, delete those solution files, and solve with more memory or without --precision 16.");
        }
        if (wasInterrupted)
        {
            terminal.Tell($"{folder.Path}: the study was interrupted. The same command goes on from here.");
        }
        else if (progress.Failed > 0)
        {
            string failed = Printable.Count(progress.Failed, "flop");
            terminal.Tell($"{folder.Path}: {failed} failed. The same command tries again, and keeps what is done.");
        }
    }
}
