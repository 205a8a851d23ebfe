using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Tests;

public unsafe class CellTests
{
    [Fact]
    public void Every_width_stores_the_same_bytes_to_the_promised_precision() => Gen.Select(Gen.Double[-30, 0.9], Gen.Bool).Array[16].ForAll(200, sample =>
    {
        float[] numbers = [.. sample.Select(item => (float)Math.Pow(2, item.Item1) * (item.Item2 ? 1 : -1))];
        numbers[3] = 0;
        byte[] narrow = Store<Lanes128<float>>(numbers);
        Assert.Equal(narrow, Store<Lanes256<float>>(numbers));
        Assert.Equal(narrow, Store<Lanes512<float>>(numbers));
    });

    [Fact]
    public void A_number_past_the_top_stays_at_the_top()
    {
        byte* cells = stackalloc byte[16];
        SignedCell<ushort, Lanes128<float>>.Store(cells, 0, Lanes128<float>.All(-1000));
        Assert.InRange(SignedCell<ushort, Lanes128<float>>.Load(cells, 0).Raw[0], -2, -1.99);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(100)]
    public void Blending_weighs_rounds_by_their_power_and_stays_below_1(double gamma)
    {
        (double sum, double first) = (0, 0);
        for (int t = 1; t <= 3000; t++)
        {
            var blend = Blend.Of(gamma, t);
            (sum, first) = ((blend.Keep * sum) + blend.Add, t == 2000 ? blend.Add : blend.Keep * first);
            Assert.InRange(sum, 0.02, 1);
        }
        Assert.Equal(1, first / Blend.Of(gamma, 3000).Add / Math.Pow(2.0 / 3, gamma), 1e-5);
    }

    private static byte[] Store<TLanes>(float[] numbers)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        [
            .. RoundTrip<TLanes, HalfCell<TLanes>>(numbers, 1.0 / 128),
            .. RoundTrip<TLanes, PositiveCell<float, TLanes>>([.. numbers.Select(Math.Abs)], 1.0 / 4000),
            .. RoundTrip<TLanes, SignedCell<ushort, TLanes>>(numbers, 1.0 / 2000),
            .. RoundTrip<TLanes, SignedCell<byte, TLanes>>(numbers, 1.0 / 8),
        ];

    private static byte[] RoundTrip<TLanes, TCell>(float[] numbers, double share)
        where TLanes : unmanaged, ILanes<TLanes, float>
        where TCell : ICell<TLanes>
    {
        (byte[] cells, float[] loaded) = (new byte[numbers.Length * TCell.Bytes], new float[numbers.Length]);
        fixed (byte* table = cells)
        fixed (float* from = numbers, to = loaded)
        {
            for (int i = 0; i < numbers.Length; i += TLanes.Count) TCell.Store(table, i, TLanes.Load(from + i));
            for (int i = 0; i < numbers.Length; i += TLanes.Count) TLanes.Store(to + i, TCell.Load(table, i));
        }
        Assert.Equal(numbers, loaded, (left, right) => Math.Abs(left - right) <= (left == 0 ? 0 : share * (Math.Abs(left) + Math.Pow(2, -31))));
        return cells;
    }
}
