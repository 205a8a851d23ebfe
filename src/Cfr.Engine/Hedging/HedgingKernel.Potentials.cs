using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.Hedging;

// The potentials other than p = 2. Powers and exponentials are taken relative to a lane's largest R + m, so none can overflow.
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction>
{
    private readonly double potential = rule.Potential;
    private readonly Step step = rule.Step;

    // 1/η₁². Beyond these bounds a step is as good as 0 or infinite, and the clock could overflow.
    private readonly T firstClock = T.CreateTruncating(typeof(T) == typeof(float) ? Math.Clamp(Math.Pow(rule.Eta, -2), 1e-30, 1e25) : Math.Clamp(Math.Pow(rule.Eta, -2), 1e-250, 1e250));

    private bool IsExponential { [MethodImpl(Jit.Inline)] get => potential == Rule.Exponential; }

    [MethodImpl(Jit.Inline)]
    private static TLanes Prediction(byte* remembered, nint i, TLanes trust) => Predicts ? trust * TMemory.Load(remembered, i) : default;

    /// <summary>R + m.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes Outlook(byte* regrets, byte* remembered, nint i, TLanes trust) =>
        Predicts ? TLanes.MultiplyAdd(trust, TMemory.Load(remembered, i), TRegret.Load(regrets, i)) : TRegret.Load(regrets, i);

    /// <summary>(z⁺)², scaled up so that the square of a small regret is not taken for nothing.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes Square(TLanes outlook)
    {
        TLanes scaled = TLanes.Max(outlook, default) * RowMath<T, TLanes>.All(typeof(T) == typeof(float) ? 1L << 30 : 1L << 62);
        return scaled * scaled;
    }

    /// <summary>The last row of a state with an exponential potential: what the rounds have added to 1/η².</summary>
    [MethodImpl(Jit.Inline)]
    private static T* Clock(byte* state, nint actions, nint lanes) => (T*)(state + LearningBytes(actions, lanes));

    /// <summary>Replaces the R + m of two actions with their exponentials, of which the larger is 1.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Soften(ref TLanes first, ref TLanes second, TLanes step)
    {
        TLanes lead = first - second, one = TLanes.All(T.One), lesser = RowMath<T, TLanes>.Exp(TLanes.Min(lead, second - first) * step);
        first = TLanes.IfGreater(lead, default, one, lesser);
        second = TLanes.IfGreater(lead, default, lesser, one);
    }

    /// <summary>All three schedules are η = 1/√(1/η₁² + clock); they differ in what a round adds to the clock.</summary>
    [MethodImpl(Jit.Inline)]
    private TLanes StepAt(T* clock) => TLanes.All(T.One) / TLanes.Sqrt(TLanes.All(firstClock) + TLanes.Load(clock));

    [MethodImpl(Jit.Inline)]
    private void Advance(T* clock, TLanes error)
    {
        error = TLanes.IfGreater(error, TLanes.All(RowMath<T, TLanes>.Tiny), error);
        TLanes.Store(clock, TLanes.Load(clock) + (step == Step.Adaptive ? error * error : TLanes.All(step == Step.Sqrt ? firstClock : T.Zero)));
    }

    [MethodImpl(Jit.Hot)]
    private void DecideByPotential(byte* regrets, Rows<T> strategy)
    {
        if (IsExponential) DecideByPotential<Exponential>(regrets, strategy);
        else if (potential == 3) DecideByPotential<Cubic>(regrets, strategy);
        else DecideByPotential<AnyPower>(regrets, strategy);
    }

    [MethodImpl(Jit.Hot)]
    private void DecideByPotential<TPotential>(byte* regrets, Rows<T> strategy)
        where TPotential : struct
    {
        nint lanes = strategy.Lanes, end = strategy.Count * lanes;
        byte* remembered = regrets + (end * TRegret.Bytes);
        T* fit = (T*)(remembered + (end * TMemory.Bytes)), clock = Clock(regrets, strategy.Count, lanes), played = strategy.Start;
        TLanes fullTrust = SharedTrust(fit), one = TLanes.All(T.One), tiny = TLanes.All(RowMath<T, TLanes>.Tiny);
        TLanes even = TLanes.All(T.One / T.CreateTruncating(strategy.Count)), power = RowMath<T, TLanes>.All(potential - 1);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes trust = Trust(fullTrust, fit, lane, lanes), largest = TLanes.All(T.NegativeInfinity), total = default;
            if (typeof(TPotential) == typeof(Exponential) && strategy.Count == 2)
            {
                TLanes first = Outlook(regrets, remembered, lane, trust), second = Outlook(regrets, remembered, lane + lanes, trust);
                Soften(ref first, ref second, StepAt(clock + lane));
                total = one / (first + second);
                TLanes.Store(played + lane, first * total);
                TLanes.Store(played + lane + lanes, second * total);
                continue;
            }
            for (nint i = lane; i < end && typeof(TPotential) != typeof(Cubic); i += lanes) largest = TLanes.Max(largest, Outlook(regrets, remembered, i, trust));
            TLanes scale = typeof(TPotential) == typeof(Exponential) ? StepAt(clock + lane) : default;
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes hope = Outlook(regrets, remembered, i, trust);
                TLanes gradient = typeof(TPotential) == typeof(Exponential) ? RowMath<T, TLanes>.Exp((hope - largest) * scale)
                    : typeof(TPotential) == typeof(Cubic) ? Square(hope)
                    : TLanes.IfGreater(hope, tiny, RowMath<T, TLanes>.Exp(power * TLanes.Log(TLanes.Max(hope, tiny) / TLanes.Max(largest, tiny))));
                TLanes.Store(played + i, gradient);
                total += gradient;
            }
            TLanes fill = TLanes.UnlessGreater(total, tiny, even);
            scale = TLanes.IfGreater(total, tiny, one / total);
            for (nint i = lane; i < end; i += lanes) TLanes.Store(played + i, TLanes.MultiplyAdd(TLanes.Load(played + i), scale, fill));
        }
    }

    /// <summary>Moves the step size on by one round. It must see the prediction before the round replaces it.</summary>
    [MethodImpl(Jit.Hot)]
    private void Tick(byte* regrets, Rows<T> values, T* played)
    {
        nint lanes = values.Lanes, end = values.Count * lanes;
        byte* remembered = regrets + (end * TRegret.Bytes);
        T* fit = (T*)(remembered + (end * TMemory.Bytes)), clock = Clock(regrets, values.Count, lanes), seen = values.Start;
        TLanes fullTrust = SharedTrust(fit);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes trust = Trust(fullTrust, fit, lane, lanes), expected = default, highest = TLanes.All(T.NegativeInfinity), lowest = TLanes.All(T.PositiveInfinity);
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes value = TLanes.Load(seen + i), unforeseen = value - Prediction(remembered, i, trust);
                expected = TLanes.MultiplyAdd(value, TLanes.Load(played + i), expected);
                highest = TLanes.Max(highest, unforeseen);
                lowest = TLanes.Min(lowest, unforeseen);
            }
            Advance(clock + lane, TLanes.Max(highest - expected, expected - lowest));
        }
    }
}
