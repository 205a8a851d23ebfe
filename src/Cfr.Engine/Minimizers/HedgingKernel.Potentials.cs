using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

// The potentials other than p = 2. Powers and exponentials are taken relative to a lane's largest R + m, so none can overflow.
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction>
{
    private readonly double potential = rule.Potential;
    private readonly Step step = rule.Step;

    // Beyond these bounds a step is as good as 0 or infinite, and its square could overflow.
    private readonly T firstStep = T.CreateTruncating(typeof(T) == typeof(float) ? Math.Clamp(rule.Eta, 1e-15, 1e15) : Math.Clamp(rule.Eta, 1e-125, 1e125));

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

    /// <summary>The last row of a state with an exponential potential: each lane's step size, or 0 before its first round.</summary>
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

    /// <summary>The same for three, which takes two exponentials: that of the lesser of the first two, and that of the lesser of the rest.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Soften(ref TLanes first, ref TLanes second, ref TLanes third, TLanes step)
    {
        var better = TLanes.Max(first, second);
        Soften(ref first, ref second, step);
        Soften(ref better, ref third, step);
        first *= better;
        second *= better;
    }

    [MethodImpl(Jit.Inline)]
    private TLanes StepAt(T* clock) => TLanes.IfGreater(TLanes.Load(clock), default, TLanes.Load(clock), TLanes.All(firstStep));

    /// <summary>A round adds its squared error to 1/η², or 1/η₁² on the square-root schedule.</summary>
    [MethodImpl(Jit.Inline)]
    private void Advance(T* clock, TLanes error)
    {
        if (step == Step.Constant) return;
        TLanes old = StepAt(clock), growth = old * (step == Step.Adaptive ? error : TLanes.All(T.One / firstStep));
        TLanes.Store(clock, old / TLanes.Sqrt(TLanes.MultiplyAdd(growth, growth, TLanes.All(T.One))));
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
