using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// The step size η of a potential that has one. Each learner stores its own, which is 0 before its first round.
/// </summary>
internal readonly struct StepSchedule<T, TLanes>(Rule rule)
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    private readonly Step kind = rule.Step;

    // Beyond these bounds a step is as good as 0 or infinite, and its square could overflow.
    private readonly T firstStep = T.CreateTruncating(typeof(T) == typeof(float)
        ? Math.Clamp(rule.Eta, 1e-15, 1e15)
        : Math.Clamp(rule.Eta, 1e-125, 1e125));

    /// <summary>Whether η stays η₁, so that nothing need be stored.</summary>
    public bool IsConstant
    {
        [MethodImpl(Jit.Inline)]
        get => kind == Step.Constant;
    }

    [MethodImpl(Jit.Inline)]
    public TLanes Current(TLanes stored) => TLanes.IfGreater(stored, default, stored, TLanes.All(firstStep));

    /// <summary>
    /// η after a round. The adaptive schedule adds the square of the error ‖s − m‖∞ to 1/η², and the square-root
    /// schedule adds 1/η₁².
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public TLanes Next(TLanes stored, TLanes predictionError)
    {
        TLanes step = Current(stored);
        TLanes growth = step * (kind == Step.Adaptive ? predictionError : TLanes.All(T.One / firstStep));
        return step / TLanes.Sqrt(TLanes.MultiplyAdd(growth, growth, TLanes.All(T.One)));
    }
}

/// <summary>
/// η in closed form, for learners that keep the sum of their squared errors. <see cref="StepSchedule{T, TLanes}"/> has
/// the same schedules as a recurrence, because a kernel stores only η, but that rounds differently.
/// </summary>
internal static class ClosedFormSteps
{
    /// <summary>η in round t, where <paramref name="squaredErrors"/> is Σ ‖s − m‖∞² over the rounds before.</summary>
    public static double StepSize(this Rule rule, long t, double squaredErrors) => rule.Step switch
    {
        Step.Adaptive => 1 / Math.Sqrt((1 / (rule.Eta * rule.Eta)) + squaredErrors),
        Step.Sqrt => rule.Eta / Math.Sqrt(t),
        _ => rule.Eta,
    };
}
