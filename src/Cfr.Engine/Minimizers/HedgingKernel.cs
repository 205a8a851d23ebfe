using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers.Potentials;
using Cfr.Engine.Minimizers.Predictions;
using Cfr.Engine.Minimizers.RegretUpdates;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// Optimistic Lagrangian hedging (D'Orazio and Huang, 2021) on the simplex. The formulas are in the structs that it
/// takes as type arguments, and it has only the loops. The JIT compiles a copy for each combination, in which every
/// test of a struct's static property is folded away. This file has the plain loops, for any number of actions.
/// </summary>
/// <typeparam name="T">The numbers that it computes in.</typeparam>
/// <typeparam name="TLanes">A vector of them.</typeparam>
/// <typeparam name="TRegret">How regret is stored.</typeparam>
/// <typeparam name="TMemory">How the numbers that the prediction remembers are stored.</typeparam>
/// <typeparam name="TPrediction">The prediction m.</typeparam>
/// <typeparam name="TPotential">The potential F.</typeparam>
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction, TPotential>(
    Rule rule, TPotential potential) : Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where TRegret : struct, ICell<TLanes>
    where TMemory : struct, ICell<TLanes>
    where TPrediction : struct, IPrediction
    where TPotential : struct, IPotential<TPotential>
{
    private readonly T ruleWeight = T.CreateTruncating(rule.Weight);
    private readonly T decay = T.CreateTruncating(rule.Memory);
    private readonly StepSchedule<T, TLanes> stepSchedule = new(rule);

    [MethodImpl(Jit.Hot)]
    public override void Decide(Rows<byte> state, Rows<T> strategy)
    {
        AssertShape(state, strategy);
        if (TPotential.UsesLargest && TPotential.MaxFusedActions >= 2 && strategy.Count == 2)
        {
            DecideBetweenTwo(state.Start, strategy.Start, strategy.Lanes);
            return;
        }

        nint lanes = strategy.Lanes;
        nint end = strategy.Count * lanes;
        T* probabilities = strategy.Start;
        var block = new Block(state.Start, strategy.Count, lanes);
        var blockWeight = TLanes.All(BlockPredictionWeight(block));
        var actionCount = TLanes.All(T.CreateTruncating(strategy.Count));
        var uniform = TLanes.All(T.One / T.CreateTruncating(strategy.Count));
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes predictionWeight = LanePredictionWeight(block, blockWeight, lane, lanes);
            TLanes step = StepSize(block, lane);
            var largest = TLanes.All(T.NegativeInfinity);
            if (TPotential.UsesLargest)
            {
                for (nint i = lane; i < end; i += lanes)
                    largest = TLanes.Max(largest, block.PredictedRegret(i, predictionWeight));
            }

            TLanes total = default;
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes gradient = potential.Gradient(block.PredictedRegret(i, predictionWeight), largest, step);
                TLanes.Store(probabilities + i, gradient);
                total += gradient;
            }

            if (TPotential.NormalisesExactly)
            {
                RowMath<T, TLanes>.Divide(probabilities, probabilities, lane, lanes, end, total, actionCount);
                continue;
            }
            Normaliser(total, uniform, out TLanes scale, out TLanes fallback);
            for (nint i = lane; i < end; i += lanes)
                TLanes.Store(probabilities + i, TLanes.MultiplyAdd(TLanes.Load(probabilities + i), scale, fallback));
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned)
    {
        AssertShape(state, values);
        if (TPotential.UsesStepSize) AdvanceStepSizes(state.Start, values, strategy.Start);

        nint lanes = values.Lanes;
        nint end = values.Count * lanes;
        T* actionValues = values.Start;
        T* probabilities = strategy.Start;
        T* expectedValues = earned.Start;
        var block = new Block(state.Start, values.Count, lanes);
        Updater.Start(out Updater updater, round, decay);
        bool onlyClips = round.OnlyClips;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes expected = default;
            for (nint i = lane; i < end; i += lanes)
                expected = TLanes.MultiplyAdd(TLanes.Load(actionValues + i), TLanes.Load(probabilities + i), expected);

            if (onlyClips)
            {
                for (nint i = lane; i < end; i += lanes)
                    updater.Add<ClippedUpdate, TPrediction>(block, i, TLanes.Load(actionValues + i) - expected);
            }
            else
            {
                for (nint i = lane; i < end; i += lanes)
                    updater.Add<DiscountedUpdate, TPrediction>(block, i, TLanes.Load(actionValues + i) - expected);
            }

            if (TPrediction.FitScope == FitScope.Lane) updater.RefitLanes(block, lane, lanes);
            TLanes.Store(expectedValues + lane, expected);
        }
        if (RefitsBlock(round)) updater.RefitBlock(block, decay);
    }

    /// <summary>With these, gradient × scale + fallback is gradient/total, or uniform where the total is 0.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Normaliser(TLanes total, TLanes uniform, out TLanes scale, out TLanes fallback)
    {
        TLanes tiny = TLanes.Tiny;
        scale = TLanes.IfGreater(total, tiny, TLanes.All(T.One) / total);
        fallback = TLanes.UnlessGreater(total, tiny, uniform);
    }

    [Conditional("DEBUG")]
    private void AssertShape(Rows<byte> state, Rows<T> rows)
    {
        Debug.Assert(rows.Lanes % TLanes.Count == 0);
        Debug.Assert((long)state.Count * state.Lanes >= StateBytes(rows.Count, rows.Lanes));
    }

    /// <summary>Two actions stay in registers, which spares the pass that finds the larger.</summary>
    [MethodImpl(Jit.Hot)]
    private void DecideBetweenTwo(byte* state, T* probabilities, nint lanes)
    {
        const int Actions = 2;
        var block = new Block(state, Actions, lanes);
        var blockWeight = TLanes.All(BlockPredictionWeight(block));
        var uniform = TLanes.Constant(1.0 / Actions);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes predictionWeight = LanePredictionWeight(block, blockWeight, lane, lanes);
            var at = new ActionIndices(lane, lanes);
            TLanes total = FusedGradient(
                Actions, at, block, predictionWeight, out TLanes first, out TLanes second, out _, out _);
            Normaliser(total, uniform, out TLanes scale, out TLanes fallback);
            TLanes.Store(probabilities + at.First, TLanes.MultiplyAdd(first, scale, fallback));
            TLanes.Store(probabilities + at.Second, TLanes.MultiplyAdd(second, scale, fallback));
        }
    }

    /// <summary>Moves η on by one round. It must read the prediction before the round replaces it.</summary>
    [MethodImpl(Jit.Hot)]
    private void AdvanceStepSizes(byte* state, Rows<T> values, T* probabilities)
    {
        nint lanes = values.Lanes;
        nint end = values.Count * lanes;
        T* actionValues = values.Start;
        var block = new Block(state, values.Count, lanes);
        var blockWeight = TLanes.All(BlockPredictionWeight(block));
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            // s − m is v − m less the expected value, so the extremes of v − m give ‖s − m‖∞ in one pass.
            TLanes predictionWeight = LanePredictionWeight(block, blockWeight, lane, lanes);
            TLanes expected = default;
            var highest = TLanes.All(T.NegativeInfinity);
            var lowest = TLanes.All(T.PositiveInfinity);
            for (nint i = lane; i < end; i += lanes)
            {
                var value = TLanes.Load(actionValues + i);
                TLanes unpredicted = LessPrediction(value, TMemory.Load(block.Remembered, i), predictionWeight);
                expected = TLanes.MultiplyAdd(value, TLanes.Load(probabilities + i), expected);
                highest = TLanes.Max(highest, unpredicted);
                lowest = TLanes.Min(lowest, unpredicted);
            }
            AdvanceStepSize(block, lane, TLanes.Max(highest - expected, expected - lowest));
        }
    }
}
