using System.Diagnostics.Metrics;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>The gauges of this process's jobs.</summary>
internal sealed class Metrics : IDisposable
{
    public const string MeterName = "Cfr";

    // Prometheus keeps the label "job" for itself.
    private const string JobLabel = "id";

    private readonly Meter meter = new(MeterName);
    private readonly JobScheduler scheduler;

    public Metrics(JobScheduler scheduler, WorkerOptions options)
    {
        this.scheduler = scheduler;
        AddJobGauge("cfr.job.iterations", unit: null, "Iterations done", view => view.Job.Iterations);
        AddJobGauge(
            "cfr.job.exploitability",
            unit: null,
            "The last measurement, in payoff units",
            view => view.Job.Exploitability);
        AddJobGauge(
            "cfr.job.checkpoint_age",
            unit: "s",
            "Time since the last checkpoint, or 0 if that holds all the work",
            view => (DateTime.UtcNow - view.UnsavedSince)?.TotalSeconds ?? 0);
        meter.CreateObservableGauge("cfr.jobs", CountJobs, description: "Jobs in each state; queued is the queue");
        AddMemoryGauge("cfr.memory.budget", "What the worker may take", () => options.Memory);
        AddMemoryGauge(
            "cfr.memory.reserved", "What is set aside for loaded jobs", () => scheduler.Budget.ReservedBytes);
        AddMemoryGauge("cfr.memory.resident", "What the process has now", () => Environment.WorkingSet);
    }

    public void Dispose() => meter.Dispose();

    private void AddMemoryGauge(string name, string description, Func<long> read) =>
        meter.CreateObservableGauge(name, read, unit: "By", description);

    private void AddJobGauge(string name, string? unit, string description, Func<JobView, double?> read) =>
        meter.CreateObservableGauge(name, () => MeasureJobs(read), unit, description);

    private IEnumerable<Measurement<double>> MeasureJobs(Func<JobView, double?> read)
    {
        foreach (JobView view in scheduler.Views)
        {
            if (read(view) is { } value)
                yield return new Measurement<double>(value, new KeyValuePair<string, object?>(JobLabel, view.Job.Id));
        }
    }

    private IEnumerable<Measurement<int>> CountJobs()
    {
        foreach (JobState state in Enum.GetValues<JobState>())
        {
            int count = scheduler.Views.Count(view => view.Job.State == state);
            var label = new KeyValuePair<string, object?>("state", Json.Word<JobState>(state));
            yield return new Measurement<int>(count, label);
        }
    }
}
