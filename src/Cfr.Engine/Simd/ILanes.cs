namespace Cfr.Engine.Simd;

/// <summary>
/// A vector of <typeparamref name="T"/> at one width. Kernels are written once against this, and the JIT compiles a copy
/// for each width. <c>Vector&lt;T&gt;</c> would not do: it stays at 256 bits on processors that have 512.
/// The JIT stops inlining into a method once that has about 1,000 locals, so implementations cast where a constructor would add one.
/// </summary>
internal unsafe interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf All(T value);

    static abstract TSelf Load(T* source);

    static abstract void Store(T* target, TSelf value);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>left × right + addend, in one instruction where the processor has it.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf Abs(TSelf value);

    static abstract TSelf Sqrt(TSelf value);

    /// <summary>value × 2ᵏ, where k is the whole number in the low bits of <paramref name="power"/>. The result must be a normal number.</summary>
    static abstract TSelf TimesTwoTo(TSelf value, TSelf power);

    static abstract TSelf Log(TSelf value);

    /// <summary>In each lane, left &gt; right ? then : otherwise.</summary>
    static abstract TSelf IfGreater(TSelf left, TSelf right, TSelf then, TSelf otherwise);

    /// <summary>In each lane, left &gt; right ? then : 0.</summary>
    static abstract TSelf IfGreater(TSelf left, TSelf right, TSelf then);

    /// <summary>In each lane, left &gt; right ? 0 : otherwise.</summary>
    static abstract TSelf UnlessGreater(TSelf left, TSelf right, TSelf otherwise);

    static abstract bool AnyGreater(TSelf left, TSelf right);

    static abstract T Sum(TSelf value);

    // The rest treat lanes as 32-bit words, for cells that store floats in fewer bits.
    static abstract TSelf Bits(uint word);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator <<(TSelf value, int count);

    static abstract TSelf operator >>>(TSelf value, int count);

    static abstract TSelf AddBits(TSelf left, TSelf right);

    static abstract TSelf Widen(ushort* source);

    static abstract TSelf Widen(byte* source);

    /// <summary>Loads the high 16 bits of each word, and clears the rest.</summary>
    static abstract TSelf LoadUpper(ushort* source);

    static abstract void StoreUpper(ushort* target, TSelf value);

    /// <summary>Stores the low 16 bits of each word.</summary>
    static abstract void Narrow(ushort* target, TSelf value);

    /// <summary>Stores the low 8 bits of each word.</summary>
    static abstract void Narrow(byte* target, TSelf value);
}
