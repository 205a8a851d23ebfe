namespace Cfr.Engine.Simd.Cells;

/// <summary>How a table stores its numbers. An index counts cells, and a call moves one vector of them.</summary>
internal unsafe interface ICell<TLanes>
{
    static abstract int Bytes { get; }

    static abstract TLanes Load(byte* table, nint index);

    /// <summary>What <see cref="Store"/> takes to round with this dither. A loop computes it once.</summary>
    static abstract TLanes Rounding(Dither dither);

    static abstract void Store(byte* table, nint index, TLanes value, TLanes rounding);
}
