using System.Diagnostics;
using System.Numerics;
using Cfr.Engine.Minimizers.Predictions;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// The learning rule over a block of learners, one to a lane, that all have the same number of actions.
/// The caller owns a block's state, which it clears and then passes to <see cref="Initialise"/>.
/// </summary>
internal abstract class Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The most actions that <see cref="DecideAndSpread"/> and <see cref="DecideAndObserve"/> take.</summary>
    public virtual int MaxFusedActions => 0;

    /// <summary>
    /// The size of a block's state. With whole cells, it is rows of <typeparamref name="T"/>, one entry a lane.
    /// </summary>
    public abstract long StateBytes(int actions, int lanes);

    /// <summary>Writes the first state of a cleared block. The built-in rule starts from zeros.</summary>
    public virtual void Initialise(Rows<byte> state, int actions, int lanes)
    {
    }

    /// <summary>One learner's regrets. The unit is what turns the values that it has seen into payoffs.</summary>
    public abstract double[] ReadRegrets(Rows<byte> state, int actions, int lanes, int lane, double unit);

    /// <summary>What a user's minimizer or predictor keeps for one learner.</summary>
    public virtual double[] ReadOwnState(Rows<byte> state, int actions, int lanes, int lane) => [];

    /// <summary>
    /// Moves the state of a block's first <paramref name="used"/> lanes to or from a checkpoint, row by row.
    /// </summary>
    public abstract void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used);

    /// <summary>
    /// Writes a block's state as plain numbers: a row of regret for each action, a row of what is remembered of each,
    /// and a row that starts with the sums of a shared fit. Only a kernel for a rule that
    /// <see cref="Rule.SuitsShortCells"/> can.
    /// </summary>
    public virtual void ReadState(Rows<byte> state, Rows<T> numbers) => throw new UnreachableException();

    /// <summary>The reverse of <see cref="ReadState"/>.</summary>
    public virtual void WriteState(Rows<T> numbers, Rows<byte> state) => throw new UnreachableException();

    /// <summary>
    /// Gives each learner regrets with which it plays this strategy next, and clears its prediction. The largest regret
    /// keeps its size. A learner of internal or swap regret stays as it is.
    /// </summary>
    public virtual void SetRegretsToPlay(Rows<byte> state, Rows<T> strategy)
    {
    }

    /// <summary>Writes what each learner plays next: x ∝ ∇F(η(R + m)).</summary>
    public abstract void Decide(Rows<byte> state, Rows<T> strategy);

    /// <summary>Updates each learner with its action values, and writes what its strategy earned, ⟨v, x⟩.</summary>
    public abstract void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned);

    /// <summary>Decides, and writes reach[a] = parent × x[a].</summary>
    public virtual void DecideAndSpread(Rows<byte> state, Rows<T> parent, Rows<T> reach) =>
        throw new UnreachableException();

    /// <summary>
    /// Decides and observes. If the rule <see cref="Rule.UsesStepSize"/>, each lane learns from its values times its
    /// entry in the one row of <paramref name="valueScales"/>. Otherwise that row may be <c>default</c>.
    /// </summary>
    public virtual void DecideAndObserve(
        in Round round, Rows<byte> state, Rows<T> values, Rows<T> earned, Rows<T> valueScales) =>
        throw new UnreachableException();
}

/// <summary>Makes the kernel for a rule.</summary>
internal static class Kernel
{
    /// <summary>The kernel that keeps every number in full and fits a λ for each learner.</summary>
    public static Kernel<T> Exact<T, TLanes>(Rule rule)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T> =>
        Create<T, TLanes, WholeCell<T, TLanes>, WholeCell<T, TLanes>>(rule, FitScope.Lane);

    /// <summary>
    /// The kernel for 32- or 16-bit tables. Its predictions take half those bits and a block shares one λ, which the
    /// bounds allow, as they hold for any prediction.
    /// </summary>
    public static Kernel<float> Compact<TLanes>(Rule rule, int precision)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (precision == 32)
            return Create<float, TLanes, WholeCell<float, TLanes>, HalfCell<TLanes>>(rule, FitScope.Block);

        // Clipped regret needs no sign, which leaves one more bit for its fraction.
        if (rule.Plus)
            return Create<float, TLanes, PositiveCell<float, TLanes>, SignedCell<byte, TLanes>>(rule, FitScope.Block);
        return Create<float, TLanes, SignedCell<ushort, TLanes>, SignedCell<byte, TLanes>>(rule, FitScope.Block);
    }

    private static Kernel<T> Create<T, TLanes, TRegret, TMemory>(Rule rule, FitScope fitScope)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T>
        where TRegret : struct, ICell<TLanes>
        where TMemory : struct, ICell<TLanes>
    {
        var prediction = PredictionChoice.Of(rule.Prediction, fitScope);
        Kernel<T> external = prediction.CreateKernel<T, TLanes, TRegret, TMemory>(rule);
        return rule.Phi switch
        {
            Phi.Internal => new InternalRegretKernel<T, TLanes>(external),
            Phi.Swap => new SwapRegretKernel<T, TLanes>(external),
            _ => external,
        };
    }
}
