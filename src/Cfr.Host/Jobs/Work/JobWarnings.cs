using System.Collections.Immutable;
using Cfr.Common;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>A job's warnings. Each is logged once, and shown with the job for as long as it holds.</summary>
internal sealed class JobWarnings(ILogger log)
{
    private ImmutableList<string> lastCleared = [];

    public ImmutableList<string> All { get; private set; } = [];

    /// <summary>Returns the warning as it is shown.</summary>
    public string Add(string text)
    {
        string warning = Printable.Line(text);
        if (All.Contains(warning)) return warning;
        All = All.Add(warning);
        if (!lastCleared.Contains(warning)) log.Warned(warning);
        return warning;
    }

    public void Remove(string warning) => All = All.Remove(warning);

    /// <summary>A warning that comes right back is not logged again.</summary>
    public void Clear()
    {
        lastCleared = All;
        All = [];
    }
}
