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
    /// <inheritdoc cref="IPrediction.FitScope"/>
    public abstract FitScope FitScope { get; }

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

    /// <inheritdoc cref="IPrediction.Remember"/>
    public abstract double Remember(double remembered, double change, double decay);

    /// <inheritdoc cref="IFit.AddToFit"/>
    public abstract void AddToFit(
        double regret,
        double remembered,
        double change,
        ref Scalar<double> fitNumerator,
        ref Scalar<double> fitDenominator);

    /// <summary>The kernel for external regret with this prediction and the rule's potential.</summary>
    public abstract Kernel<T> CreateKernel<T, TLanes, TRegret, TMemory>(Rule rule)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T>
        where TRegret : struct, ICell<TLanes>
        where TMemory : struct, ICell<TLanes>;

    private sealed class Struct<TPrediction> : PredictionChoice
        where TPrediction : struct, IPrediction
    {
        public override FitScope FitScope => TPrediction.FitScope;

        public override double Remember(double remembered, double change, double decay) =>
            TPrediction.Remember<Scalar<double>>(remembered, change, decay).Value;

        public override void AddToFit(
            double regret,
            double remembered,
            double change,
            ref Scalar<double> fitNumerator,
            ref Scalar<double> fitDenominator) =>
            TPrediction.AddToFit(regret, remembered, change, ref fitNumerator, ref fitDenominator);

        public override Kernel<T> CreateKernel<T, TLanes, TRegret, TMemory>(Rule rule) => TPrediction.Predicts
            ? rule.Potential.CreateKernel<T, TLanes, TRegret, TMemory, TPrediction>(rule)
            : rule.Potential.CreateKernel<T, TLanes, TRegret, NoCell<TLanes>, TPrediction>(rule);
    }
}
