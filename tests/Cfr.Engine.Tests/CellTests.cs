using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Tests;

public unsafe class CellTests
{
    /// <summary>The floats in the widest vector.</summary>
    private const int Lanes = 16;

    /// <summary>Below 2⁻³¹ a short cell's precision is absolute, not relative.</summary>
    private static readonly double Floor = Math.Pow(2, -31);

    /// <summary>Numbers of either sign, spread over the octaves that a short cell covers.</summary>
    private static readonly Gen<float> AnyNumber = Gen.Select(
        Gen.Double[-30, 0.9], Gen.Bool, (octave, isPositive) => (float)Math.Pow(2, octave) * (isPositive ? 1 : -1));

    [Fact]
    public void Every_width_stores_the_same_bytes_to_the_promised_precision() =>
        AnyNumber.Array[Lanes].ForAll(200, numbers =>
        {
            // Zero must come back exactly.
            numbers[3] = 0;
            byte[] narrowest = StoreInEveryCell<Lanes128<float>>(numbers);
            Assert.Equal(narrowest, StoreInEveryCell<Lanes256<float>>(numbers));
            Assert.Equal(narrowest, StoreInEveryCell<Lanes512<float>>(numbers));
        });

    [Fact]
    public void A_number_past_the_top_stays_at_the_top()
    {
        byte* cells = stackalloc byte[Lanes];
        SignedCell<ushort, Lanes128<float>>.Store(cells, index: 0, Lanes128<float>.All(-1000));
        Lanes128<float> loaded = SignedCell<ushort, Lanes128<float>>.Load(cells, index: 0);
        Assert.InRange(loaded.Raw[0], -2, -1.99);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(100)]
    public void Blending_weighs_rounds_by_their_power_and_stays_below_1(double gamma)
    {
        const int EarlierRound = 2000;
        const int LastRound = 3000;
        double sum = 0;
        double earlierWeight = 0;
        for (int t = 1; t <= LastRound; t++)
        {
            var blend = Blend.Of(gamma, t);
            sum = (blend.Keep * sum) + blend.Add;
            earlierWeight = t == EarlierRound ? blend.Add : blend.Keep * earlierWeight;
            Assert.InRange(sum, 0.02, 1);
        }

        double ratio = earlierWeight / Blend.Of(gamma, LastRound).Add;
        double expectedRatio = Math.Pow((double)EarlierRound / LastRound, gamma);
        Assert.Equal(1, ratio / expectedRatio, 1e-5);
    }

    private static byte[] StoreInEveryCell<TLanes>(float[] numbers)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        float[] sizes = Array.ConvertAll(numbers, Math.Abs);
        return
        [
            .. RoundTrip<TLanes, HalfCell<TLanes>>(numbers, relativeError: 1.0 / 128),
            .. RoundTrip<TLanes, PositiveCell<float, TLanes>>(sizes, relativeError: 1.0 / 4000),
            .. RoundTrip<TLanes, SignedCell<ushort, TLanes>>(numbers, relativeError: 1.0 / 2000),
            .. RoundTrip<TLanes, SignedCell<byte, TLanes>>(numbers, relativeError: 1.0 / 8),
        ];
    }

    /// <summary>Checks that the numbers load as they were stored, and returns the stored bytes.</summary>
    private static byte[] RoundTrip<TLanes, TCell>(float[] numbers, double relativeError)
        where TLanes : unmanaged, ILanes<TLanes, float>
        where TCell : ICell<TLanes>
    {
        byte[] cells = new byte[numbers.Length * TCell.Bytes];
        float[] loaded = new float[numbers.Length];
        fixed (byte* table = cells)
        fixed (float* source = numbers, target = loaded)
        {
            for (int i = 0; i < numbers.Length; i += TLanes.Count)
                TCell.Store(table, i, TLanes.Load(source + i));
            for (int i = 0; i < numbers.Length; i += TLanes.Count)
                TLanes.Store(target + i, TCell.Load(table, i));
        }

        double Tolerance(float number) => number == 0 ? 0 : relativeError * (Math.Abs(number) + Floor);
        Assert.Equal(numbers, loaded, (expected, actual) => Math.Abs(expected - actual) <= Tolerance(expected));
        return cells;
    }
}
