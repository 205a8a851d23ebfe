using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Storage;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Sampling;

/// <summary>
/// A game that is sampled from its rules alone. An information set is known by its name, and gets its learner when it
/// is first met.
/// </summary>
internal sealed class SampledRules : SampledGame
{
    private readonly Kernel<double> kernel;
    private readonly NameTable[] names;

    public SampledRules(Game game, Kernel<double> kernel)
        : base(game, kernel)
    {
        this.kernel = kernel;
        names = Array.ConvertAll(Partitions, _ => new NameTable());
    }

    public override long GrownBytes => Partitions.Sum(learners => learners.Bytes) + names.Sum(table => table.Bytes);

    public override Traversal NewTraversal(TraversalSettings settings)
    {
        var log = new SampleLog(Partitions.Length);
        var histories = new Histories(this, new CheckedStates(Game), log);
        return new Traversal<Histories, StateAtDepth>(histories, settings, log);
    }

    public override LearnerNumber? Find(int player, long index) =>
        Game.Describe(player, index) is { } infoset ? Find(player, infoset.Name) : null;

    public LearnerNumber? Find(int player, string name)
    {
        var key = InfosetKey.Of(name);
        int partition = key.PartitionOf(player);
        return names[partition].TryFind(key, out int index) ? LearnerNumber.Of(partition, index) : null;
    }

    public override long IndexInGame(int player, LearnerNumber number) =>
        Game.IndexOf(player, Game.NumberOf(player, NameOf(player, number)));

    public string NameOf(int player, LearnerNumber number) => names[number.PartitionOf(player)].NameAt(number.Index);

    public string[] ActionsOf(int player, LearnerNumber number) =>
        names[number.PartitionOf(player)].ActionsAt(number.Index);

    /// <summary>Sets the average strategy at a set, which is added if it is new.</summary>
    public void SetAverage(int player, string name, IReadOnlyList<string> actions, ReadOnlySpan<double> probabilities)
    {
        var key = InfosetKey.Of(name);
        int partition = key.PartitionOf(player);
        int index = FindOrAdd(partition, new NewInfoset(key, name, actions));
        probabilities.CopyTo(Partitions[partition][index].Average);
    }

    public override void AddSamples(int partition, SampleLog log)
    {
        List<int> newLearners = [.. log.NewInfosetsOf(partition).Select(infoset => FindOrAdd(partition, infoset))];
        Partitions[partition].AddSamples(log.SamplesOf(partition), CollectionsMarshal.AsSpan(newLearners));
    }

    public override void SaveInfosets(BlockWriter tables) => Array.ForEach(names, table => table.Save(tables));

    public override void LoadInfosets(BlockReader tables)
    {
        for (int partition = 0; partition < Partitions.Length; partition++)
        {
            foreach (NewInfoset infoset in NameTable.Read(tables))
                FindOrAdd(partition, infoset);
        }
    }

    public override void Dispose()
    {
        Array.ForEach(names, table => table.Dispose());
        base.Dispose();
    }

    private int FindOrAdd(int partition, in NewInfoset infoset)
    {
        if (names[partition].TryAdd(infoset, out int index)) return Partitions[partition].Add(infoset.Actions.Count);
        if (Partitions[partition][index].Actions == infoset.Actions.Count) return index;

        string[] known = names[partition].ActionsAt(index);
        int player = (partition / LearnerNumber.Partitions) + 1;
        string problem = StatePath.DifferentActions(player, infoset.Name, infoset.Actions, known);
        throw new InputException(Game.Source, problem, StatePath.SameActions);
    }

    private readonly struct Histories(SampledRules game, CheckedStates states, SampleLog log) : IHistories<StateAtDepth>
    {
        private readonly Dictionary<int, double[]> uniformByActions = [];

        public StateAtDepth Root => states.Root;

        public int MoverAt(StateAtDepth history) => states.MoverAt(history);

        /// <exception cref="LogFullException">The samples and the new sets take more than the log may.</exception>
        public Decision DecisionAt(StateAtDepth history, int player)
        {
            string name = history.State.Infoset;
            IReadOnlyList<string> actions = states.ActionsAt(history);
            var key = InfosetKey.Of(name);
            int partition = key.PartitionOf(player);
            Reserve((long)actions.Count * SampleLog.BytesPerSample);
            if (!game.names[partition].TryFind(key, out int index))
            {
                // Until the set is added, the log holds its name as a string.
                long bytesInLog = 2L * name.Length;
                long learnerBytes = LearnerPartition.BytesOf(game.kernel, actions.Count);
                Reserve(bytesInLog + learnerBytes + NameTable.BytesOf(name, actions.Count));
                LearnerNumber number = log.AddInfoset(partition, new NewInfoset(key, name, actions));
                return new Decision(number, Uniform(actions.Count));
            }

            ReadOnlySpan<double> strategy = game.Partitions[partition][index].Strategy;
            if (strategy.Length == actions.Count) return new Decision(LearnerNumber.Of(partition, index), strategy);
            string[] known = game.names[partition].ActionsAt(index);
            string problem = StatePath.DifferentActions(player + 1, name, actions, known);
            throw states.Refuse(history, problem, StatePath.SameActions);
        }

        public double PayoffAt(StateAtDepth history, int player) => states.PayoffAt(history, player);

        public StateAtDepth After(StateAtDepth history, int action) => states.After(history, action);

        public StateAtDepth AfterChance(StateAtDepth history, ref RandomStream random) =>
            states.AfterChance(history, ref random);

        private void Reserve(long bytes)
        {
            log.BytesLeft -= bytes;
            if (log.BytesLeft < 0) throw new LogFullException();
        }

        private double[] Uniform(int actions)
        {
            ref double[]? strategy = ref CollectionsMarshal.GetValueRefOrAddDefault(uniformByActions, actions, out _);
            return strategy ??= [.. Enumerable.Repeat(1.0 / actions, actions)];
        }
    }
}

/// <summary>Ends a traversal whose findings would not fit in the memory that is left.</summary>
[SuppressMessage("Design", "CA1064", Justification = "It never leaves the sampling.")]
internal sealed class LogFullException : Exception;
