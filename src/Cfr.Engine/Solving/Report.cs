using Cfr.Engine.Forms;

namespace Cfr.Engine;

/// <summary>Why a solve stopped.</summary>
public enum StopReason
{
    /// <summary>The exploitability reached the target.</summary>
    Target,

    /// <summary>The iterations ran out.</summary>
    Iterations,

    /// <summary>The time ran out.</summary>
    Time,

    /// <summary>It was cancelled.</summary>
    Interrupt,

    /// <summary>
    /// The 16-bit tables go no further: there is no memory to widen them, or they were asked for and have stopped
    /// coming closer to a target that is the only limit.
    /// </summary>
    Precision,
}

/// <summary>An exact measurement of a strategy, in the game's payoff units.</summary>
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

    /// <summary>The sum of the gains.</summary>
    public double NashConv => Gains.Sum();

    /// <summary>Each player's expected payoff.</summary>
    public IReadOnlyList<double> Values { get; internal init; } = [];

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

    internal static Report Of(Game game, Scores scores)
    {
        var report = new Report
        {
            Game = game.Title,
            Values = scores.Values,
            Gains = scores.Gains,
            CorrelatedGap = scores.CorrelatedGap,
        };
        return report with
        {
            PercentOfPot = 100 * report.Exploitability / game.PotValue,
            MbbPerHand = 1000 * report.Exploitability / game.BigBlind,
        };
    }
}

/// <summary>One point of a convergence curve.</summary>
/// <param name="Iteration">The iterations done.</param>
/// <param name="Seconds">The time spent solving.</param>
/// <param name="Exploitability">That of the average strategy.</param>
public readonly record struct HistoryPoint(long Iteration, double Seconds, double Exploitability)
{
    /// <summary>As <see cref="Report.CorrelatedGap"/>.</summary>
    public double? CorrelatedGap { get; init; }

    /// <summary>Whether it was measured only because a run ended, and not as the schedule asks.</summary>
    internal bool IsExtra { get; init; }

    /// <summary>The figure that a target refers to.</summary>
    internal double Distance => CorrelatedGap ?? Exploitability;
}
