using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Jobs;

/// <summary>
/// The work of a node that solves flops of another node's study. It reads neither the job's file nor its record, and is
/// replaced when the owner's plan changes.
/// </summary>
internal sealed class HelperWork(JobContext job, StudyPlan plan) : IJobWork
{
    private StudySolve? solve;

    public bool IsLoaded => solve?.IsLoaded == true;

    /// <summary>It is never done, since its owner may try failed flops again.</summary>
    public JobView View()
    {
        var body = new JobBody(job.Id) { Kind = JobKind.Study, MemoryBytes = plan.TableBytes };
        return new JobView(body) { CannotSave = solve?.CannotSave == true };
    }

    public void ReadRecord()
    {
        solve = new StudySolve(job, StudyFolder.Open(job.Folder.StudyOf(plan.Tree)), plan);
        job.Log.Helping(job.Name);
    }

    public void Work(TimeSlice slice) => solve!.Advance(slice);

    public bool TrySave() => solve?.TrySave() ?? true;

    public void Unload()
    {
        if (TrySave()) DiscardTables();
    }

    public void DiscardTables() => solve?.DiscardTables();

    public bool TryKeepTables(Func<Game> readGame) => true;
}
