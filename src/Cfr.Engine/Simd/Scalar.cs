using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>
/// One number as a single lane, so that scalar code can use the formulas of the vector kernels. It takes none of their
/// shortcuts: a product is rounded before it is added, exponentials and powers are the runtime's, and nothing but zero
/// counts as tiny.
/// </summary>
internal readonly struct Scalar<T>(T value) : ILaneMath<Scalar<T>>
    where T : struct, IFloatingPointIeee754<T>
{
    public readonly T Value = value;

    public static Scalar<T> Tiny => default;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Scalar<T>(T value) => new(value);

    public static Scalar<T> Constant(double value) => T.CreateTruncating(value);

    public static Scalar<T> Constant(float inFloats, double inDoubles) =>
        Constant(typeof(T) == typeof(float) ? inFloats : inDoubles);

    public static Scalar<T> operator +(Scalar<T> left, Scalar<T> right) => left.Value + right.Value;

    public static Scalar<T> operator -(Scalar<T> left, Scalar<T> right) => left.Value - right.Value;

    public static Scalar<T> operator *(Scalar<T> left, Scalar<T> right) => left.Value * right.Value;

    public static Scalar<T> operator /(Scalar<T> left, Scalar<T> right) => left.Value / right.Value;

    public static Scalar<T> MultiplyAdd(Scalar<T> left, Scalar<T> right, Scalar<T> addend) => (left * right) + addend;

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> Max(Scalar<T> left, Scalar<T> right) => T.MaxNative(left.Value, right.Value);

    [MethodImpl(Jit.Inline)]
    public static Scalar<T> Min(Scalar<T> left, Scalar<T> right) => T.MinNative(left.Value, right.Value);

    public static Scalar<T> Abs(Scalar<T> value) => T.Abs(value.Value);

    public static Scalar<T> Sqrt(Scalar<T> value) => T.Sqrt(value.Value);

    public static Scalar<T> Log(Scalar<T> value) => T.Log(value.Value);

    public static Scalar<T> Exp(Scalar<T> exponent) => T.Exp(exponent.Value);

    public static Scalar<T> Pow(Scalar<T> value, Scalar<T> exponent) => T.Pow(value.Value, exponent.Value);

    public static Scalar<T> IfGreater(Scalar<T> left, Scalar<T> right, Scalar<T> then, Scalar<T> otherwise) =>
        left.Value > right.Value ? then : otherwise;

    public static Scalar<T> IfGreater(Scalar<T> left, Scalar<T> right, Scalar<T> then) =>
        IfGreater(left, right, then, default);

    public static Scalar<T> FlushToZero(Scalar<T> value, Scalar<T> limit) => IfGreater(Abs(value), limit, value);
}
