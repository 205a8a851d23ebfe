using Cfr.Common;
using Cfr.Engine.Forms;

namespace Cfr.Engine;

/// <summary>
/// A measurement of a strategy, in the game's payoff units. It is exact, unless it is <see cref="Unmeasured"/>.
/// </summary>
public sealed record Report
{
    internal Report()
    {
    }

    /// <summary>The game's title.</summary>
    public string Game { get; internal init; } = "";

    /// <summary>The algorithm that found the strategy, or null for a strategy from elsewhere.</summary>
    public string? Algorithm { get; internal init; }

    /// <summary>The iterations so far, a checkpoint's included.</summary>
    public long Iterations { get; internal init; }

    /// <summary>The time spent solving so far, a checkpoint's included.</summary>
    public double Seconds { get; internal init; }

    /// <summary>Why the solve stopped, or null if it has not.</summary>
    public StopReason? StoppedBy { get; internal init; }

    /// <summary><see cref="NashConv"/> divided by the number of players.</summary>
    public double Exploitability => NashConv / Gains.Count;

    /// <summary>The sum of the gains, or NaN if they are <see cref="Unmeasured"/>.</summary>
    public double NashConv => Estimate is null ? Gains.Sum() : double.NaN;

    /// <summary>Each player's expected payoff.</summary>
    public IReadOnlyList<double> Values { get; internal init; } = [];

    /// <summary>Where the values are means over sampled play, their standard errors. Otherwise it is null.</summary>
    public IReadOnlyList<double>? ValueErrors => Estimate?.Errors;

    /// <summary>
    /// For a game too large to list, sentences that say why there are no gains and no exploitability, and how the
    /// values were estimated. Otherwise it is null.
    /// </summary>
    public string? Unmeasured => Estimate is null ? null : Explain(Estimate);

    /// <summary>What each player would win over its value by a best response.</summary>
    public IReadOnlyList<double> Gains { get; internal init; } = [];

    /// <summary>
    /// For <see cref="Concept.Cce"/> and <see cref="Concept.Ce"/>, the most that any one player gains by deviating from
    /// the average joint play.
    /// </summary>
    public double? CorrelatedGap { get; internal init; }

    /// <summary>The exploitability in percent of what the starting pot is worth, for a hold'em spot.</summary>
    public double? PercentOfPot { get; internal init; }

    /// <summary>The exploitability in thousandths of the largest blind, for a game with blinds and no prizes.</summary>
    public double? MbbPerHand { get; internal init; }

    internal PlayEstimate? Estimate { get; init; }

    internal static Report Of(Game game, Scores scores)
    {
        var report = new Report
        {
            Game = game.Title,
            Values = scores.Values,
            Gains = scores.Gains,
            CorrelatedGap = scores.CorrelatedGap,
            Estimate = scores.Estimate,
        };
        if (scores.Estimate is not null) return report;
        return report with
        {
            PercentOfPot = 100 * report.Exploitability / game.PotValue,
            MbbPerHand = 1000 * report.Exploitability / game.BigBlind,
        };
    }

    private static string Explain(PlayEstimate estimate)
    {
        string explanation = "This game is too large to list, so no best response can be computed. "
            + $"The values are means over {Printable.Count(estimate.Plays, "sampled play")}.";
        if (estimate.UnmetShare == 0) return explanation;
        string percent = FormattableString.Invariant($"{100 * estimate.UnmetShare:G3}%");
        return $"{explanation} At {percent} of their decisions no strategy was stored, and play was uniform.";
    }
}
