using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace Cfr.Engine.Simd;

/// <summary>512-bit vectors: AVX-512.</summary>
internal readonly unsafe struct Lanes512<T>(Vector512<T> raw) : ILanes<Lanes512<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int FloatFractionBits = 23;
    private const int DoubleFractionBits = 52;

    public readonly Vector512<T> Raw = raw;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> All(T value) => BitCast<Vector512<T>, Lanes512<T>>(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Load(T* source) => BitCast<Vector512<T>, Lanes512<T>>(Vector512.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* target, Lanes512<T> value) => value.Raw.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<T>, Lanes512<T>>(left.Raw + right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<T>, Lanes512<T>>(left.Raw - right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<T>, Lanes512<T>>(left.Raw * right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> operator /(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<T>, Lanes512<T>>(left.Raw / right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) =>
        typeof(T) == typeof(float)
            ? BitCast<Vector512<float>, Lanes512<T>>(
                Vector512.MultiplyAddEstimate(left.Raw.AsSingle(), right.Raw.AsSingle(), addend.Raw.AsSingle()))
            : BitCast<Vector512<double>, Lanes512<T>>(
                Vector512.MultiplyAddEstimate(left.Raw.AsDouble(), right.Raw.AsDouble(), addend.Raw.AsDouble()));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> AddLoaded(Lanes512<T> left, T* right) =>
        BitCast<Vector512<T>, Lanes512<T>>(left.Raw + Vector512.Load(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> MultiplyAddLoaded(Lanes512<T> left, T* right, Lanes512<T> addend) =>
        typeof(T) == typeof(float)
            ? BitCast<Vector512<float>, Lanes512<T>>(
                Vector512.MultiplyAddEstimate(
                    left.Raw.AsSingle(), Vector512.Load((float*)right), addend.Raw.AsSingle()))
            : MultiplyAdd(left, Load(right), addend);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Max(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<T>, Lanes512<T>>(Vector512.MaxNative(left.Raw, right.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<T>, Lanes512<T>>(Vector512.MinNative(left.Raw, right.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Abs(Lanes512<T> value) => BitCast<Vector512<T>, Lanes512<T>>(Vector512.Abs(value.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> TimesTwoTo(Lanes512<T> value, Lanes512<T> power) => typeof(T) == typeof(float)
        ? AddBits(value, power << FloatFractionBits)
        : BitCast<Vector512<ulong>, Lanes512<T>>(value.Raw.AsUInt64() + (power.Raw.AsUInt64() << DoubleFractionBits));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Log(Lanes512<T> value) => typeof(T) == typeof(float)
        ? BitCast<Vector512<float>, Lanes512<T>>(Vector512.Log(value.Raw.AsSingle()))
        : BitCast<Vector512<double>, Lanes512<T>>(Vector512.Log(value.Raw.AsDouble()));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Sqrt(Lanes512<T> value) => BitCast<Vector512<T>, Lanes512<T>>(Vector512.Sqrt(value.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> IfGreater(Lanes512<T> left, Lanes512<T> right, Lanes512<T> then, Lanes512<T> otherwise) =>
        BitCast<Vector512<T>, Lanes512<T>>(
            Vector512.ConditionalSelect(Vector512.GreaterThan(left.Raw, right.Raw), then.Raw, otherwise.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> IfGreater(Lanes512<T> left, Lanes512<T> right, Lanes512<T> then) =>
        BitCast<Vector512<T>, Lanes512<T>>(
            Vector512.ConditionalSelect(Vector512.GreaterThan(left.Raw, right.Raw), then.Raw, Vector512<T>.Zero));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> UnlessGreater(Lanes512<T> left, Lanes512<T> right, Lanes512<T> otherwise) =>
        BitCast<Vector512<T>, Lanes512<T>>(Vector512.AndNot(otherwise.Raw, Vector512.GreaterThan(left.Raw, right.Raw)));

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater(Lanes512<T> left, Lanes512<T> right) =>
        Vector512.GreaterThan(left.Raw, right.Raw).ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static T Sum(Lanes512<T> value) => Vector512.Sum(value.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Bits(uint word) => BitCast<Vector512<uint>, Lanes512<T>>(Vector512.Create(word));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> operator &(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<T>, Lanes512<T>>(left.Raw & right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> operator |(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<T>, Lanes512<T>>(left.Raw | right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> operator <<(Lanes512<T> value, int count) =>
        BitCast<Vector512<uint>, Lanes512<T>>(value.Raw.AsUInt32() << count);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> operator >>>(Lanes512<T> value, int count) =>
        BitCast<Vector512<uint>, Lanes512<T>>(value.Raw.AsUInt32() >>> count);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> AddBits(Lanes512<T> left, Lanes512<T> right) =>
        BitCast<Vector512<uint>, Lanes512<T>>(left.Raw.AsUInt32() + right.Raw.AsUInt32());

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Widen(ushort* source) => BitCast<Vector512<uint>, Lanes512<T>>(Avx512F.IsSupported
        ? Avx512F.ConvertToVector512UInt32(Vector256.Load(source))
        : Vector512.WidenLower(Vector256.Load(source).ToVector512Unsafe()));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Widen(byte* source) => BitCast<Vector512<uint>, Lanes512<T>>(Avx512F.IsSupported
        ? Avx512F.ConvertToVector512UInt32(Vector128.Load(source))
        : Vector512.WidenLower(Vector256.WidenLower(Vector128.Load(source).ToVector256Unsafe()).ToVector512Unsafe()));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> LoadUpper(ushort* source) => Widen(source) << 16;

    [MethodImpl(Jit.Inline)]
    public static void StoreUpper(ushort* target, Lanes512<T> value) => Narrow(target, value >>> 16);

    [MethodImpl(Jit.Inline)]
    public static void Narrow(ushort* target, Lanes512<T> value)
    {
        if (Avx512F.IsSupported)
            Avx512F.ConvertToVector256UInt16(value.Raw.AsUInt32()).Store(target);
        else
            Vector256.Narrow(value.Raw.AsUInt32().GetLower(), value.Raw.AsUInt32().GetUpper()).Store(target);
    }

    [MethodImpl(Jit.Inline)]
    public static void Narrow(byte* target, Lanes512<T> value)
    {
        if (Avx512F.IsSupported)
            Avx512F.ConvertToVector128Byte(value.Raw.AsUInt32()).Store(target);
        else
            Vector512.Shuffle(value.Raw.AsByte(), Vector512<byte>.Indices * 4).GetLower().GetLower().Store(target);
    }
}
