using Cfr.Engine.Minimizers;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Sampling;

/// <summary>A game that is ready to be sampled, with the learners at its information sets.</summary>
internal abstract class SampledGame(Game game, Kernel<double> kernel) : IDisposable
{
    public Game Game { get; set; } = game;

    /// <summary>Each player's <see cref="LearnerNumber.Partitions"/> in turn.</summary>
    public LearnerPartition[] Partitions { get; } =
    [
        .. Enumerable.Range(0, game.Players.Count * LearnerNumber.Partitions).Select(_ => new LearnerPartition(kernel)),
    ];

    /// <summary>The memory of what has been added since the solve began.</summary>
    public virtual long GrownBytes => 0;

    public ref Learner LearnerOf(int player, LearnerNumber number) =>
        ref Partitions[number.PartitionOf(player)][number.Index];

    public abstract Traversal NewTraversal(TraversalSettings settings);

    /// <summary>The learner at the set that has this index in the game, or null if there is none.</summary>
    public abstract LearnerNumber? Find(int player, long index);

    /// <summary>The index in the game of a learner's set. The game must be one that can be listed.</summary>
    public abstract long IndexInGame(int player, LearnerNumber number);

    /// <summary>Adds a log's samples to one partition's learners.</summary>
    public virtual void AddSamples(int partition, SampleLog log) =>
        Partitions[partition].AddSamples(log.SamplesOf(partition), newLearners: []);

    /// <summary>Writes what a checkpoint needs in order to make the learners again.</summary>
    public virtual void SaveInfosets(BlockWriter tables)
    {
    }

    public virtual void LoadInfosets(BlockReader tables)
    {
    }

    public virtual void Dispose() => Array.ForEach(Partitions, partition => partition.Dispose());
}
