using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cfr.Engine.Vectors;

/// <summary>256-bit vectors: AVX2.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lanes256<T>(Vector256<T> raw) : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    public readonly Vector256<T> Raw = raw;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> All(T value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Load(T* source) => new(Vector256.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(T* target, Lanes256<T> value) => value.Raw.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left.Raw + right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left.Raw - right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left.Raw * right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> operator /(Lanes256<T> left, Lanes256<T> right) => new(left.Raw / right.Raw);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) => typeof(T) == typeof(float)
        ? new(Vector256.MultiplyAddEstimate(left.Raw.AsSingle(), right.Raw.AsSingle(), addend.Raw.AsSingle()).As<float, T>())
        : new(Vector256.MultiplyAddEstimate(left.Raw.AsDouble(), right.Raw.AsDouble(), addend.Raw.AsDouble()).As<double, T>());

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) => new(Vector256.MaxNative(left.Raw, right.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) => new(Vector256.MinNative(left.Raw, right.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Abs(Lanes256<T> value) => new(Vector256.Abs(value.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Sqrt(Lanes256<T> value) => new(Vector256.Sqrt(value.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> IfGreater(Lanes256<T> left, Lanes256<T> right, Lanes256<T> then, Lanes256<T> otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThan(left.Raw, right.Raw), then.Raw, otherwise.Raw));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> IfGreater(Lanes256<T> left, Lanes256<T> right, Lanes256<T> then) =>
        new(Vector256.GreaterThan(left.Raw, right.Raw) & then.Raw);

    [MethodImpl(Jit.Inline)]
    public static T Sum(Lanes256<T> value) => Vector256.Sum(value.Raw);
}
