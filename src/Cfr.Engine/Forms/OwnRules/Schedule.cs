namespace Cfr.Engine.Learning;

/// <summary>
/// Sequences of your own in place of an algorithm's. Each is a function of the iteration t alone, counted from 1.
/// One that is left unset stays as the algorithm has it.
/// </summary>
/// <param name="name">
/// What reports and checkpoints call the schedule. A checkpoint resumes only under the same name.
/// </param>
public sealed class Schedule(string name)
{
    /// <summary>What reports and checkpoints call the schedule.</summary>
    public string Name => name;

    /// <summary>The step size η with which iteration t is played, above 0, for regrets in payoff units.</summary>
    public Func<long, double>? StepSize { get; init; }

    /// <summary>What multiplies positive regret after iteration t, from 0 to 1.</summary>
    public Func<long, double>? PositiveDiscount { get; init; }

    /// <summary>What multiplies negative regret after iteration t, from 0 to 1.</summary>
    public Func<long, double>? NegativeDiscount { get; init; }

    /// <summary>The weight of iteration t in the average strategy. It is at least 0, and never falls.</summary>
    public Func<long, double>? Weight { get; init; }

    /// <summary>
    /// The other way to give the weights: what multiplies the average's sums after iteration t, from 0 to 1. It is
    /// the <see cref="Weight"/> of t over that of t + 1.
    /// </summary>
    public Func<long, double>? AverageDiscount { get; init; }
}
