using System.Diagnostics;
using System.Numerics;
using Cfr.Engine.Minimizers.Predictions;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>The values of the setting <c>prediction</c>, which is written as their names in lower case.</summary>
internal enum Prediction
{
    None,
    Last,
    Smoothed,
    Fitted,
}

/// <summary>The struct that a <see cref="Prediction"/> stands for.</summary>
internal abstract class PredictionChoice
{
    /// <summary>A fit has two sums: its numerator, then its denominator.</summary>
    public const int FitSums = 2;

    /// <summary>A new prediction needs a member of <see cref="Prediction"/> and a line here.</summary>
    /// <param name="prediction">The setting.</param>
    /// <param name="fitScope">Which learners have a λ in common, if the prediction is fitted.</param>
    public static PredictionChoice Of(Prediction prediction, FitScope fitScope) => prediction switch
    {
        Prediction.None => new Struct<NoPrediction>(),
        Prediction.Last => new Struct<LastPrediction>(),
        Prediction.Smoothed => new Struct<SmoothedPrediction>(),
        Prediction.Fitted when fitScope == FitScope.Block => new Struct<SharedFitPrediction>(),
        Prediction.Fitted => new Struct<FittedPrediction>(),
        _ => throw new UnreachableException($"The prediction {prediction} has no struct."),
    };

    /// <summary>For one learner in doubles, the factor that turns what it remembers into its prediction m.</summary>
    /// <param name="rule">The settings.</param>
    /// <param name="fitSums">The numerator and the denominator of its λ.</param>
    public abstract double PredictionWeight(Rule rule, ReadOnlySpan<double> fitSums);

    /// <summary>Moves the prediction of one learner in doubles on by a round.</summary>
    /// <param name="rule">The settings.</param>
    /// <param name="regrets">Each action's regret before the round.</param>
    /// <param name="changes">The round's changes in regret, s.</param>
    /// <param name="remembered">What the learner remembers of each action.</param>
    /// <param name="fitSums">The numerator and the denominator of its λ.</param>
    public abstract void Update(
        Rule rule,
        ReadOnlySpan<double> regrets,
        ReadOnlySpan<double> changes,
        Span<double> remembered,
        Span<double> fitSums);

    /// <summary>The kernel for external regret with this prediction and the rule's potential.</summary>
    public abstract Kernel<T> CreateKernel<T, TLanes, TRegret, TMemory>(Rule rule)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T>
        where TRegret : struct, ICell<TLanes>
        where TMemory : struct, ICell<TLanes>;

    private sealed class Struct<TPrediction> : PredictionChoice
        where TPrediction : struct, IPrediction
    {
        public override double PredictionWeight(Rule rule, ReadOnlySpan<double> fitSums)
        {
            if (TPrediction.FitScope == FitScope.None) return rule.Weight;
            return rule.Weight * FittedPrediction.Lambda<Scalar<double>>(fitSums[0], fitSums[1]).Value;
        }

        public override void Update(
            Rule rule,
            ReadOnlySpan<double> regrets,
            ReadOnlySpan<double> changes,
            Span<double> remembered,
            Span<double> fitSums)
        {
            if (!TPrediction.Predicts) return;

            // The sums decay first and then take each term. The kernels add up a round's terms before they refit,
            // which rounds differently.
            Scalar<double> decay = rule.Memory;
            Scalar<double> fitNumerator = decay * fitSums[0];
            Scalar<double> fitDenominator = decay * fitSums[1];
            for (int action = 0; action < changes.Length; action++)
            {
                Scalar<double> before = remembered[action];
                Scalar<double> change = changes[action];
                TPrediction.AddToFit(regrets[action], before, change, ref fitNumerator, ref fitDenominator);
                remembered[action] = TPrediction.Remember(before, change, decay).Value;
            }
            fitSums[0] = fitNumerator.Value;
            fitSums[1] = fitDenominator.Value;
        }

        public override Kernel<T> CreateKernel<T, TLanes, TRegret, TMemory>(Rule rule) => TPrediction.Predicts
            ? rule.Potential.CreateKernel<T, TLanes, TRegret, TMemory, TPrediction>(rule)
            : rule.Potential.CreateKernel<T, TLanes, TRegret, NoCell<TLanes>, TPrediction>(rule);
    }
}
