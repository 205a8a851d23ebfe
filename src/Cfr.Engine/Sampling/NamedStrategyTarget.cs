using Cfr.Common;
using Cfr.Engine.Strategies;

namespace Cfr.Engine.Sampling;

/// <summary>
/// Takes a file's strategy for a game that cannot be listed. There is no list of sets to compare the file with, so its
/// sets go by their exact names, and their actions are checked when play comes to them.
/// </summary>
internal sealed class NamedStrategyTarget(SampledRules game, MemoryBudget budget) : IStrategyTarget
{
    // What a set and an action take while they are kept, apart from the characters of their names.
    private const int PartialSetBytes = 400;
    private const int PartialActionBytes = 64;

    // Nothing tells which of a set's actions is its last, so those that come one by one are kept to the end.
    private readonly OrderedDictionary<(long Player, long? Number, string Name), PartialSet> partialSets = [];
    private long partialBytes;

    public void AddInfoset(InfosetInFile infoset, List<string> actions, List<double> probabilities)
    {
        int player = infoset.PlayerIndexIn(game.Game);
        string Describe() => $"information set {Printable.Quote(infoset.Name)} of player {infoset.Player}";
        if (game.Find(player, infoset.Name) is not null)
        {
            throw infoset.Place.Refuse(
                $"{Describe()} is given twice",
                "Give each set once and with its name, since numbers mean nothing in a game that cannot be listed");
        }
        if (actions.Count > 0 && actions.Count != probabilities.Count)
        {
            throw infoset.Place.Refuse(
                $"{Describe()} has {Printable.Count(actions.Count, "action")} and {probabilities.Count} probabilities",
                "Give one probability for each");
        }

        double[] distribution = infoset.Distribution(probabilities, Describe);
        string[] names = actions.Count > 0 ? [.. actions] : [.. distribution.Select(_ => "")];
        game.SetAverage(player, infoset.Name, names, distribution);
        budget.Require(game.GrownBytes + partialBytes);
    }

    public void AddAction(InfosetInFile infoset, string action, double probability)
    {
        (long, long?, string) key = (infoset.Player, infoset.Number, infoset.Name);
        if (!partialSets.TryGetValue(key, out PartialSet? set))
        {
            set = new PartialSet(infoset, Actions: [], Probabilities: []);
            partialSets.Add(key, set);
            partialBytes += PartialSetBytes + (sizeof(char) * infoset.Name.Length);
        }
        set.Actions.Add(action);
        set.Probabilities.Add(probability);
        partialBytes += PartialActionBytes + (sizeof(char) * action.Length);
        budget.Require(partialBytes);
    }

    public void Finish(string path)
    {
        foreach (PartialSet set in partialSets.Values)
            AddInfoset(set.InFile, set.Actions, set.Probabilities);
    }

    private sealed record PartialSet(InfosetInFile InFile, List<string> Actions, List<double> Probabilities);
}
