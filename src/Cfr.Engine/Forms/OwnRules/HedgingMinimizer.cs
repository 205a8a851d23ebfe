using System.Buffers;
using Cfr.Engine.Learning;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Minimizers.Predictions;
using Cfr.Engine.Online;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>
/// The built-in rule for external regret, one information set at a time and in doubles, so that it can call a
/// <see cref="Potential"/> or a <see cref="Predictor"/>, or take step sizes from a <see cref="Schedule"/>.
/// </summary>
/// <param name="rule">The settings.</param>
/// <param name="ownPotential">F, in place of the rule's.</param>
/// <param name="predictor">m, in place of the rule's.</param>
internal sealed class HedgingMinimizer(Rule rule, Potential? ownPotential, Predictor? predictor) : IRegretMinimizer
{
    private readonly Potential potential = ownPotential ?? new BuiltInPotential(rule.Potential);
    private readonly PredictionChoice builtInPrediction = PredictionChoice.Of(rule.Prediction, FitScope.Lane);
    private readonly StateShape shape = StateWith(new(predictor?.StatePerAction ?? 0, predictor?.StatePerInfoset ?? 0));
    private readonly bool matchesRegrets = ownPotential is null && rule.Potential == PotentialChoice.Polynomial(2);
    private Round round;
    private double? scheduledStep;

    public string Name => "hedging";

    public int StatePerAction => shape.PerAction;

    public int StatePerInfoset => shape.PerInfoset;

    /// <summary>All that a set keeps, given what its predictor does.</summary>
    public static StateShape StateWith(StateShape ofPredictor) =>
        new(SetState.PerAction + ofPredictor.PerAction, SetState.PerInfoset + ofPredictor.PerInfoset);

    /// <param name="discounts">Those of the iteration.</param>
    /// <param name="nextStep">The η of the iteration after it, if a schedule gives that.</param>
    public void BeginIteration(in Round discounts, double? nextStep)
    {
        round = discounts;
        scheduledStep = nextStep;
    }

    public void Update(InfosetBatch sets)
    {
        int actions = sets.Actions;
        int stateLength = shape.Rows(actions);
        double[] buffer = ArrayPool<double>.Shared.Rent((3 * actions) + stateLength);
        Span<double> changes = buffer.AsSpan(0, actions);
        Span<double> point = buffer.AsSpan(actions, actions);
        Span<double> gradient = buffer.AsSpan(2 * actions, actions);
        Span<double> numbers = buffer.AsSpan(3 * actions, stateLength);
        var state = new SetState(numbers, actions);
        Span<double> strategy = sets.Strategy;
        for (int set = 0; set < sets.Count; set++)
        {
            Column.Read(sets.RegretChanges, set, sets.Count, changes);
            Column.Read(sets.State, set, sets.Count, numbers);
            Observe(state, changes, sets.Iteration);
            WriteGradient(state, StepSize(state, sets.Iteration + 1), point, gradient);
            Column.Write(numbers, set, sets.Count, sets.State);
            Column.Write(gradient, set, sets.Count, strategy);
        }
        sets.PlayInProportionTo(strategy);
        ArrayPool<double>.Shared.Return(buffer);
    }

    /// <summary>Adds the changes in regret s, and moves the step size and the prediction on.</summary>
    private void Observe(in SetState state, ReadOnlySpan<double> changes, long iteration)
    {
        if (potential.UsesStepSize) state.SquaredErrors += SquaredError(state, changes);

        if (predictor is not null)
            predictor.Predict(iteration, state.Regrets, changes, state.OfPredictor, state.Remembered);
        else
            builtInPrediction.Update(rule, state.Regrets, changes, state.Remembered, state.FitSums);

        for (int action = 0; action < changes.Length; action++)
        {
            double regret = state.Regrets[action] + changes[action];
            double kept = regret * (regret > 0 ? round.KeepPositive : round.KeepNegative);

            // Subnormal numbers are slow.
            state.Regrets[action] = double.IsSubnormal(kept) ? 0 : kept;
        }
    }

    /// <summary>‖s − m‖∞².</summary>
    private double SquaredError(in SetState state, ReadOnlySpan<double> changes)
    {
        double predictionWeight = PredictionWeight(state);
        double error = 0;
        for (int action = 0; action < changes.Length; action++)
            error = Math.Max(error, Math.Abs(changes[action] - (predictionWeight * state.Remembered[action])));
        return error * error;
    }

    /// <summary>∇F(η(R + m)).</summary>
    private void WriteGradient(in SetState state, double step, Span<double> point, Span<double> gradient)
    {
        double predictionWeight = PredictionWeight(state);
        for (int action = 0; action < point.Length; action++)
            point[action] = step * (state.Regrets[action] + (predictionWeight * state.Remembered[action]));

        // Playing in proportion takes the positive part, which is all of that potential's gradient.
        if (matchesRegrets)
        {
            point.CopyTo(gradient);
            return;
        }

        gradient.Clear();
        potential.Gradient(point, gradient);
        foreach (double entry in gradient)
        {
            if (entry < 0) throw new InvalidOperationException("A potential's gradient must not be negative.");
        }
    }

    /// <summary>m is this times what is remembered.</summary>
    private double PredictionWeight(in SetState state) =>
        predictor is null ? builtInPrediction.PredictionWeight(rule, state.FitSums) : rule.Weight;

    private double StepSize(in SetState state, long iteration) =>
        potential.UsesStepSize ? scheduledStep ?? rule.StepSize(iteration, state.SquaredErrors) : 1;

    /// <summary>The numbers of one set, in the order that checkpoints hold them.</summary>
    private readonly ref struct SetState(Span<double> numbers, int actions)
    {
        public const int PerAction = 2;
        public const int PerInfoset = 1 + PredictionChoice.FitSums;

        private readonly Span<double> sums = numbers.Slice(PerAction * actions, PerInfoset);

        public Span<double> Regrets { get; } = numbers[..actions];

        /// <summary>What the rule's prediction remembers, or else a predictor's last prediction.</summary>
        public Span<double> Remembered { get; } = numbers.Slice(actions, actions);

        /// <summary>Σ ‖s − m‖∞², if the potential has a step size.</summary>
        public ref double SquaredErrors => ref sums[0];

        /// <summary>The numerator and the denominator of a fitted λ.</summary>
        public Span<double> FitSums => sums[1..];

        public Span<double> OfPredictor { get; } = numbers[((PerAction * actions) + PerInfoset)..];
    }
}
