using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Predictions;

/// <summary>
/// A prediction m of the next change in regret. A learner remembers one number for each action, and m is that number
/// times the prediction weight: the rule's <c>weight</c>, times λ if the prediction is fitted. Only
/// <see cref="Remember"/> must be written.
/// </summary>
internal interface IPrediction : IFit
{
    /// <summary>Whether there is a prediction at all. If not, nothing is stored for it.</summary>
    static virtual bool Predicts => true;

    static virtual FitScope FitScope => FitScope.None;

    /// <summary>What to remember of an action after a round.</summary>
    /// <param name="remembered">What was remembered before it.</param>
    /// <param name="change">The round's change in regret, s.</param>
    /// <param name="decay">The rule's <c>memory</c>, ρ.</param>
    static abstract TLanes Remember<TLanes>(TLanes remembered, TLanes change, TLanes decay)
        where TLanes : struct, ILaneMath<TLanes>;
}

/// <summary>Which learners have a fitted λ in common.</summary>
internal enum FitScope
{
    /// <summary>Nothing is fitted, and λ is 1.</summary>
    None,

    /// <summary>Each learner has its own.</summary>
    Lane,

    /// <summary>All the learners of a block have one.</summary>
    Block,
}
