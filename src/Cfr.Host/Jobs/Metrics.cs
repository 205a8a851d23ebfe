using System.Diagnostics.Metrics;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>The gauges of this process's jobs. A job's label is <c>id</c>, because Prometheus keeps <c>job</c> for itself.</summary>
internal sealed class Metrics : IDisposable
{
    public const string MeterName = "Cfr";

    private readonly Meter meter = new(MeterName);

    public Metrics(JobBoard board, WorkerOptions options)
    {
        void PerJob(string name, string? unit, string description, Func<JobView, double?> read) => meter.CreateObservableGauge(
            name, () => board.Views.Where(view => read(view) is not null).Select(view => new Measurement<double>(read(view)!.Value, KeyValuePair.Create("id", (object?)view.Job.Id))), unit, description);

        PerJob("cfr.job.iterations", null, "Iterations done", view => view.Job.Iterations);
        PerJob("cfr.job.exploitability", null, "The last measurement, in payoff units", view => view.Job.Exploitability);
        PerJob("cfr.job.checkpoint_age", "s", "Time since the last checkpoint, or 0 if that holds all the work", view => (DateTime.UtcNow - view.UnsavedSince)?.TotalSeconds ?? 0);
        meter.CreateObservableGauge(
            "cfr.jobs",
            () => Enum.GetValues<JobState>().Select(state =>
                new Measurement<int>(board.Views.Count(view => view.Job.State == state), KeyValuePair.Create("state", (object?)Json.Word<JobState>(state)))),
            description: "Jobs in each state; queued is the queue");
        meter.CreateObservableGauge("cfr.memory.budget", () => options.Memory, "By", "What the worker may take");
        meter.CreateObservableGauge("cfr.memory.reserved", () => board.Budget.Reserved, "By", "What is set aside for loaded jobs");
        meter.CreateObservableGauge("cfr.memory.resident", () => Environment.WorkingSet, "By", "What the process has now");
    }

    public void Dispose() => meter.Dispose();
}
