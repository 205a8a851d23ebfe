using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers.Predictions;
using Cfr.Engine.Minimizers.RegretUpdates;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Minimizers;

// The layout of a block's state, and the steps that read and write it for the plain and the fused loops alike.
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction, TPotential>
{
    private const int FitSums = PredictionChoice.FitSums;

    public override long StateBytes(int actions, int lanes)
    {
        long cellBytes = (long)actions * lanes * (TRegret.Bytes + TMemory.Bytes);
        long stepSizes = TPotential.UsesStepSize ? lanes : 0;
        return cellBytes + ((FitLength(lanes) + stepSizes) * sizeof(T));
    }

    public override void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used)
    {
        void TransferRows(void* start, int rows, int cellBytes)
        {
            for (long row = 0; row < rows; row++)
                stream.Transfer(new Span<byte>((byte*)start + (row * lanes * cellBytes), used * cellBytes));
        }

        var block = new Block(state.Start, actions, lanes);
        TransferRows(block.Regrets, actions, TRegret.Bytes);
        if (TPrediction.Predicts) TransferRows(block.Remembered, actions, TMemory.Bytes);
        if (TPrediction.FitScope == FitScope.Lane) TransferRows(block.Fit, FitSums, sizeof(T));
        if (TPrediction.FitScope == FitScope.Block) stream.Transfer(new Span<byte>(block.Fit, FitSums * sizeof(T)));
        if (TPotential.UsesStepSize) TransferRows(block.StepSizes, rows: 1, sizeof(T));
    }

    public override double[] ReadRegrets(Rows<byte> state, int actions, int lanes, int lane, double unit)
    {
        // Cells are only read a vector at a time.
        int placeInVector = lane % TLanes.Count;
        var block = new Block(state.Start, actions, lanes);
        double[] regrets = new double[actions];
        for (int action = 0; action < actions; action++)
        {
            TLanes vector = TRegret.Load(block.Regrets, ((nint)action * lanes) + lane - placeInVector);
            regrets[action] = unit * double.CreateTruncating(((T*)&vector)[placeInVector]);
        }
        return regrets;
    }

    [MethodImpl(Jit.Hot)]
    public override void ReadState(Rows<byte> state, Rows<T> numbers)
    {
        Debug.Assert(TPrediction.FitScope != FitScope.Lane && !TPotential.UsesStepSize);
        int actions = numbers.Count / 2;
        nint cells = actions * numbers.Lanes;
        var block = new Block(state.Start, actions, numbers.Lanes);
        for (nint i = 0; i < cells; i += TLanes.Count)
        {
            TLanes.Store(numbers.Start + i, TRegret.Load(block.Regrets, i));
            TLanes.Store(numbers.Start + cells + i, TMemory.Load(block.Remembered, i));
        }
        new Span<T>(block.Fit, (int)FitLength(numbers.Lanes)).CopyTo(numbers[2 * actions]);
    }

    [MethodImpl(Jit.Hot)]
    public override void WriteState(Rows<T> numbers, Rows<byte> state)
    {
        int actions = numbers.Count / 2;
        nint cells = actions * numbers.Lanes;
        var block = new Block(state.Start, actions, numbers.Lanes);
        for (nint i = 0; i < cells; i += TLanes.Count)
        {
            TRegret.Store(block.Regrets, i, TLanes.Load(numbers.Start + i), TRegret.Rounding(Dither.Nearest));
            var remembered = TLanes.Load(numbers.Start + cells + i);
            TMemory.Store(block.Remembered, i, remembered, TMemory.Rounding(Dither.Nearest));
        }
        int fitLength = (int)FitLength(numbers.Lanes);
        numbers[2 * actions][..fitLength].CopyTo(new Span<T>(block.Fit, fitLength));
    }

    [MethodImpl(Jit.Hot)]
    public override void SetRegretsToPlay(Rows<byte> state, Rows<T> strategy)
    {
        nint lanes = strategy.Lanes;
        nint end = strategy.Count * lanes;
        var block = new Block(state.Start, strategy.Count, lanes);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            // A learner that has no regret yet gets a little, so that it too can play any strategy.
            var largestRegret = TLanes.Constant(inFloats: 1e-8f, inDoubles: 1e-12);
            TLanes largestProbability = TLanes.Tiny;
            for (nint i = lane; i < end; i += lanes)
            {
                largestRegret = TLanes.Max(largestRegret, TRegret.Load(block.Regrets, i));
                largestProbability = TLanes.Max(largestProbability, TLanes.Load(strategy.Start + i));
            }

            for (nint i = lane; i < end; i += lanes)
            {
                TLanes ratio = TLanes.Load(strategy.Start + i) / largestProbability;
                TLanes regret = TPotential.RegretFor(potential, ratio, largestRegret, StepSize(block, lane));
                TRegret.Store(block.Regrets, i, regret, TRegret.Rounding(Dither.Nearest));
                TMemory.Store(block.Remembered, i, default, TMemory.Rounding(Dither.Nearest));
            }
        }
    }

    /// <summary>How many numbers the fit takes.</summary>
    [MethodImpl(Jit.Inline)]
    private static nint FitLength(nint lanes)
    {
        if (TPrediction.FitScope == FitScope.Lane) return FitSums * lanes;
        return TPrediction.FitScope == FitScope.Block ? FitSums : 0;
    }

    [MethodImpl(Jit.Inline)]
    private static bool RefitsBlock(in Round round) => TPrediction.FitScope == FitScope.Block && round.Refits;

    /// <summary>value − m.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes LessPrediction(TLanes value, TLanes remembered, TLanes predictionWeight) =>
        TPrediction.Predicts ? value - (predictionWeight * remembered) : value;

    /// <summary>The whole factor on what is remembered, for one vector of learners.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes LanePredictionWeight(in Block block, TLanes blockWeight, nint lane, nint lanes)
    {
        if (TPrediction.FitScope != FitScope.Lane) return blockWeight;

        var fitNumerator = TLanes.Load(block.Fit + lane);
        var fitDenominator = TLanes.Load(block.Fit + lanes + lane);
        return blockWeight * FittedPrediction.Lambda(fitNumerator, fitDenominator);
    }

    /// <summary>The factor on what is remembered, apart from a λ that each lane fits for itself.</summary>
    [MethodImpl(Jit.Inline)]
    private T BlockPredictionWeight(in Block block) => TPrediction.FitScope == FitScope.Block
        ? SharedFitPrediction.PredictionWeight(ruleWeight, block.Fit[0], block.Fit[1])
        : ruleWeight;

    [MethodImpl(Jit.Inline)]
    private TLanes StepSize(in Block block, nint lane) =>
        TPotential.UsesStepSize ? stepSchedule.Current(TLanes.Load(block.StepSizes + lane)) : default;

    [MethodImpl(Jit.Inline)]
    private void AdvanceStepSize(in Block block, nint lane, TLanes predictionError)
    {
        if (stepSchedule.IsConstant) return;

        T* stored = block.StepSizes + lane;
        TLanes.Store(stored, stepSchedule.Next(TLanes.Load(stored), predictionError));
    }

    /// <summary>
    /// The parts of a block's state, in the order that memory and checkpoints hold them. A part that the rule does not
    /// need is empty. The index of an action's cell is action × lanes + lane.
    /// </summary>
    private readonly struct Block
    {
        /// <summary>R, a row for each action.</summary>
        public readonly byte* Regrets;

        /// <summary>What the prediction remembers, a row for each action.</summary>
        public readonly byte* Remembered;

        /// <summary>The two sums of a fitted λ: a row each or, where the block shares one λ, a number each.</summary>
        public readonly T* Fit;

        /// <summary>η, one row.</summary>
        public readonly T* StepSizes;

        [MethodImpl(Jit.Inline)]
        public Block(byte* state, nint actions, nint lanes)
        {
            Regrets = state;
            Remembered = Regrets + (actions * lanes * TRegret.Bytes);
            Fit = (T*)(Remembered + (actions * lanes * TMemory.Bytes));
            StepSizes = Fit + FitLength(lanes);
        }

        /// <summary>z = R + m.</summary>
        [MethodImpl(Jit.Inline)]
        public TLanes PredictedRegret(nint index, TLanes predictionWeight)
        {
            TLanes regret = TRegret.Load(Regrets, index);
            if (!TPrediction.Predicts) return regret;
            return TLanes.MultiplyAdd(predictionWeight, TMemory.Load(Remembered, index), regret);
        }
    }

    /// <summary>Adds a round's changes in regret to a block, and gathers the round's terms of the fit.</summary>
    private struct Updater
    {
        private TLanes keepPositive;
        private TLanes keepNegative;
        private TLanes decay;
        private TLanes rounding;
        private TLanes fitNumerator;
        private TLanes fitDenominator;

        /// <summary>A constructor would build a copy on the stack first.</summary>
        [MethodImpl(Jit.Inline)]
        public static void Start(out Updater updater, in Round round, T decay)
        {
            updater.keepPositive = TLanes.Constant(round.KeepPositive);
            updater.keepNegative = TLanes.Constant(round.KeepNegative);
            updater.decay = TLanes.All(decay);
            updater.rounding = TRegret.Rounding(round.Dither);
            updater.fitNumerator = default;
            updater.fitDenominator = default;
        }

        /// <summary>Adds one action's change in regret, and returns what was remembered of it before.</summary>
        [MethodImpl(Jit.Inline)]
        public TLanes Add<TUpdate, TFit>(in Block block, nint index, TLanes change)
            where TUpdate : struct, IRegretUpdate
            where TFit : struct, IFit
        {
            TLanes regret = TRegret.Load(block.Regrets, index);
            TLanes remembered = TMemory.Load(block.Remembered, index);
            TFit.AddToFit(regret, remembered, change, ref fitNumerator, ref fitDenominator);
            if (TPrediction.Predicts)
            {
                TLanes toRemember = TPrediction.Remember(remembered, change, decay);
                TMemory.Store(block.Remembered, index, toRemember, TMemory.Rounding(Dither.Nearest));
            }
            TRegret.Store(block.Regrets, index, TUpdate.Keep(regret + change, keepPositive, keepNegative), rounding);
            return remembered;
        }

        /// <summary>Moves the gathered terms into the fits of one vector of learners.</summary>
        [MethodImpl(Jit.Inline)]
        public void RefitLanes(in Block block, nint lane, nint lanes)
        {
            T* numerators = block.Fit + lane;
            T* denominators = numerators + lanes;
            TLanes.Store(numerators, FittedPrediction.Refit(TLanes.Load(numerators), fitNumerator, decay));
            TLanes.Store(denominators, FittedPrediction.Refit(TLanes.Load(denominators), fitDenominator, decay));
            fitNumerator = default;
            fitDenominator = default;
        }

        /// <summary>Adds the terms gathered from all lanes to the fit that they share.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly void RefitBlock(in Block block, T blockDecay) =>
            SharedFitPrediction.Refit(ref block.Fit[0], ref block.Fit[1], fitNumerator, fitDenominator, blockDecay);
    }
}
