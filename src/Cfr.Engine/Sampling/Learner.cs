using Cfr.Engine.Simd;

namespace Cfr.Engine.Sampling;

/// <summary>
/// The learner at one information set. A round touches only the learners that its samples met, so each notes how far
/// its discounts have been applied, and makes up for the rest when it is next met.
/// </summary>
internal struct Learner
{
    /// <summary>The place in <see cref="Numbers"/> of the round's weight in the average.</summary>
    public const int Weight = 0;

    /// <summary>The place in <see cref="Numbers"/> of the first action's value.</summary>
    public const int FirstValue = 1;

    /// <summary>
    /// The current strategy. It lies apart from the other numbers, since every thread reads it, and one writes those.
    /// </summary>
    public Address<double> StrategyRow;

    /// <summary>The <see cref="RoundSums"/>, the <see cref="Average"/>, and the state of the rule.</summary>
    public Address<double> Numbers;

    public int Actions;

    /// <summary>Whether the current round has met it.</summary>
    public bool IsMet;

    /// <summary>The last round that joined its average.</summary>
    public long AveragedRound;

    /// <summary>The discounts that its regrets have had.</summary>
    public Discounts Discounts;

    public readonly Span<double> Strategy => StrategyRow.Span(0, Actions);

    /// <summary>The sums over the current round's samples: the weight, and then each action's value.</summary>
    public readonly Span<double> RoundSums => Numbers.Span(0, FirstValue + Actions);

    /// <summary>The average strategy, not normalised.</summary>
    public readonly Span<double> Average => Numbers.Span(FirstValue + Actions, Actions);

    /// <summary>How many <see cref="Numbers"/> a learner has, if its rule's state has so many.</summary>
    public static int NumberCount(int actions, int stateLength) => FirstValue + (2 * actions) + stateLength;

    public readonly Span<double> State(int length) => Numbers.Span(FirstValue + (2 * Actions), length);

    /// <summary>The current strategy or the average, which is uniform as long as nothing has joined it.</summary>
    public readonly void GetScored(bool current, Span<double> probabilities)
    {
        Span<double> weights = current ? Strategy : Average;
        weights.CopyTo(probabilities);
        VectorMath.Normalise(probabilities);
    }
}

/// <summary>The logarithms of the products of some rounds' discounts, of positive and of negative regret.</summary>
internal readonly record struct Discounts(double LogPositive, double LogNegative);
