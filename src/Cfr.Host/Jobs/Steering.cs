using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>Pauses, resumes and re-aims jobs. Each change is on disk before the job hears of it, so an answered request survives a crash.</summary>
internal sealed class Steering(StateFolder state, IJobs jobs)
{
    public async Task<JobView> PauseAsync(string id)
    {
        JobView job = await jobs.FindAsync(id);
        return job.IsSolving ? await SteerAsync(id, record => record with { Paused = true }) : job;
    }

    /// <summary>A failed job is tried again.</summary>
    public async Task<JobView> ResumeAsync(string id)
    {
        await jobs.FindAsync(id);
        return await SteerAsync(id, record => record with { Paused = false });
    }

    /// <summary>Other limits that the job has already reached are lifted, since it could not go on otherwise.</summary>
    public async Task<JobView> LimitAsync(string id, SolveSettings limits)
    {
        // Waits for a job that is still being read, which may turn out to be finished.
        JobView job = await jobs.FindAsync(id) is { Job.Limits: not null } known
            ? known
            : await jobs.TellAsync(id, JobEvent.Steered);
        var lifted = new SolveSettings(job.Met.Select(key => KeyValuePair.Create(key, SolveSettings.NoLimit)));
        return await SteerAsync(id, record => record with { Settings = limits.Over(lifted).Over(record.Settings) });
    }

    private async Task<JobView> SteerAsync(string id, Func<JobRecord, JobRecord> change)
    {
        await state.UpdateAsync(id, change);
        return await jobs.TellAsync(id, JobEvent.Steered);
    }
}
