using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// Pauses and resumes jobs, and changes their limits. Each change is on disk before the job is notified, so an answered
/// request survives a crash.
/// </summary>
internal sealed class JobControl(StateFolder state, IJobs jobs)
{
    public async Task<JobView> PauseAsync(string id)
    {
        JobView job = await jobs.FindAsync(id);
        return job.IsSolving ? await ChangeRecordAsync(id, record => record with { Paused = true }) : job;
    }

    /// <summary>A failed job is tried again.</summary>
    public async Task<JobView> ResumeAsync(string id)
    {
        // This refuses an unknown id before a record is written for it.
        await jobs.FindAsync(id);
        return await ChangeRecordAsync(id, record => record with { Paused = false });
    }

    /// <summary>Other limits that the job has already reached are lifted, since it could not go on otherwise.</summary>
    public async Task<JobView> LimitAsync(string id, SolveSettings limits)
    {
        JobView job = await jobs.FindAsync(id);

        // A job that is still being read may turn out to be finished, so this waits for it.
        if (!job.HasReadFile) job = await jobs.NotifyAsync(id, JobEvent.RecordChanged);
        if (job.Job.Kind == JobKind.Solution)
        {
            throw RequestException.Conflict(
                $"{Printable.Quote(id)} is a solution file, which holds no regrets to go on from. "
                + $"Submit its game with the new limits and start={Uri.EscapeDataString(id)}.");
        }

        // The job would fail on a target that it cannot measure, so that must not reach its record.
        bool hasTarget = (limits.Stop.Target ?? limits.Stop.TargetPercent) is not null;
        if (hasTarget && job.TargetRefusal is { } refusal) throw new InputException(refusal);

        var lifted = new SolveSettings(job.LimitsMet.ToDictionary(key => key, _ => SolveSettings.NoLimit));
        SolveSettings changes = limits.Over(lifted);
        return await ChangeRecordAsync(id, record => record with { Settings = changes.Over(record.Settings) });
    }

    private async Task<JobView> ChangeRecordAsync(string id, Func<JobRecord, JobRecord> change)
    {
        await state.UpdateRecordAsync(id, change);
        return await jobs.NotifyAsync(id, JobEvent.RecordChanged);
    }
}
