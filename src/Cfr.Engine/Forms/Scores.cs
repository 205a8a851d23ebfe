namespace Cfr.Engine.Forms;

/// <summary>Each player's expected payoff, and what a best response would add to it.</summary>
internal sealed record Scores(double[] Values, double[] Gains, double? CorrelatedGap = null)
{
    /// <summary>Set if the values are means over sampled play. There are no gains then.</summary>
    public PlayEstimate? Estimate { get; init; }
}

/// <summary>How far values that are means over sampled play can be trusted.</summary>
/// <param name="Errors">The standard error of each player's mean payoff.</param>
/// <param name="Plays">How many plays were sampled.</param>
/// <param name="UnmetShare">The share of their decisions at which no strategy was stored.</param>
internal sealed record PlayEstimate(double[] Errors, long Plays, double UnmetShare);
