using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace Cfr.Engine.Simd;

/// <summary>256-bit vectors: AVX2.</summary>
/// <remarks>
/// AVX2 shuffles bytes within each half of a vector. Each byte of a shuffle's constant is the index of a byte to take,
/// lowest first, or FF for zero.
/// </remarks>
internal readonly unsafe struct Lanes256<T>(Vector256<T> raw) : ILanes<Lanes256<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int FloatFractionBits = 23;
    private const int DoubleFractionBits = 52;

    /// <summary>Joins the first 64 bits of each half, where a shuffle has packed that half's bytes.</summary>
    private const byte FirstAndThirdQuarters = 0b1000;

    public readonly Vector256<T> Raw = raw;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> All(T value) => BitCast<Vector256<T>, Lanes256<T>>(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Load(T* source) => BitCast<Vector256<T>, Lanes256<T>>(Vector256.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* target, Lanes256<T> value) => value.Raw.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<T>, Lanes256<T>>(left.Raw + right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<T>, Lanes256<T>>(left.Raw - right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<T>, Lanes256<T>>(left.Raw * right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator /(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<T>, Lanes256<T>>(left.Raw / right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) =>
        typeof(T) == typeof(float)
            ? BitCast<Vector256<float>, Lanes256<T>>(
                Vector256.MultiplyAddEstimate(left.Raw.AsSingle(), right.Raw.AsSingle(), addend.Raw.AsSingle()))
            : BitCast<Vector256<double>, Lanes256<T>>(
                Vector256.MultiplyAddEstimate(left.Raw.AsDouble(), right.Raw.AsDouble(), addend.Raw.AsDouble()));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> AddLoaded(Lanes256<T> left, T* right) =>
        BitCast<Vector256<T>, Lanes256<T>>(left.Raw + Vector256.Load(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> MultiplyAddLoaded(Lanes256<T> left, T* right, Lanes256<T> addend) =>
        typeof(T) == typeof(float)
            ? BitCast<Vector256<float>, Lanes256<T>>(
                Vector256.MultiplyAddEstimate(
                    left.Raw.AsSingle(), Vector256.Load((float*)right), addend.Raw.AsSingle()))
            : MultiplyAdd(left, Load(right), addend);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<T>, Lanes256<T>>(Vector256.MaxNative(left.Raw, right.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<T>, Lanes256<T>>(Vector256.MinNative(left.Raw, right.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Abs(Lanes256<T> value) => BitCast<Vector256<T>, Lanes256<T>>(Vector256.Abs(value.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> TimesTwoTo(Lanes256<T> value, Lanes256<T> power) => typeof(T) == typeof(float)
        ? AddBits(value, power << FloatFractionBits)
        : BitCast<Vector256<ulong>, Lanes256<T>>(value.Raw.AsUInt64() + (power.Raw.AsUInt64() << DoubleFractionBits));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Log(Lanes256<T> value) => typeof(T) == typeof(float)
        ? BitCast<Vector256<float>, Lanes256<T>>(Vector256.Log(value.Raw.AsSingle()))
        : BitCast<Vector256<double>, Lanes256<T>>(Vector256.Log(value.Raw.AsDouble()));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Sqrt(Lanes256<T> value) => BitCast<Vector256<T>, Lanes256<T>>(Vector256.Sqrt(value.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> IfGreater(Lanes256<T> left, Lanes256<T> right, Lanes256<T> then, Lanes256<T> otherwise) =>
        BitCast<Vector256<T>, Lanes256<T>>(
            Vector256.ConditionalSelect(Vector256.GreaterThan(left.Raw, right.Raw), then.Raw, otherwise.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> IfGreater(Lanes256<T> left, Lanes256<T> right, Lanes256<T> then) =>
        BitCast<Vector256<T>, Lanes256<T>>(Vector256.GreaterThan(left.Raw, right.Raw) & then.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> UnlessGreater(Lanes256<T> left, Lanes256<T> right, Lanes256<T> otherwise) =>
        BitCast<Vector256<T>, Lanes256<T>>(Vector256.AndNot(otherwise.Raw, Vector256.GreaterThan(left.Raw, right.Raw)));

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater(Lanes256<T> left, Lanes256<T> right) =>
        Vector256.GreaterThan(left.Raw, right.Raw).ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static T Sum(Lanes256<T> value) => Vector256.Sum(value.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Bits(uint word) => BitCast<Vector256<uint>, Lanes256<T>>(Vector256.Create(word));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator &(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<T>, Lanes256<T>>(left.Raw & right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator |(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<T>, Lanes256<T>>(left.Raw | right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator <<(Lanes256<T> value, int count) =>
        BitCast<Vector256<uint>, Lanes256<T>>(value.Raw.AsUInt32() << count);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator >>>(Lanes256<T> value, int count) =>
        BitCast<Vector256<uint>, Lanes256<T>>(value.Raw.AsUInt32() >>> count);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> AddBits(Lanes256<T> left, Lanes256<T> right) =>
        BitCast<Vector256<uint>, Lanes256<T>>(left.Raw.AsUInt32() + right.Raw.AsUInt32());

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Widen(ushort* source) => BitCast<Vector256<uint>, Lanes256<T>>(Avx2.IsSupported
        ? Avx2.ConvertToVector256Int32(source).AsUInt32()
        : Vector256.WidenLower(Vector128.Load(source).ToVector256Unsafe()));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Widen(byte* source) => BitCast<Vector256<uint>, Lanes256<T>>(Avx2.IsSupported
        ? Avx2.ConvertToVector256Int32(source).AsUInt32()
        : Vector256.WidenLower(Vector256.WidenLower(Vector256.CreateScalarUnsafe(*(ulong*)source).AsByte())));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> LoadUpper(ushort* source)
    {
        if (!Avx2.IsSupported) return Widen(source) << 16;

        var inBothHalves = Avx2.BroadcastVector128ToVector256((byte*)source);
        var toUpper = Vector256.Create(0x0302FFFF0100FFFF, 0x0706FFFF0504FFFF, 0x0B0AFFFF0908FFFF, 0x0F0EFFFF0D0CFFFF);
        return BitCast<Vector256<byte>, Lanes256<T>>(Avx2.Shuffle(inBothHalves, toUpper.AsByte()));
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreUpper(ushort* target, Lanes256<T> value)
    {
        if (!Avx2.IsSupported)
        {
            Narrow(target, value >>> 16);
            return;
        }
        var packedHalves = Avx2.Shuffle(value.Raw.AsByte(), Vector256.Create(0x0F0E0B0A07060302).AsByte());
        Avx2.Permute4x64(packedHalves.AsUInt64(), FirstAndThirdQuarters).GetLower().Store((ulong*)target);
    }

    [MethodImpl(Jit.Inline)]
    public static void Narrow(ushort* target, Lanes256<T> value)
    {
        if (!Avx2.IsSupported)
        {
            Vector128.Narrow(value.Raw.AsUInt32().GetLower(), value.Raw.AsUInt32().GetUpper()).Store(target);
            return;
        }
        var packedHalves = Avx2.Shuffle(value.Raw.AsByte(), Vector256.Create(0x0D0C090805040100).AsByte());
        Avx2.Permute4x64(packedHalves.AsUInt64(), FirstAndThirdQuarters).GetLower().Store((ulong*)target);
    }

    [MethodImpl(Jit.Inline)]
    public static void Narrow(byte* target, Lanes256<T> value)
    {
        if (!Avx2.IsSupported)
        {
            var packed = Vector256.Shuffle(value.Raw.AsByte(), Vector256.Create(0x1C1814100C080400).AsByte());
            *(ulong*)target = packed.AsUInt64().ToScalar();
            return;
        }
        var packedHalves = Avx2.Shuffle(value.Raw.AsByte(), Vector256.Create(0x0C080400).AsByte());
        var firstAndFifthWords = Vector256.Create(4L << 32).AsInt32();
        *(ulong*)target = Avx2.PermuteVar8x32(packedHalves.AsInt32(), firstAndFifthWords).AsUInt64().ToScalar();
    }
}
