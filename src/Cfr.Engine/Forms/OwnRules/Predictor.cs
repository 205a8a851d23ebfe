namespace Cfr.Engine.Learning;

/// <summary>
/// A prediction m of the next change in regret, which a solver's rule adds to the regrets before it plays. Derive from
/// this to try one of your own.
/// </summary>
public abstract class Predictor
{
    /// <inheritdoc cref="Potential.Name"/>
    public virtual string Name => GetType().Name;

    /// <summary>How many numbers an information set keeps for each of its actions, beside the prediction.</summary>
    public virtual int StatePerAction => 0;

    /// <summary>How many more numbers a set keeps, whatever its actions.</summary>
    public virtual int StatePerInfoset => 0;

    /// <summary>Predicts at one information set. Several threads call it at once, for different sets.</summary>
    /// <param name="iteration">The one that has just been played, counted from 1.</param>
    /// <param name="regrets">Each action's regret before that iteration.</param>
    /// <param name="changes">Each action's change in regret in it, in payoff units.</param>
    /// <param name="state">
    /// What the set keeps, which starts as zeros: <see cref="StatePerAction"/> runs of a number for each action, and
    /// then <see cref="StatePerInfoset"/> numbers.
    /// </param>
    /// <param name="prediction">It holds the last prediction, and is to be replaced with the next one.</param>
    public abstract void Predict(
        long iteration,
        ReadOnlySpan<double> regrets,
        ReadOnlySpan<double> changes,
        Span<double> state,
        Span<double> prediction);
}
