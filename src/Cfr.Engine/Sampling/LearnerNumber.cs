namespace Cfr.Engine.Sampling;

/// <summary>
/// A learner's place among its player's. The lowest two bits are its partition, and the rest are its index there. A
/// negative index stands for a set that has been met, but has no learner yet: -1 is the first of its log's new sets.
/// </summary>
internal readonly record struct LearnerNumber(int Bits)
{
    /// <summary>
    /// The partitions of each player's learners, which threads update side by side. Checkpoints depend on it.
    /// </summary>
    public const int Partitions = 1 << PartitionBits;

    private const int PartitionBits = 2;

    public int Index => Bits >> PartitionBits;

    public static LearnerNumber Of(int partition, int index) =>
        new((index << PartitionBits) | (partition % Partitions));

    /// <summary>The learner's partition among those of all players.</summary>
    public int PartitionOf(int player) => (player * Partitions) + (Bits & (Partitions - 1));
}
