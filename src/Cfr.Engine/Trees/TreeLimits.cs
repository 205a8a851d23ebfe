namespace Cfr.Engine.Trees;

/// <summary>
/// The largest tree of histories that can be compiled leaf by leaf. Its leaves and sequences are then indexed in
/// 32 bits, with room for padding.
/// </summary>
internal static class TreeLimits
{
    public const int MostLeaves = 1_000_000_000;

    /// <summary>The limit on the sequences of all players together.</summary>
    public const int MostSequences = 200_000_000;
}
