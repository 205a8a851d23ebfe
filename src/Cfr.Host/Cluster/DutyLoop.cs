using Cfr.Common;
using Cfr.Host.Jobs;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>
/// Repeats one of a node's duties until the node stops. No error ends the loop, and each is logged once.
/// </summary>
internal sealed class DutyLoop(ILogger log)
{
    public async Task RepeatAsync(Func<Task> duty, TimeSpan interval, CancellationToken stopping)
    {
        string? told = null;
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await duty();
                told = null;
            }
            catch (Exception error)
            {
                // A refusal is a job's ordinary answer while it moves or cannot be saved.
                if (error is not Refusal && told != error.Message && !stopping.IsCancellationRequested) Tell(error);
                told = error.Message;
            }
            await Task.Delay(interval, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Tell(Exception error)
    {
        if (Refusal.For(error) is null) log.DutyFaulted(error);
        else log.Warned(Printable.Line(error.Message));
    }
}
