namespace Cfr.Games.Poker.Holdem;

/// <summary>One entry of a range, such as <c>TT+:0.5</c>.</summary>
/// <param name="Text">As it is written.</param>
/// <param name="Offset">Where it starts in the range.</param>
/// <param name="Hands">Its combos.</param>
/// <param name="Weight">Its own weight or that of its block, or null if it has none.</param>
internal sealed record RangeEntry(string Text, int Offset, ulong[] Hands, RangeWeight? Weight);

/// <summary>A weight as it is written. Whether it is a share or a percentage can depend on the other entries.</summary>
internal readonly record struct RangeWeight(double Amount, WeightMark Mark);

/// <summary>The sign that a weight is written with.</summary>
internal enum WeightMark
{
    None,
    Percent,
    AtSign,
}
