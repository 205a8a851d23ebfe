using System.Diagnostics;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>What the board wants of a job in one turn.</summary>
internal sealed record Turn(bool Reload, bool Leave, IReadOnlyList<IQuestion> Questions, int Threads, CancellationToken Stopping);

/// <summary>The solving side of a job. One thread at a time takes a turn with it, and whatever goes wrong fails this job alone.</summary>
internal sealed class JobRun(string id, WorkerOptions options, StateFolder state, ILogger log) : IDisposable
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100), KeepForQuestions = TimeSpan.FromSeconds(60);

    private readonly Stopwatch sinceAsked = new();
    private JobView view = new(id);
    private JobTables? tables;
    private StopRule rule = new();
    private int mostThreads;
    private double nextMeasurement;

    public string Id => id;

    /// <summary>The id, safe to log.</summary>
    public string Name { get; } = Printable.Line(id);

    /// <summary>The solver, for a question that is being answered.</summary>
    public Solver Solver => tables!.Solver;

    /// <summary>Whether the job is finished and holds tables that nobody has asked about lately.</summary>
    public bool IsIdle => view.State == JobState.Done && tables is not null && sinceAsked.Elapsed > KeepForQuestions;

    public Report Measure() => Solver.Measure() with { StoppedBy = view.Report?.StoppedBy };

    public JobView Take(Turn turn)
    {
        try
        {
            if (turn.Reload || turn.Leave)
            {
                Dispose();
                view = new JobView(id);
            }
            if (!turn.Leave && view.State != JobState.Failed) Work(turn);
        }
        catch (Exception error)
        {
            bool expected = error is InputException or IOException or UnauthorizedAccessException or OutOfMemoryException;
            // The tables may be half updated, so the last checkpoint is the one to keep.
            tables?.Dispose();
            (tables, view) = (null, view with { State = JobState.Failed, Error = Printable.Line(error.Message) });
            log.Failed(Name, view.Error, expected ? null : error);
        }
        foreach (IQuestion question in turn.Questions)
            question.Refuse(new Refusal(StatusCodes.Status409Conflict, view.Error is null ? "The job's file has left the folder." : $"The job has failed: {view.Error}"));
        return view;
    }

    /// <summary>Saves the job and frees its tables. A later turn loads them again.</summary>
    public void Dispose()
    {
        tables?.TrySave();
        tables?.Dispose();
        tables = null;
    }

    private void Work(Turn turn)
    {
        if (tables is null) Open();
        Solver.Threads = Math.Min(turn.Threads, mostThreads);
        if (view.State != JobState.Done) Solve(turn.Stopping);
        foreach (IQuestion question in turn.Questions) question.Answer(this);
        if (turn.Questions.Count > 0) sinceAsked.Restart();
        if (view.State == JobState.Running) view = view with { Report = Solver.Latest };
        view = view with { Warnings = tables!.Warnings };
        // Tables that could not be saved stay in memory, and are tried again when the job next seems idle.
        if (view.State != JobState.Done || (sinceAsked.IsRunning && !IsIdle)) return;
        if (tables.TrySave()) Dispose();
        else sinceAsked.Restart();
    }

    private void Open()
    {
        SolveSettings own = state.ReadSettings(id), settings = own.Over(options.Defaults);
        Game game = GameFile.Load(Path.Combine(options.Folder, id));
        tables = new JobTables(game, state.Checkpoints(id, game), own.Options, settings.Options, log);
        (rule, mostThreads, nextMeasurement) = (settings.Stop.Resolve(game, Solver.Setup.Precision), settings.Options.Threads ?? int.MaxValue, 0);
        if (view.State == JobState.Done && view.Iterations == Solver.Iterations) return;
        view = new JobView(id) { State = JobState.Running, Unit = game.Unit };
        log.Started(Name, Solver.Iterations);
    }

    private void Solve(CancellationToken stopping)
    {
        if (Solver.Advance(rule, clockStart: 0, Slice, stopping) is { } reason)
        {
            Report report = Solver.Finish(reason);
            tables!.TrySave();
            view = view with { State = JobState.Done, Report = report };
            (string? word, string figure) = (Json.Word(report.StoppedBy), ReportText.Exploitability(Solver.Game, report));
            log.Done(Name, report.Iterations, word, figure);
        }
        else
        {
            KeepFigureFresh();
            if (tables!.SinceSaved >= options.CheckpointEvery) tables.TrySave();
        }
        view = view with { Iterations = Solver.Iterations, History = Solver.History };
    }

    /// <summary>A long solve's own measurements grow far apart, so others are added between them, at a cost of 2% at most.</summary>
    private void KeepFigureFresh()
    {
        if (Solver.Seconds < nextMeasurement) return;
        double before = Solver.Seconds;
        Solver.Measure();
        nextMeasurement = Solver.Seconds + Math.Max(1, 50 * (Solver.Seconds - before));
    }
}
