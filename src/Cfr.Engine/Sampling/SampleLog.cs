using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Sampling;

/// <summary>
/// What the traversals of some consecutive iterations have found, in their order, and apart for each partition of the
/// learners. Traversals only read the learners and write a log. The logs are then added to the learners in the order of
/// the iterations, so no sum depends on how the iterations were divided among threads or runs.
/// </summary>
internal sealed class SampleLog(int partitions)
{
    /// <summary>What a sample takes in two logs, whose lists may be twice as long as they need be.</summary>
    public const int BytesPerSample = 64;

    private const int LeastCapacity = 64;

    // Only a single, very large traversal fills more. Its memory is given back.
    private const int MostKeptCapacity = 1 << 16;

    private readonly SampleList[] samples = [.. Enumerable.Repeat(new SampleList(), partitions)];
    private readonly List<NewInfoset>?[] newInfosets = new List<NewInfoset>?[partitions];

    /// <summary>What the samples and the new sets may still take, where the tables can grow.</summary>
    public long BytesLeft { get; set; }

    public long Count
    {
        get
        {
            long count = 0;
            foreach (SampleList list in samples)
                count += list.Count;
            return count;
        }
    }

    public ReadOnlySpan<Sample> SamplesOf(int partition) =>
        samples[partition].Items.AsSpan(0, samples[partition].Count);

    public IReadOnlyList<NewInfoset> NewInfosetsOf(int partition) => newInfosets[partition] ?? [];

    /// <summary>Records a sampled counterfactual value of an action.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddValue(int player, LearnerNumber learner, int action, double value) =>
        Add(learner.PartitionOf(player), new Sample(learner.Index, Learner.FirstValue + action, value));

    /// <summary>Records a sampled weight with which a learner's strategy joins its average.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddWeight(int player, LearnerNumber learner, double weight) =>
        Add(learner.PartitionOf(player), new Sample(learner.Index, Learner.Weight, weight));

    /// <summary>Records a set that has no learner yet, and gives the number that stands for it in this log.</summary>
    public LearnerNumber AddInfoset(int partition, NewInfoset infoset)
    {
        List<NewInfoset> ofPartition = newInfosets[partition] ??= [];
        ofPartition.Add(infoset);
        return LearnerNumber.Of(partition, index: -ofPartition.Count);
    }

    /// <summary>Makes another log hold what this one does, which must be cleared before it is used again.</summary>
    [MethodImpl(Jit.Hot)]
    public void MoveTo(SampleLog target)
    {
        target.Clear();
        for (int partition = 0; partition < samples.Length; partition++)
        {
            ref SampleList list = ref target.samples[partition];
            list.Count = samples[partition].Count;
            if (list.Items.Length < list.Count) list.Items = new Sample[samples[partition].Items.Length];
            SamplesOf(partition).CopyTo(list.Items);
            (target.newInfosets[partition], newInfosets[partition]) =
                (newInfosets[partition], target.newInfosets[partition]);
        }
    }

    public void Clear()
    {
        for (int partition = 0; partition < samples.Length; partition++)
        {
            samples[partition].Count = 0;
            newInfosets[partition]?.Clear();
            if (samples[partition].Items.Length <= MostKeptCapacity) continue;
            samples[partition] = new SampleList();
            newInfosets[partition] = null;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Add(int partition, Sample sample)
    {
        ref SampleList list = ref samples[partition];
        if (list.Count == list.Items.Length) Array.Resize(ref list.Items, Math.Max(LeastCapacity, 2 * list.Count));
        list.Items[list.Count] = sample;
        list.Count++;
    }

    private struct SampleList()
    {
        public Sample[] Items = [];
        public int Count;
    }
}

/// <summary>An amount to add to one of a learner's sums.</summary>
/// <param name="Learner">The learner's index in its partition.</param>
/// <param name="Sum">The sum's place among the <see cref="Sampling.Learner.Numbers"/>.</param>
/// <param name="Amount">A counterfactual value, or a weight in the average.</param>
internal readonly record struct Sample(int Learner, int Sum, double Amount);

/// <summary>An information set as a traversal meets it for the first time.</summary>
internal readonly record struct NewInfoset(InfosetKey Key, string Name, IReadOnlyList<string> Actions);
