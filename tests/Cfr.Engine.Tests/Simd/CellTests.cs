using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;
using ShortCell = Cfr.Engine.Simd.Cells.PositiveCell<float, Cfr.Engine.Simd.Lanes128<float>>;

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
        Lanes128<float> rounding = SignedCell<ushort, Lanes128<float>>.Rounding(new Dither(uint.MaxValue));
        SignedCell<ushort, Lanes128<float>>.Store(cells, index: 0, Lanes128<float>.All(-1000), rounding);
        Lanes128<float> loaded = SignedCell<ushort, Lanes128<float>>.Load(cells, index: 0);
        Assert.InRange(loaded.Raw[0], -2, -1.99);
    }

    // At 0.5 a cell's step is 2⁻¹², which is 24 times the increment.
    [Fact]
    public void Increments_far_below_a_step_add_up_with_a_dither()
    {
        const int Updates = 20_000;
        const float Increment = 1e-5f;
        Assert.Equal(0.5, AddRepeatedly(0.5f, Increment, Updates, _ => Dither.Nearest), 1e-3);
        Assert.Equal(0.5 + (Updates * Increment), AddRepeatedly(0.5f, Increment, Updates, Dither.Of), 2e-3);
    }

    [Fact]
    public void A_dither_leaves_a_stored_number_as_it_is() =>
        AnyNumber.ForAll(50, number =>
        {
            float stored = AddRepeatedly(Math.Abs(number), increment: 0, updates: 0, Dither.Of);
            Assert.Equal(stored, AddRepeatedly(stored, increment: 0, updates: 500, Dither.Of));
        });

    private static float AddRepeatedly(float start, float increment, int updates, Func<long, Dither> ditherOf)
    {
        byte* cells = stackalloc byte[Lanes];
        ShortCell.Store(cells, index: 0, Lanes128<float>.All(start), ShortCell.Rounding(Dither.Nearest));
        for (int update = 1; update <= updates; update++)
        {
            Lanes128<float> sum = ShortCell.Load(cells, index: 0) + Lanes128<float>.All(increment);
            ShortCell.Store(cells, index: 0, sum, ShortCell.Rounding(ditherOf(update)));
        }
        return ShortCell.Load(cells, index: 0).Raw[0];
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
                TCell.Store(table, i, TLanes.Load(source + i), TCell.Rounding(Dither.Nearest));
            for (int i = 0; i < numbers.Length; i += TLanes.Count)
                TLanes.Store(target + i, TCell.Load(table, i));
        }

        double Tolerance(float number) => number == 0 ? 0 : relativeError * (Math.Abs(number) + Floor);
        Assert.Equal(numbers, loaded, (expected, actual) => Math.Abs(expected - actual) <= Tolerance(expected));
        return cells;
    }
}
