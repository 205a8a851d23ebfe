using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Terminals;

internal static class Batch
{
    public const int MostWidth = 16;
}

/// <summary>
/// One hand's numbers at several nodes. Work that hops between hands is done in this layout, [hand][node], where a hop
/// moves whole vectors. Below 512 bits a batch is two vectors, which share the cost of each hop.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Batch<TLanes>(TLanes low, TLanes high)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly TLanes low = low, high = high;

    public static int Width { [MethodImpl(Jit.Inline)] get => IsDouble ? 2 * TLanes.Count : TLanes.Count; }

    private static bool IsDouble { [MethodImpl(Jit.Inline)] get => TLanes.Count < 16; }

    private static bool HasAvx { [MethodImpl(Jit.Inline)] get => TLanes.Count >= 8 && Avx.IsSupported; }

    [MethodImpl(Jit.Inline)]
    public static Batch<TLanes> operator +(Batch<TLanes> left, Batch<TLanes> right) => new(left.low + right.low, IsDouble ? left.high + right.high : default);

    [MethodImpl(Jit.Inline)]
    public static Batch<TLanes> operator -(Batch<TLanes> left, Batch<TLanes> right) => new(left.low - right.low, IsDouble ? left.high - right.high : default);

    [MethodImpl(Jit.Inline)]
    public static Batch<TLanes> operator *(Batch<TLanes> left, Batch<TLanes> right) => new(left.low * right.low, IsDouble ? left.high * right.high : default);

    [MethodImpl(Jit.Inline)]
    public static Batch<TLanes> All(float value)
    {
        var all = TLanes.All(value);
        return new(all, all);
    }

    /// <summary>For a few batches, this is quicker than a call into the runtime.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Clear(float* batches, int count)
    {
        for (int i = 0; i < count; i++) default(Batch<TLanes>).Store(batches + (i * Width));
    }

    [MethodImpl(Jit.Inline)]
    public static Batch<TLanes> Load(float* source) => new(TLanes.Load(source), IsDouble ? TLanes.Load(source + TLanes.Count) : default);

    /// <summary>Turns rows into batches. Rows are a multiple of 8 long, and are read in eights, so <paramref name="rows"/> must be filled up to one.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Pack(float** rows, int count, nint hands, float* batches)
    {
        for (int first = 0; first < count; first += HasAvx ? 8 : 4)
        {
            float* a = rows[first], b = rows[first + 1], c = rows[first + 2], d = rows[first + 3], to = batches + first;
            if (!HasAvx)
            {
                for (nint h = 0; h < hands; h += 4, to += 4 * Width) Turn(a + h, b + h, c + h, d + h, to, to + Width, to + (2 * Width), to + (3 * Width));
                continue;
            }
            float* e = rows[first + 4], f = rows[first + 5], g = rows[first + 6], i = rows[first + 7];
            for (nint h = 0; h < hands; h += 4, to += 4 * Width)
                Turn(Join(a + h, e + h), Join(b + h, f + h), Join(c + h, g + h), Join(d + h, i + h), to, to + Width, to + (2 * Width), to + (3 * Width));
        }
    }

    /// <summary>The reverse of <see cref="Pack"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Unpack(float* batches, float** rows, int count, nint hands)
    {
        for (int first = 0; first < count; first += 4)
        {
            float* a = rows[first], b = rows[first + 1], c = rows[first + 2], d = rows[first + 3], from = batches + first;
            if (!HasAvx)
            {
                for (nint h = 0; h < hands; h += 4, from += 4 * Width) Turn(from, from + Width, from + (2 * Width), from + (3 * Width), a + h, b + h, c + h, d + h);
                continue;
            }
            for (nint h = 0; h < hands; h += 8, from += 8 * Width)
            {
                Turn(Join(from, from + (4 * Width)), Join(from + Width, from + (5 * Width)), Join(from + (2 * Width), from + (6 * Width)),
                    Join(from + (3 * Width), from + (7 * Width)), a + h, b + h, c + h, d + h);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Store(float* target)
    {
        TLanes.Store(target, low);
        if (IsDouble) TLanes.Store(target + TLanes.Count, high);
    }

    /// <summary>this + left × right.</summary>
    [MethodImpl(Jit.Inline)]
    public Batch<TLanes> Plus(Batch<TLanes> left, Batch<TLanes> right) =>
        new(TLanes.MultiplyAdd(left.low, right.low, low), IsDouble ? TLanes.MultiplyAdd(left.high, right.high, high) : default);

    [MethodImpl(Jit.Inline)]
    public Batch<TLanes> Plus(Batch<TLanes> left, float right) => Plus(left, All(right));

    /// <summary>It takes a table and an offset apart, so that the address folds into each instruction.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddTo(float* table, nuint offset, float weight)
    {
        var factor = TLanes.All(weight);
        TLanes.Store(table + offset, TLanes.MultiplyAdd(low, factor, TLanes.Load(table + offset)));
        if (IsDouble) TLanes.Store(table + offset + TLanes.Count, TLanes.MultiplyAdd(high, factor, TLanes.Load(table + offset + TLanes.Count)));
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Join(float* low, float* high) => Avx.InsertVector128(Vector128.Load(low).ToVector256Unsafe(), Vector128.Load(high), 1);

    /// <summary>Transposes the 4×4 tile in each half of the vectors.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Turn(Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d, float* w, float* x, float* y, float* z)
    {
        Vector256<float> abLow = Avx.UnpackLow(a, b), abHigh = Avx.UnpackHigh(a, b), cdLow = Avx.UnpackLow(c, d), cdHigh = Avx.UnpackHigh(c, d);
        Avx.Shuffle(abLow, cdLow, 0x44).Store(w);
        Avx.Shuffle(abLow, cdLow, 0xEE).Store(x);
        Avx.Shuffle(abHigh, cdHigh, 0x44).Store(y);
        Avx.Shuffle(abHigh, cdHigh, 0xEE).Store(z);
    }

    /// <summary>Transposes a 4×4 tile with operations that every processor has.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Turn(float* a, float* b, float* c, float* d, float* w, float* x, float* y, float* z)
    {
        Vector128<ulong> first = Vector128.Load((ulong*)a), second = Vector128.Load((ulong*)b), third = Vector128.Load((ulong*)c), fourth = Vector128.Load((ulong*)d);
        var low = Vector128.Create(0xFFFFFFFFUL);
        Vector128<double> abEven = ((first & low) | (second << 32)).AsDouble(), abOdd = ((first >>> 32) | (second & ~low)).AsDouble();
        Vector128<double> cdEven = ((third & low) | (fourth << 32)).AsDouble(), cdOdd = ((third >>> 32) | (fourth & ~low)).AsDouble();
        abEven.WithElement(1, cdEven.GetElement(0)).Store((double*)w);
        abOdd.WithElement(1, cdOdd.GetElement(0)).Store((double*)x);
        cdEven.WithElement(0, abEven.GetElement(1)).Store((double*)y);
        cdOdd.WithElement(0, abOdd.GetElement(1)).Store((double*)z);
    }
}
