using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Sampling;

/// <summary>Some of one player's learners, which one thread at a time changes.</summary>
internal sealed class LearnerPartition(Kernel<double> kernel) : IDisposable
{
    // A learner's entry in the list and in that of the learners met, which may both be twice as long as they need be.
    private const int EntryBytes = 2 * (48 + sizeof(int));

    private readonly List<Learner> learners = [];
    private readonly Arena<double> strategies = new();
    private readonly Arena<double> numbers = new();

    // The indices of the learners that the current round has met, by their number of actions.
    private List<int>?[] metByActions = [];

    public int Count => learners.Count;

    /// <summary>A bound on the memory that the learners take.</summary>
    public long Bytes { get; private set; }

    public ref Learner this[int index] => ref CollectionsMarshal.AsSpan(learners)[index];

    /// <summary>What a learner with so many actions adds to <see cref="Bytes"/>.</summary>
    public static long BytesOf(Kernel<double> kernel, int actions)
    {
        long numberCount = actions + Learner.NumberCount(actions, LocalRule.StateLength(kernel, actions));
        return EntryBytes + (numberCount * sizeof(double));
    }

    /// <summary>Adds a learner that plays uniformly, and gives its index.</summary>
    public int Add(int actions)
    {
        var learner = new Learner
        {
            StrategyRow = strategies.Allocate(actions),
            Numbers = numbers.Allocate(NumberCount(actions)),
            Actions = actions,
        };
        learner.Strategy.Fill(1.0 / actions);
        learners.Add(learner);
        Bytes += BytesOf(kernel, actions);

        if (actions >= metByActions.Length) Array.Resize(ref metByActions, actions + 1);
        metByActions[actions] ??= [];
        return learners.Count - 1;
    }

    /// <summary>Adds samples to the sums of the current round, in their order.</summary>
    /// <param name="samples">Those of one log.</param>
    /// <param name="newLearners">The index that each of the log's new sets has been given.</param>
    [MethodImpl(Jit.Hot)]
    public void AddSamples(ReadOnlySpan<Sample> samples, ReadOnlySpan<int> newLearners)
    {
        Span<Learner> all = CollectionsMarshal.AsSpan(learners);
        foreach (ref readonly Sample sample in samples)
        {
            int index = sample.Learner >= 0 ? sample.Learner : newLearners[-1 - sample.Learner];
            ref Learner learner = ref all[index];
            learner.Numbers[sample.Sum] += sample.Amount;
            if (!learner.IsMet) MarkAsMet(ref learner, index);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void EndRound(in SampledRound round, LocalRule rule)
    {
        foreach (List<int>? met in metByActions)
        {
            if (met is not { Count: > 0 }) continue;
            rule.EndRound(round, CollectionsMarshal.AsSpan(learners), CollectionsMarshal.AsSpan(met));
            met.Clear();
        }
    }

    /// <summary>Saves the learners' numbers, or loads them into learners that have just been added.</summary>
    public void Transfer(ITableStream stream)
    {
        for (int index = 0; index < Count; index++)
        {
            ref Learner learner = ref this[index];
            stream.Transfer(MemoryMarshal.AsBytes(new Span<long>(ref learner.AveragedRound)));
            stream.Transfer(MemoryMarshal.AsBytes(new Span<Discounts>(ref learner.Discounts)));
            stream.Transfer(MemoryMarshal.AsBytes(learner.Strategy));
            stream.Transfer(MemoryMarshal.AsBytes(learner.Numbers.Span(0, NumberCount(learner.Actions))));
            if (!learner.IsMet && learner.RoundSums.ContainsAnyExcept(0)) MarkAsMet(ref learner, index);
        }
    }

    public void Dispose()
    {
        strategies.Dispose();
        numbers.Dispose();
    }

    private int NumberCount(int actions) => Learner.NumberCount(actions, LocalRule.StateLength(kernel, actions));

    [MethodImpl(Jit.Inline)]
    private void MarkAsMet(ref Learner learner, int index)
    {
        learner.IsMet = true;
        metByActions[learner.Actions]!.Add(index);
    }
}
