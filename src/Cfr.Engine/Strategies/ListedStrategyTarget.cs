using Cfr.Common;
using Cfr.Engine.Forms;

namespace Cfr.Engine.Strategies;

/// <summary>Puts a file's strategy into a form, and checks that it covers the game exactly once.</summary>
internal sealed class ListedStrategyTarget(Game game, ICompiledGame form) : IStrategyTarget
{
    private const int WordBits = 64;

    private readonly StrategyMatcher matcher = new(game);

    // For each player, a bit for each index, which is set once that information set has been read.
    private readonly ulong[][] seen =
        [.. game.Players.Select((_, player) => new ulong[(game.IndexLimit(player) / WordBits) + 1])];

    // A set is finished and dropped at its last action, so a file in order needs no memory.
    private readonly Dictionary<(int Player, long Index), PartialSet> partialSets = [];

    public void AddInfoset(InfosetInFile infoset, List<string> actions, List<double> probabilities) =>
        Store(infoset, matcher.FindInfoset(infoset), actions, probabilities);

    public void AddAction(InfosetInFile infoset, string action, double probability)
    {
        Infoset found = matcher.FindInfoset(infoset);
        RequireNew(infoset.Place, found);
        if (!partialSets.TryGetValue((found.PlayerIndex, found.Index), out PartialSet? set))
        {
            set = new PartialSet(infoset, found, Actions: [], Probabilities: []);
            partialSets.Add((found.PlayerIndex, found.Index), set);
        }
        set.Actions.Add(action);
        set.Probabilities.Add(probability);
        if (set.Probabilities.Count == found.Actions.Count) FinishSet(set);
    }

    public void Finish(string path)
    {
        if (partialSets.Values.MinBy(set => set.InFile.Place.Line) is { } unfinished) FinishSet(unfinished);
        for (int player = 0; player < seen.Length; player++)
        {
            long limit = game.IndexLimit(player);
            for (long index = 0; index < limit; index++)
            {
                if (IsSeen(player, index)) continue;
                // A file may leave out a set that has no choice.
                if (game.Describe(player, index) is not { Actions.Count: > 1 } missing) continue;
                throw new InputException(
                    path,
                    $"{StrategyMatcher.Describe(missing)} is missing",
                    "Give probabilities for every set, and check that the strategy is for this game");
            }
        }
    }

    private static void RequireOneForEachAction(
        FilePlace place, Infoset infoset, List<string> actions, List<double> probabilities)
    {
        int wanted = infoset.Actions.Count;
        bool hasAllNames = actions.Count == 0 || actions.Count == wanted;
        if (probabilities.Count == wanted && hasAllNames) return;
        int given = probabilities.Count == wanted ? actions.Count : probabilities.Count;
        throw place.Refuse(
            $"{StrategyMatcher.Describe(infoset)} has {Printable.Count(wanted, "action")}, not {given}",
            "Give one probability for each, with a point for decimals, and check that the strategy is for this game");
    }

    private static ulong BitOf(long index) => 1UL << (int)(index % WordBits);

    private bool IsSeen(int player, long index) => (seen[player][index / WordBits] & BitOf(index)) != 0;

    private void RequireNew(FilePlace place, Infoset infoset)
    {
        if (IsSeen(infoset.PlayerIndex, infoset.Index))
            throw place.Refuse($"{StrategyMatcher.Describe(infoset)} is given twice", "Keep one");
    }

    private void FinishSet(PartialSet set)
    {
        partialSets.Remove((set.Infoset.PlayerIndex, set.Infoset.Index));
        bool hasNames = set.Actions.Exists(action => action.Length > 0);
        Store(set.InFile, set.Infoset, hasNames ? set.Actions : [], set.Probabilities);
    }

    private void Store(InfosetInFile inFile, Infoset infoset, List<string> actions, List<double> probabilities)
    {
        RequireNew(inFile.Place, infoset);
        RequireOneForEachAction(inFile.Place, infoset, actions, probabilities);
        double[] distribution = inFile.Distribution(probabilities, () => StrategyMatcher.Describe(infoset));
        int[]? places = actions.Count > 0 ? StrategyMatcher.FindActions(inFile.Place, infoset, actions) : null;
        double[] ordered = new double[distribution.Length];
        for (int given = 0; given < ordered.Length; given++)
            ordered[places?[given] ?? given] = distribution[given];
        seen[infoset.PlayerIndex][infoset.Index / WordBits] |= BitOf(infoset.Index);
        form.SetAverage(infoset.PlayerIndex, infoset.Index, ordered);
    }

    private sealed record PartialSet(
        InfosetInFile InFile, Infoset Infoset, List<string> Actions, List<double> Probabilities);
}
