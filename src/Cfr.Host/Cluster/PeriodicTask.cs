using Cfr.Common;
using Cfr.Host.Jobs;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>One of the loops that a cluster's node runs beside its jobs.</summary>
internal static class PeriodicTask
{
    /// <summary>Repeats an action until the node stops. No error ends the loop, and each is logged once.</summary>
    public static async Task RunAsync(Func<Task> action, TimeSpan interval, ILogger log, CancellationToken stopping)
    {
        string? lastError = null;
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await action().WaitAsync(stopping);
                lastError = null;
            }
            catch (Exception error)
            {
                if (error.Message != lastError && !stopping.IsCancellationRequested) Report(error, log);
                lastError = error.Message;
            }
            await Task.Delay(interval, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static void Report(Exception error, ILogger log)
    {
        // This is a job's ordinary answer while it moves or cannot be saved.
        if (error is RequestException) return;
        if (RequestException.For(error) is null) log.PeriodicTaskFaulted(error);
        else log.Warned(Printable.Line(error.Message));
    }
}
