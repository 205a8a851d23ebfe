using System.Numerics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// The work of a job whose file is a study. It plans the study, solves flops itself, asks a cluster's other nodes to do
/// the same, and reports on all flops, whoever solves them.
/// </summary>
internal sealed class StudyWork(JobContext job, Study study) : IJobWork
{
    private JobBody body = JobBody.Of(study.Game, JobKind.Study);
    private StudyFolder? folder;
    private StudyPlan? plan;
    private StudySolve? solve;
    private bool isPaused;
    private string? failedFlopsWarning;

    public bool IsLoaded => solve?.IsLoaded == true;

    private bool IsSolving => !isPaused && !solve!.IsFinished;

    public JobView View()
    {
        if (solve is null) return new JobView(body);
        StudyProgress progress = solve.Progress;
        JobBody current = body with
        {
            State = StateOf(progress),
            Iterations = progress.Iterations,
            Exploitability = progress.Report?.Exploitability,
            Seconds = progress.Seconds,
            Progress = solve.IsFinished ? 1 : progress.ShareDone,
            Flops = FlopCounts.Of(progress),
            Worst = WorstFlop.Of(progress),
            Node = job.Cluster?.OwnUrl,
        };
        return new JobView(current)
        {
            Study = plan,
            StudyReport = new Lazy<StudyBody>(() => ReportOf(progress)),
            LimitsMet = LimitsMet(progress),
            UnsavedSince = solve.UnsavedSince,
            CannotSave = solve.CannotSave,
        };
    }

    /// <summary>The flop in memory is saved and freed first, since other limits may take other memory.</summary>
    public void ReadRecord()
    {
        foreach (string warning in study.Game.Warnings) job.Warnings.Add(warning);
        JobRecord record = job.Folder.ReadRecord();
        SolveSettings settings = record.Settings.Over(job.Options.Defaults.Without("threads"));
        var flopPlan = new SolvePlan(study.Game, settings.Options);
        foreach (string warning in flopPlan.Warnings) job.Warnings.Add($"{study.Game.Source}: warning: {warning}");
        StopRule rule = flopPlan.Resolve(settings.Stop);
        isPaused = record.Paused;
        body = body with { Limits = JobLimits.Of(rule), Precision = flopPlan.Precision };

        if (TrySave()) DiscardTables();
        if (IsLoaded)
        {
            plan = plan! with { Settings = settings.Given };
            solve!.ChangeLimits(settings);
        }
        else
        {
            PlanAnew(settings, flopPlan, rule);
        }
        ActOnProgress();
        if (!IsSolving) return;
        job.Cluster?.AskForHelp(job.Id, plan!);
        job.Log.StudyStarted(job.Name, solve!.Progress.Done, study.Flops.Count);
    }

    public void Work(TimeSlice slice)
    {
        // A study takes no queries, so any that wait came while the file still held one game.
        slice.FailQueries(RequestException.Changed());
        if (!IsSolving) return;
        solve!.Advance(slice);
        ActOnProgress();
        if (!IsSolving) job.Log.StudyDone(job.Name, solve.Progress.Done, study.Flops.Count);
    }

    public bool TrySave() => solve?.TrySave() ?? true;

    public void Unload()
    {
        if (!TrySave()) return;
        DiscardTables();
        solve!.UpdateProgress();
    }

    public void DiscardTables() => solve?.DiscardTables();

    public bool TryKeepTables(Func<Game> readGame)
    {
        if (readGame().Fingerprint != study.Game.Fingerprint) return false;
        ReadRecord();
        return true;
    }

    /// <summary>The limits that have ended some flop, once all have ended.</summary>
    private static string[] LimitsMet(StudyProgress progress)
    {
        if (!progress.IsFinished) return [];
        return SolveSettings.KeysOf(progress.Flops.Select(flop => flop.Report?.StoppedBy).OfType<StopReason>());
    }

    private StudyBody ReportOf(StudyProgress progress)
    {
        FlopBody ForClients(FlopBody flop) =>
            flop.Error is null ? flop : flop with { Error = job.ForClients(flop.Error) };

        var report = StudyBody.Of(progress, study, progress.Report?.StoppedBy);
        return report with
        {
            Worst = report.Worst is { } worst ? ForClients(worst) : null,
            Flops = [.. report.Flops.Select(ForClients)],
        };
    }

    private JobState StateOf(StudyProgress progress)
    {
        if (solve!.IsFinished) return JobState.Done;
        if (isPaused) return JobState.Paused;
        return IsLoaded || progress.Running > 0 ? JobState.Running : JobState.Queued;
    }

    private void PlanAnew(SolveSettings settings, SolvePlan flopPlan, StopRule rule)
    {
        // A flop is not unloaded to be widened, so one that may be due for that gets the memory from its start.
        bool stopsBeforeWidening = rule.Iterations <= flopPlan.WidensAfter;
        SolvePlan widest = stopsBeforeWidening ? flopPlan : flopPlan.Widened ?? flopPlan;
        BigInteger widestBytes = widest.MemoryBytes + MachineMemory.RuntimeBytes;
        long budget = job.Options.Memory;
        if (widestBytes > budget && job.Cluster is { } cluster) budget = cluster.Budgets().Max();
        long tableBytes = MemoryBudget.Clamp(widestBytes <= budget ? widest.MemoryBytes : flopPlan.MemoryBytes);
        body = body with { MemoryBytes = tableBytes };
        plan = new StudyPlan(study.TreeFingerprint, study.Game.Fingerprint, settings.Given, tableBytes);

        string path = job.Folder.StudyOf(study.TreeFingerprint);
        if (folder?.Path != path) folder = StudyFolder.Create(path, study);
        job.Folder.MarkGame(study.Game);
        if (!isPaused) folder.ForgetFailures();
        solve = new StudySolve(job, folder, plan);
        if (IsSolving) MemoryBudget.RequireFit(study.Game, flopPlan, shards: 1, budget);
    }

    /// <summary>Withdraws the request for help once it is not solving, and reports failed flops.</summary>
    /// <exception cref="InputException">Every flop has failed, and so the job fails.</exception>
    private void ActOnProgress()
    {
        StudyProgress progress = solve!.Progress;
        if (!IsSolving) job.Cluster?.WithdrawHelp(job.Id);
        if (progress.Failed == 0)
        {
            ReplaceWarning(null);
            return;
        }
        FlopProgress first = progress.Flops.First(flop => flop.State == FlopState.Failed);
        string cause = $"{first.Flop.Name}: {first.Error}";
        if (solve.IsFinished && progress.Failed == progress.Flops.Count)
        {
            ReplaceWarning(null);
            throw new InputException($"{job.Name}: every flop has failed. The first is {cause}");
        }
        string failed = Printable.Count(progress.Failed, "flop");
        ReplaceWarning($"{job.Name}: warning: {failed} failed; resume the job to try again. The first is {cause}");
    }

    private void ReplaceWarning(string? text)
    {
        string? warning = text is null ? null : job.Warnings.Add(text);
        if (failedFlopsWarning is { } former && former != warning) job.Warnings.Remove(former);
        failedFlopsWarning = warning;
    }
}
