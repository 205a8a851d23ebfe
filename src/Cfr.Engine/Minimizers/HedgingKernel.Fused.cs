using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers.Predictions;
using Cfr.Engine.Minimizers.RegretUpdates;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

// The fused loops join Decide to what follows it, for two to four actions, so the strategy never leaves the registers.
// Each public method only picks the copy of its loop that was compiled for the case at hand.
//
// The JIT stops inlining at about 1,000 locals in a method, and counts those of a branch that it later drops, unless
// the condition is a constant argument. So the steps of a loop take the number of actions as an argument.
// They pass a vector for each action separately, since the JIT keeps a struct of four vectors on the stack.
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction, TPotential>
{
    public override int MaxFusedActions
    {
        get
        {
            if (TPrediction.FitScope == FitScope.Lane) return 0;

            // With two kinds of short cell, a fourth action is more than the JIT will inline.
            int cellLimit = TMemory.Bytes == 1 ? ThreeActions.Count : FourActions.Count;
            return Math.Min(cellLimit, TPotential.MaxFusedActions);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void DecideAndSpread(Rows<byte> state, Rows<T> parent, Rows<T> reach)
    {
        if (reach.Count == 2)
            SpreadLoop<TwoActions>(state.Start, parent.Start, reach.Start, reach.Lanes);
        else if (reach.Count == 3)
            SpreadLoop<ThreeActions>(state.Start, parent.Start, reach.Start, reach.Lanes);
        else
            SpreadLoop<FourActions>(state.Start, parent.Start, reach.Start, reach.Lanes);
    }

    [MethodImpl(Jit.Hot)]
    public override void DecideAndObserve(
        in Round round, Rows<byte> state, Rows<T> values, Rows<T> earned, Rows<T> valueScales)
    {
        if (!round.OnlyClips)
            Learn<DiscountedUpdate, TPrediction>(round, state.Start, values, earned.Start, valueScales.Start);
        else if (RefitsBlock(round))
            Learn<ClippedUpdate, TPrediction>(round, state.Start, values, earned.Start, valueScales.Start);
        else
            Learn<ClippedUpdate, NoFit>(round, state.Start, values, earned.Start, valueScales.Start);
    }

    [MethodImpl(Jit.Inline)]
    private void Learn<TUpdate, TFit>(in Round round, byte* state, Rows<T> values, T* earned, T* valueScales)
        where TUpdate : struct, IRegretUpdate
        where TFit : struct, IFit
    {
        if (values.Count == 2)
            LearnLoop<TUpdate, TFit, TwoActions>(round, state, values.Start, values.Lanes, earned, valueScales);
        else if (values.Count == 3)
            LearnLoop<TUpdate, TFit, ThreeActions>(round, state, values.Start, values.Lanes, earned, valueScales);
        else
            LearnLoop<TUpdate, TFit, FourActions>(round, state, values.Start, values.Lanes, earned, valueScales);
    }

    [MethodImpl(Jit.Hot)]
    private void SpreadLoop<TActions>(byte* state, T* parent, T* reach, nint lanes)
        where TActions : struct, IActionCount
    {
        var block = new Block(state, TActions.Count, lanes);
        var predictionWeight = TLanes.All(BlockPredictionWeight(block));
        var uniform = TLanes.All(T.One / T.CreateTruncating(TActions.Count));
        TLanes tiny = TLanes.Tiny;
        byte* nextState = state + Jit.PrefetchDistance;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            // Each step prefetches as many bytes as it uses, so the loop fetches one block's worth, in order.
            nextState = Prefetch(nextState, TActions.Count * TLanes.Count * (TRegret.Bytes + TMemory.Bytes));

            var at = new ActionIndices(lane, lanes);
            var parentReach = TLanes.Load(parent + at.First);
            if (!TLanes.AnyGreater(parentReach, tiny))
            {
                // Neighbouring lanes tend to play alike, so about a third of all vectors have no reach.
                ClearReach(TActions.Count, at, reach);
                continue;
            }

            TLanes total = FusedGradient(
                TActions.Count, at, block, predictionWeight,
                out TLanes first, out TLanes second, out TLanes third, out TLanes fourth);

            // An action's reach is gradient × scale + fallback, which is uniform play where the gradient is zero.
            var scale = TLanes.IfGreater(TLanes.Min(total, parentReach), tiny, parentReach / total);
            var fallback = TLanes.UnlessGreater(total, tiny, parentReach * uniform);
            StoreReach(TActions.Count, at, first, second, third, fourth, scale, fallback, reach);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void LearnLoop<TUpdate, TFit, TActions>(
        in Round round, byte* state, T* values, nint lanes, T* earned, T* valueScales)
        where TUpdate : struct, IRegretUpdate
        where TFit : struct, IFit
        where TActions : struct, IActionCount
    {
        var block = new Block(state, TActions.Count, lanes);
        var predictionWeight = TLanes.All(BlockPredictionWeight(block));
        var uniform = TLanes.All(T.One / T.CreateTruncating(TActions.Count));
        Updater.Start(out Updater updater, round, decay);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var at = new ActionIndices(lane, lanes);
            TLanes total = FusedGradient(
                TActions.Count, at, block, predictionWeight,
                out TLanes first, out TLanes second, out TLanes third, out TLanes fourth);
            TLanes expected = ExpectedValue(TActions.Count, at, values, first, second, third, fourth, total, uniform);
            TLanes.Store(earned + at.First, expected);
        }
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var at = new ActionIndices(lane, lanes);
            var expected = TLanes.Load(earned + at.First);
            UpdateRegrets<TUpdate, TFit>(
                TActions.Count, TPotential.UsesStepSize, at, block, values, expected, valueScales, predictionWeight,
                ref updater);
        }
        if (RefitsBlock(round)) updater.RefitBlock(block, decay);
    }

    /// <summary>∇F for one vector of learners. It returns the sum over the actions.</summary>
    [MethodImpl(Jit.Inline)]
    private TLanes FusedGradient(
        int actions, in ActionIndices at, in Block block, TLanes predictionWeight,
        out TLanes first, out TLanes second, out TLanes third, out TLanes fourth)
    {
        first = block.PredictedRegret(at.First, predictionWeight);
        second = block.PredictedRegret(at.Second, predictionWeight);
        third = actions > 2 ? block.PredictedRegret(at.Third, predictionWeight) : default;
        fourth = actions > 3 ? block.PredictedRegret(at.Fourth, predictionWeight) : default;

        TLanes step = StepSize(block, at.First);
        TPotential.FusedGradient(potential, actions, step, ref first, ref second, ref third, ref fourth);

        TLanes total = first + second;
        if (actions > 2) total += third;
        if (actions > 3) total += fourth;
        return total;
    }

    [MethodImpl(Jit.Inline)]
    private static void ClearReach(int actions, in ActionIndices at, T* reach)
    {
        TLanes.Store(reach + at.First, default);
        TLanes.Store(reach + at.Second, default);
        if (actions > 2) TLanes.Store(reach + at.Third, default);
        if (actions > 3) TLanes.Store(reach + at.Fourth, default);
    }

    /// <summary>Writes the reach for each action's gradient.</summary>
    [MethodImpl(Jit.Inline)]
    private static void StoreReach(
        int actions, in ActionIndices at, TLanes first, TLanes second, TLanes third, TLanes fourth,
        TLanes scale, TLanes fallback, T* reach)
    {
        TLanes.Store(reach + at.First, TLanes.MultiplyAdd(first, scale, fallback));
        TLanes.Store(reach + at.Second, TLanes.MultiplyAdd(second, scale, fallback));
        if (actions > 2) TLanes.Store(reach + at.Third, TLanes.MultiplyAdd(third, scale, fallback));
        if (actions > 3) TLanes.Store(reach + at.Fourth, TLanes.MultiplyAdd(fourth, scale, fallback));
    }

    /// <summary>⟨v, x⟩: the mean of the values weighted by the gradient, or their plain mean where that is 0.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes ExpectedValue(
        int actions, in ActionIndices at, T* values, TLanes first, TLanes second, TLanes third, TLanes fourth,
        TLanes total, TLanes uniform)
    {
        var plainSum = TLanes.Load(values + at.First);
        TLanes weightedSum = first * plainSum;
        Add(TLanes.Load(values + at.Second), second, ref plainSum, ref weightedSum);
        if (actions > 2) Add(TLanes.Load(values + at.Third), third, ref plainSum, ref weightedSum);
        if (actions > 3) Add(TLanes.Load(values + at.Fourth), fourth, ref plainSum, ref weightedSum);
        return TLanes.IfGreater(total, TLanes.Tiny, weightedSum / total, plainSum * uniform);

        [MethodImpl(Jit.Inline)]
        static void Add(TLanes value, TLanes weight, ref TLanes plainSum, ref TLanes weightedSum)
        {
            plainSum += value;
            weightedSum = TLanes.MultiplyAdd(weight, value, weightedSum);
        }
    }

    /// <summary>
    /// Adds the changes in regret, s = v − ⟨v, x⟩. With a step size, it first gives them their true scale, and then
    /// moves η on by the prediction's error ‖s − m‖∞.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private void UpdateRegrets<TUpdate, TFit>(
        int actions, bool usesStepSize, in ActionIndices at, in Block block, T* values, TLanes expected,
        T* valueScales, TLanes predictionWeight, ref Updater updater)
        where TUpdate : struct, IRegretUpdate
        where TFit : struct, IFit
    {
        TLanes first = TLanes.Load(values + at.First) - expected;
        TLanes second = TLanes.Load(values + at.Second) - expected;
        TLanes third = actions > 2 ? TLanes.Load(values + at.Third) - expected : default;
        TLanes fourth = actions > 3 ? TLanes.Load(values + at.Fourth) - expected : default;
        if (usesStepSize)
        {
            var scale = TLanes.Load(valueScales + at.First);
            first *= scale;
            second *= scale;
            if (actions > 2) third *= scale;
            if (actions > 3) fourth *= scale;
        }

        TLanes firstRemembered = updater.Add<TUpdate, TFit>(block, at.First, first);
        TLanes secondRemembered = updater.Add<TUpdate, TFit>(block, at.Second, second);
        TLanes thirdRemembered = actions > 2 ? updater.Add<TUpdate, TFit>(block, at.Third, third) : default;
        TLanes fourthRemembered = actions > 3 ? updater.Add<TUpdate, TFit>(block, at.Fourth, fourth) : default;
        if (!usesStepSize) return;

        TLanes error = Error(first, firstRemembered, predictionWeight);
        error = TLanes.Max(error, Error(second, secondRemembered, predictionWeight));
        if (actions > 2) error = TLanes.Max(error, Error(third, thirdRemembered, predictionWeight));
        if (actions > 3) error = TLanes.Max(error, Error(fourth, fourthRemembered, predictionWeight));
        AdvanceStepSize(block, at.First, error);

        [MethodImpl(Jit.Inline)]
        static TLanes Error(TLanes change, TLanes remembered, TLanes predictionWeight) =>
            TLanes.Abs(LessPrediction(change, remembered, predictionWeight));
    }

    /// <summary>Prefetches up to six cache lines, the most that a step of a loop uses, and gives their end.</summary>
    [MethodImpl(Jit.Inline)]
    private static byte* Prefetch(byte* start, int bytes)
    {
        if (bytes > 0) Jit.Prefetch(start);
        if (bytes > Jit.CacheLine) Jit.Prefetch(start + Jit.CacheLine);
        if (bytes > 2 * Jit.CacheLine) Jit.Prefetch(start + (2 * Jit.CacheLine));
        if (bytes > 3 * Jit.CacheLine) Jit.Prefetch(start + (3 * Jit.CacheLine));
        if (bytes > 4 * Jit.CacheLine) Jit.Prefetch(start + (4 * Jit.CacheLine));
        if (bytes > 5 * Jit.CacheLine) Jit.Prefetch(start + (5 * Jit.CacheLine));
        return start + bytes;
    }

    /// <summary>Where one vector of learners starts in the row of each action.</summary>
    private readonly struct ActionIndices
    {
        public readonly nint First;
        public readonly nint Second;
        public readonly nint Third;
        public readonly nint Fourth;

        [MethodImpl(Jit.Inline)]
        public ActionIndices(nint lane, nint lanes)
        {
            First = lane;
            Second = First + lanes;
            Third = Second + lanes;
            Fourth = Third + lanes;
        }
    }
}
