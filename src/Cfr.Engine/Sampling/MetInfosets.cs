using System.Diagnostics;
using Cfr.Engine.Forms;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Sampling;

/// <summary>
/// The information sets that sampling has met, and the strategy there. It stands in for a game that cannot be listed
/// wherever sets are looked up or written. A set's index is the number of its learner.
/// </summary>
/// <param name="sampled">The sets and their learners.</param>
/// <param name="current">Whether to give the current strategy, rather than the average.</param>
internal sealed class MetInfosets(SampledRules sampled, bool current)
    : Game(sampled.Game.Source, sampled.Game.Title, sampled.Game.Players, sampled.Game.Warnings), IStrategy
{
    internal override GameFacts Facts => sampled.Game.Facts;

    public void GetAverage(int player, long index, Span<double> probabilities) =>
        sampled.LearnerOf(player, new LearnerNumber((int)index)).GetScored(current, probabilities);

    /// <summary>Nothing compiles or exports these sets, which are not a whole tree.</summary>
    internal override void Walk(ITreeVisitor visitor) => throw new UnreachableException();

    internal override long IndexLimit(int player)
    {
        IEnumerable<LearnerPartition> ofPlayer =
            sampled.Partitions.Skip(player * LearnerNumber.Partitions).Take(LearnerNumber.Partitions);
        return (long)ofPlayer.Max(partition => partition.Count) * LearnerNumber.Partitions;
    }

    internal override Infoset? Describe(int player, long index)
    {
        var number = new LearnerNumber((int)index);
        if (number.Index >= sampled.Partitions[number.PartitionOf(player)].Count) return null;
        return new Infoset(player, index, index + 1, sampled.NameOf(player, number), sampled.ActionsOf(player, number));
    }

    internal override long NumberOf(int player, string name) =>
        sampled.Find(player, name) is { } number ? number.Bits + 1L : -1;
}
