using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace Cfr.Engine.Simd;

/// <summary>128-bit vectors: Arm, and every other processor.</summary>
internal readonly unsafe struct Lanes128<T>(Vector128<T> raw) : ILanes<Lanes128<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int FloatFractionBits = 23;
    private const int DoubleFractionBits = 52;

    public readonly Vector128<T> Raw = raw;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> All(T value) => BitCast<Vector128<T>, Lanes128<T>>(Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Load(T* source) => BitCast<Vector128<T>, Lanes128<T>>(Vector128.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* target, Lanes128<T> value) => value.Raw.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<T>, Lanes128<T>>(left.Raw + right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<T>, Lanes128<T>>(left.Raw - right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<T>, Lanes128<T>>(left.Raw * right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> operator /(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<T>, Lanes128<T>>(left.Raw / right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend) =>
        typeof(T) == typeof(float)
            ? BitCast<Vector128<float>, Lanes128<T>>(
                Vector128.MultiplyAddEstimate(left.Raw.AsSingle(), right.Raw.AsSingle(), addend.Raw.AsSingle()))
            : BitCast<Vector128<double>, Lanes128<T>>(
                Vector128.MultiplyAddEstimate(left.Raw.AsDouble(), right.Raw.AsDouble(), addend.Raw.AsDouble()));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> AddLoaded(Lanes128<T> left, T* right) =>
        BitCast<Vector128<T>, Lanes128<T>>(left.Raw + Vector128.Load(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> MultiplyAddLoaded(Lanes128<T> left, T* right, Lanes128<T> addend) =>
        typeof(T) == typeof(float)
            ? BitCast<Vector128<float>, Lanes128<T>>(
                Vector128.MultiplyAddEstimate(
                    left.Raw.AsSingle(), Vector128.Load((float*)right), addend.Raw.AsSingle()))
            : MultiplyAdd(left, Load(right), addend);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<T>, Lanes128<T>>(Vector128.MaxNative(left.Raw, right.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<T>, Lanes128<T>>(Vector128.MinNative(left.Raw, right.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Abs(Lanes128<T> value) => BitCast<Vector128<T>, Lanes128<T>>(Vector128.Abs(value.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> TimesTwoTo(Lanes128<T> value, Lanes128<T> power) => typeof(T) == typeof(float)
        ? AddBits(value, power << FloatFractionBits)
        : BitCast<Vector128<ulong>, Lanes128<T>>(value.Raw.AsUInt64() + (power.Raw.AsUInt64() << DoubleFractionBits));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Log(Lanes128<T> value) => typeof(T) == typeof(float)
        ? BitCast<Vector128<float>, Lanes128<T>>(Vector128.Log(value.Raw.AsSingle()))
        : BitCast<Vector128<double>, Lanes128<T>>(Vector128.Log(value.Raw.AsDouble()));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Sqrt(Lanes128<T> value) => BitCast<Vector128<T>, Lanes128<T>>(Vector128.Sqrt(value.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> IfGreater(Lanes128<T> left, Lanes128<T> right, Lanes128<T> then, Lanes128<T> otherwise) =>
        BitCast<Vector128<T>, Lanes128<T>>(
            Vector128.ConditionalSelect(Vector128.GreaterThan(left.Raw, right.Raw), then.Raw, otherwise.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> IfGreater(Lanes128<T> left, Lanes128<T> right, Lanes128<T> then) =>
        BitCast<Vector128<T>, Lanes128<T>>(Vector128.GreaterThan(left.Raw, right.Raw) & then.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> UnlessGreater(Lanes128<T> left, Lanes128<T> right, Lanes128<T> otherwise) =>
        BitCast<Vector128<T>, Lanes128<T>>(Vector128.AndNot(otherwise.Raw, Vector128.GreaterThan(left.Raw, right.Raw)));

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater(Lanes128<T> left, Lanes128<T> right) =>
        Vector128.GreaterThan(left.Raw, right.Raw).ExtractMostSignificantBits() != 0;

    [MethodImpl(Jit.Inline)]
    public static T Sum(Lanes128<T> value) => Vector128.Sum(value.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Bits(uint word) => BitCast<Vector128<uint>, Lanes128<T>>(Vector128.Create(word));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> operator &(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<T>, Lanes128<T>>(left.Raw & right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<T>, Lanes128<T>>(left.Raw | right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> operator <<(Lanes128<T> value, int count) =>
        BitCast<Vector128<uint>, Lanes128<T>>(value.Raw.AsUInt32() << count);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> operator >>>(Lanes128<T> value, int count) =>
        BitCast<Vector128<uint>, Lanes128<T>>(value.Raw.AsUInt32() >>> count);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> AddBits(Lanes128<T> left, Lanes128<T> right) =>
        BitCast<Vector128<uint>, Lanes128<T>>(left.Raw.AsUInt32() + right.Raw.AsUInt32());

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Widen(ushort* source) => BitCast<Vector128<uint>, Lanes128<T>>(Sse41.IsSupported
        ? Sse41.ConvertToVector128Int32(source).AsUInt32()
        : Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(ulong*)source).AsUInt16()));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Widen(byte* source) =>
        BitCast<Vector128<uint>, Lanes128<T>>(
            Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(uint*)source).AsByte())));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> LoadUpper(ushort* source) => Widen(source) << 16;

    [MethodImpl(Jit.Inline)]
    public static void StoreUpper(ushort* target, Lanes128<T> value) => Narrow(target, value >>> 16);

    [MethodImpl(Jit.Inline)]
    public static void Narrow(ushort* target, Lanes128<T> value)
    {
        // Each byte of the constant is the index of a byte to take, lowest first.
        var packed = Vector128.Shuffle(value.Raw.AsByte(), Vector128.Create(0x0D0C090805040100).AsByte());
        *(double*)target = packed.AsDouble().ToScalar();
    }

    [MethodImpl(Jit.Inline)]
    public static void Narrow(byte* target, Lanes128<T> value)
    {
        // Each byte of the constant is the index of a byte to take, lowest first.
        var packed = Vector128.Shuffle(value.Raw.AsByte(), Vector128.Create(0x0C080400).AsByte());
        *(uint*)target = packed.AsUInt32().ToScalar();
    }
}
