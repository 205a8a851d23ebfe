using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>
/// A vector of <typeparamref name="T"/> at one width. Kernels are written once against this, and the JIT compiles a
/// copy for each width. <c>Vector&lt;T&gt;</c> would not do: it stays at 256 bits on processors that have 512.
/// </summary>
/// <remarks>
/// The JIT stops inlining into a method once that has about 1,000 locals, so implementations cast where a constructor
/// or a helper would add one.
/// </remarks>
internal unsafe interface ILanes<TSelf, T> : ILaneMath<TSelf>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    static abstract int Count { get; }

    static TSelf ILaneMath<TSelf>.Tiny
    {
        [MethodImpl(Jit.Inline)]
        get => TSelf.All(RowMath<T, TSelf>.Tiny);
    }

    /// <summary>The same value in every lane.</summary>
    static abstract TSelf All(T value);

    static abstract TSelf Load(T* source);

    static abstract void Store(T* target, TSelf value);

    /// <summary>left + Load(right), which the JIT makes one instruction only if it is written as one step.</summary>
    static abstract TSelf AddLoaded(TSelf left, T* right);

    /// <summary>left × Load(right) + addend, likewise.</summary>
    static abstract TSelf MultiplyAddLoaded(TSelf left, T* right, TSelf addend);

    /// <summary>
    /// value × 2ᵏ, where k is the whole number in the low bits of <paramref name="power"/>. The result must be a
    /// normal number.
    /// </summary>
    static abstract TSelf TimesTwoTo(TSelf value, TSelf power);

    /// <summary>In each lane, left &gt; right ? 0 : otherwise.</summary>
    static abstract TSelf UnlessGreater(TSelf left, TSelf right, TSelf otherwise);

    static abstract bool AnyGreater(TSelf left, TSelf right);

    /// <summary>The sum over the lanes.</summary>
    static abstract T Sum(TSelf value);

    // The next members treat lanes as 32-bit words, for cells that store floats in fewer bits.

    /// <summary>The same word in every lane.</summary>
    static abstract TSelf Bits(uint word);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator <<(TSelf value, int count);

    static abstract TSelf operator >>>(TSelf value, int count);

    /// <summary>Adds the words as integers.</summary>
    static abstract TSelf AddBits(TSelf left, TSelf right);

    /// <summary>Loads the low 16 bits of each word, and clears the rest.</summary>
    static abstract TSelf Widen(ushort* source);

    /// <summary>Loads the low 8 bits of each word, and clears the rest.</summary>
    static abstract TSelf Widen(byte* source);

    /// <summary>Loads the high 16 bits of each word, and clears the rest.</summary>
    static abstract TSelf LoadUpper(ushort* source);

    /// <summary>Stores the high 16 bits of each word.</summary>
    static abstract void StoreUpper(ushort* target, TSelf value);

    /// <summary>Stores the low 16 bits of each word.</summary>
    static abstract void Narrow(ushort* target, TSelf value);

    /// <summary>Stores the low 8 bits of each word.</summary>
    static abstract void Narrow(byte* target, TSelf value);

    // The rest are the same at every width.

    [MethodImpl(Jit.Inline)]
    static TSelf ILaneMath<TSelf>.Constant(double value) => RowMath<T, TSelf>.All(value);

    [MethodImpl(Jit.Inline)]
    static TSelf ILaneMath<TSelf>.Constant(float inFloats, double inDoubles) =>
        TSelf.All(typeof(T) == typeof(float) ? (T)(object)inFloats : (T)(object)inDoubles);

    [MethodImpl(Jit.Inline)]
    static TSelf ILaneMath<TSelf>.Exp(TSelf exponent) => RowMath<T, TSelf>.Exp(exponent);

    [MethodImpl(Jit.Inline)]
    static TSelf ILaneMath<TSelf>.Pow(TSelf value, TSelf exponent) => TSelf.Exp(exponent * TSelf.Log(value));

    [MethodImpl(Jit.Inline)]
    static TSelf ILaneMath<TSelf>.FlushToZero(TSelf value, TSelf limit) =>
        TSelf.IfGreater(TSelf.Abs(value), limit, value);
}
