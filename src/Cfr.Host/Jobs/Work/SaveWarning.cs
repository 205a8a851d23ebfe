using Cfr.Common;

namespace Cfr.Host.Jobs;

/// <summary>The warning that a job shows from a failed save until the next one that succeeds.</summary>
internal sealed class SaveWarning(JobWarnings warnings)
{
    private string? shown;

    public bool IsShown => shown is not null;

    /// <summary>It keeps the words of the first failure, so that each new attempt does not log another.</summary>
    public void Show(string place, Exception error)
    {
        string cause = DiskError.Describe(error);
        string text = shown ?? $"{place}: warning: the checkpoint cannot be written, and will be tried again: {cause}";
        shown = warnings.Add(text);
    }

    public void Clear()
    {
        if (shown is not null) warnings.Remove(shown);
        shown = null;
    }
}
