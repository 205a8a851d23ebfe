using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>How a study's owner has decided to solve it. Other nodes get it as JSON, and solve alike.</summary>
/// <param name="Tree">The fingerprint of the study's tree, which names its folder.</param>
/// <param name="Fingerprint">That of the whole study, which changes with the list of flops too.</param>
/// <param name="Settings">The job's own options over its owner's defaults, but without the owner's threads.</param>
/// <param name="TableBytes">The most that one flop's tables may take.</param>
internal sealed record StudyPlan(
    string Tree, string Fingerprint, IReadOnlyDictionary<string, string> Settings, long TableBytes)
{
    public SolveSettings ReadSettings() => new(Settings);
}
