namespace Cfr.Engine.Simd;

/// <summary>
/// Lane-by-lane arithmetic, which is all that a formula needs. A formula written against this runs on every vector
/// width and precision (<see cref="ILanes{TSelf, T}"/>), and on one number (<see cref="Scalar{T}"/>).
/// <c>default</c> is zero in every lane.
/// </summary>
internal interface ILaneMath<TSelf>
    where TSelf : struct, ILaneMath<TSelf>
{
    /// <summary>The size up to which a decaying value is set to zero, since subnormal numbers are slow.</summary>
    static abstract TSelf Tiny { get; }

    static abstract TSelf Constant(double value);

    /// <summary>A constant that depends on whether the lanes hold floats or doubles.</summary>
    static abstract TSelf Constant(float inFloats, double inDoubles);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>left × right + addend. Vectors do it in one instruction where the processor has it.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf Abs(TSelf value);

    static abstract TSelf Sqrt(TSelf value);

    static abstract TSelf Log(TSelf value);

    /// <summary>eˣ for x ≤ 0.</summary>
    static abstract TSelf Exp(TSelf exponent);

    /// <summary>A value above 0 and at most 1, to a positive power.</summary>
    static abstract TSelf Pow(TSelf value, TSelf exponent);

    /// <summary>In each lane, left &gt; right ? then : otherwise.</summary>
    static abstract TSelf IfGreater(TSelf left, TSelf right, TSelf then, TSelf otherwise);

    /// <summary>In each lane, left &gt; right ? then : 0.</summary>
    static abstract TSelf IfGreater(TSelf left, TSelf right, TSelf then);

    /// <summary>The value, or zero where its size is at most <paramref name="limit"/>.</summary>
    static abstract TSelf FlushToZero(TSelf value, TSelf limit);
}
