using System.Globalization;
using System.Numerics;
using Cfr.Engine.Minimizers.Potentials;
using Cfr.Engine.Minimizers.Predictions;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>A value of the setting <c>potential</c>, and the struct that it stands for.</summary>
/// <param name="Key">The value as it is written, in lower case. Checkpoints hold it.</param>
internal abstract record PotentialChoice(string Key)
{
    /// <summary>The potentials that are chosen by name. A new one needs its struct and a line here.</summary>
    public static IReadOnlyList<PotentialChoice> Named { get; } =
    [
        Of("exp", new ExponentialPotential()),
    ];

    /// <inheritdoc cref="IPotential{TSelf}.UsesStepSize"/>
    public abstract bool UsesStepSize { get; }

    public abstract IRegretBound Bound { get; }

    /// <summary>The potential of this name, if there is one.</summary>
    public static PotentialChoice? Find(string key) => Named.FirstOrDefault(choice => choice.Key == key);

    /// <summary>
    /// The polynomial potential of a power. The kernels have faster structs for 2 and 3. The online learners take the
    /// general one at every power, as the faster ones round differently and can overflow on unscaled losses.
    /// </summary>
    public static PotentialChoice Polynomial(double p)
    {
        string key = p.ToString(CultureInfo.InvariantCulture);
        var general = new PolynomialPotential(p);
        return p switch
        {
            2 => new Structs<QuadraticPotential, PolynomialPotential>(key, default, general),
            3 => new Structs<CubicPotential, PolynomialPotential>(key, default, general),
            _ => Of(key, general),
        };
    }

    /// <summary>Writes ∇F at one point, which the caller has already multiplied by its step size.</summary>
    public abstract void Gradient(ReadOnlySpan<double> point, Span<double> gradient);

    /// <summary>The kernel for external regret with this potential.</summary>
    public abstract Kernel<T> CreateKernel<T, TLanes, TRegret, TMemory, TPrediction>(Rule rule)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T>
        where TRegret : struct, ICell<TLanes>
        where TMemory : struct, ICell<TLanes>
        where TPrediction : struct, IPrediction;

    private static Structs<TPotential, TPotential> Of<TPotential>(string key, TPotential potential)
        where TPotential : struct, IPotential<TPotential>, IRegretBound => new(key, potential, potential);

    private sealed record Structs<TInKernels, TOnline>(string Key, TInKernels InKernels, TOnline Online)
        : PotentialChoice(Key)
        where TInKernels : struct, IPotential<TInKernels>
        where TOnline : struct, IPotential<TOnline>, IRegretBound
    {
        public override bool UsesStepSize => TOnline.UsesStepSize;

        public override IRegretBound Bound => Online;

        public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient)
        {
            double largest = VectorMath.Max(point);
            for (int i = 0; i < point.Length; i++)
                gradient[i] = Online.Gradient<Scalar<double>>(point[i], largest, step: 1.0).Value;
        }

        public override Kernel<T> CreateKernel<T, TLanes, TRegret, TMemory, TPrediction>(Rule rule) =>
            new HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction, TInKernels>(rule, InKernels);
    }
}
