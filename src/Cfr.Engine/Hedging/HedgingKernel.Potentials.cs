using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.Hedging;

// The potentials other than p = 2. Each works relative to a lane's largest R + m, so that no power can overflow.
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction>
{
    private readonly double potential = rule.Potential;
    private readonly Step step = rule.Step;

    // Beyond these bounds a step is as good as 0 or infinite, and its square would not be a number.
    private readonly T firstStep = T.Clamp(T.CreateSaturating(rule.Eta), RowMath<T, TLanes>.Tiny, T.One / RowMath<T, TLanes>.Tiny);

    private bool IsExponential { [MethodImpl(Jit.Inline)] get => potential == Rule.Exponential; }

    /// <summary>eˣ for x ≤ 0, and 0 where that would be tiny.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes Decay(TLanes exponent)
    {
        var least = TLanes.All(T.CreateTruncating(typeof(T) == typeof(float) ? -40 : -270));
        return TLanes.IfGreater(exponent, least, TLanes.Exp(TLanes.Max(exponent, least)));
    }

    [MethodImpl(Jit.Inline)]
    private static TLanes Prediction(byte* remembered, nint i, TLanes trust) => Predicts ? trust * TMemory.Load(remembered, i) : default;

    /// <summary>The last row of a state with an exponential potential: the squared errors so far, or the rounds.</summary>
    [MethodImpl(Jit.Inline)]
    private static T* Clock(byte* state, nint actions, nint lanes) => (T*)(state + LearningBytes(actions, lanes));

    [MethodImpl(Jit.Hot)]
    private void DecideByPotential(byte* regrets, Rows<T> strategy)
    {
        nint lanes = strategy.Lanes, end = strategy.Count * lanes;
        byte* remembered = regrets + (end * TRegret.Bytes);
        T* fit = (T*)(remembered + (end * TMemory.Bytes)), clock = Clock(regrets, strategy.Count, lanes), played = strategy.Start;
        TLanes fullTrust = SharedTrust(fit), one = TLanes.All(T.One), first = TLanes.All(firstStep), tiny = TLanes.All(RowMath<T, TLanes>.Tiny);
        TLanes actions = TLanes.All(T.CreateTruncating(strategy.Count)), power = TLanes.All(T.CreateSaturating(IsExponential ? 0 : potential - 1));
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes trust = Trust(fullTrust, fit, lane, lanes), largest = TLanes.All(T.NegativeInfinity), total = default;
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes hope = TRegret.Load(regrets, i) + Prediction(remembered, i, trust);
                TLanes.Store(played + i, hope);
                largest = TLanes.Max(largest, hope);
            }
            TLanes scale = !IsExponential ? TLanes.IfGreater(largest, tiny, one / largest)
                : step == Step.Adaptive ? one / TLanes.Sqrt((one / (first * first)) + TLanes.Load(clock + lane))
                : first / TLanes.Sqrt(one + TLanes.Load(clock + lane));
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes hope = TLanes.Load(played + i), share = hope * scale;
                TLanes gradient = IsExponential ? Decay((hope - largest) * scale)
                    : TLanes.IfGreater(share, tiny, potential == 3 ? share * share : Decay(power * TLanes.Log(TLanes.Max(TLanes.Min(hope / largest, one), tiny))));
                TLanes.Store(played + i, gradient);
                total += gradient;
            }
            RowMath<T, TLanes>.Divide(played, played, lane, lanes, end, total, actions);
        }
    }

    /// <summary>Moves the step size on by one round. It must see the prediction before the round replaces it.</summary>
    [MethodImpl(Jit.Hot)]
    private void Tick(byte* regrets, Rows<T> values, T* played)
    {
        nint lanes = values.Lanes, end = values.Count * lanes;
        byte* remembered = regrets + (end * TRegret.Bytes);
        T* fit = (T*)(remembered + (end * TMemory.Bytes)), clock = Clock(regrets, values.Count, lanes), seen = values.Start;
        TLanes fullTrust = SharedTrust(fit), tiny = TLanes.All(RowMath<T, TLanes>.Tiny);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes error = step == Step.Sqrt ? TLanes.All(T.One) : default;
            if (step == Step.Adaptive)
            {
                TLanes trust = Trust(fullTrust, fit, lane, lanes), expected = default;
                for (nint i = lane; i < end; i += lanes) expected = TLanes.MultiplyAdd(TLanes.Load(seen + i), TLanes.Load(played + i), expected);
                for (nint i = lane; i < end; i += lanes) error = TLanes.Max(error, TLanes.Abs(TLanes.Load(seen + i) - expected - Prediction(remembered, i, trust)));
                error = TLanes.IfGreater(error, tiny, error);
            }
            TLanes.Store(clock + lane, TLanes.MultiplyAdd(error, error, TLanes.Load(clock + lane)));
        }
    }
}
