using System.Globalization;
using Cfr.Common;
using Cfr.Engine.Text;

namespace Cfr.Engine.Strategies;

/// <summary>A line and a column of a strategy file.</summary>
internal readonly record struct FilePlace(string Path, long Line, long Column = 1)
{
    public InputException Refuse(string problem, string cure) => new($"{Path}:{Line}:{Column}", problem, cure);
}

/// <summary>
/// Finds the information sets and actions that a strategy file means. Names decide wherever both the file and the
/// game have them, and numbers and order decide elsewhere.
/// </summary>
internal sealed class StrategyMatcher(Game game)
{
    private const string OtherGame =
        "Check that the strategy is for this game, or leave out its names to go by numbers and order alone";

    private readonly Func<int, string, IEnumerable<Infoset>> findByName = game.IndexNames();

    public static string Describe(Infoset infoset)
    {
        string name = infoset.Name.Length > 0 ? $" ({Printable.Quote(infoset.Name)})" : "";
        return $"information set {infoset.Number}{name} of player {infoset.Player + 1}";
    }

    /// <param name="place">Where the file gives the set.</param>
    /// <param name="player">Counted from 1.</param>
    /// <param name="number">Null if the file gives only a name.</param>
    /// <param name="name">Empty if it gives only a number.</param>
    public Infoset FindInfoset(FilePlace place, long player, long? number, string name)
    {
        if (player < 1 || player > game.Players.Count)
            throw place.Refuse($"there is no player {player}", $"Count players from 1 to {game.Players.Count}");
        int owner = (int)player - 1;
        Infoset? numbered = number is { } given && game.IndexOf(owner, given) is >= 0 and long index
            ? game.Describe(owner, index)
            : null;
        if (numbered is not null && (string.IsNullOrWhiteSpace(name) || IsCalled(numbered, name))) return numbered;

        List<Infoset> named = string.IsNullOrWhiteSpace(name) ? [] : [.. findByName(owner, name)];
        if (named.Exists(set => set.Name == name)) named.RemoveAll(set => set.Name != name);
        if (named is [Infoset only]) return only;
        if (numbered is not null && named.Exists(set => set.Index == numbered.Index)) return numbered;
        if (numbered is not null && named.Count == 0 && string.IsNullOrWhiteSpace(numbered.Name)) return numbered;

        string quoted = Printable.Quote(name);
        if (named.Count > 1)
        {
            throw place.Refuse(
                $"player {player} has {named.Count} sets called {quoted}", "Give the right one's number");
        }
        if (numbered is not null)
            throw place.Refuse($"{game.Source} has {Describe(numbered)}, and none called {quoted}", OtherGame);
        string wanted = number?.ToString(CultureInfo.InvariantCulture) ?? quoted;
        throw place.Refuse(
            $"player {player} has no information set {wanted} in {game.Source}",
            "Check that the strategy is for this game");
    }

    /// <summary>For each of the file's actions at a set, its place among the game's.</summary>
    /// <param name="place">Where the file gives the set.</param>
    /// <param name="infoset">The set.</param>
    /// <param name="names">One for each action, and empty where the file has none.</param>
    public static int[] FindActions(FilePlace place, Infoset infoset, IReadOnlyList<string> names)
    {
        IReadOnlyList<string> actions = infoset.Actions;
        int[] inOrder = [.. Enumerable.Range(0, actions.Count)];
        if (names.SequenceEqual(actions)) return inOrder;

        // Exact names go first, since two actions may differ only in letter case. Repeated names keep their order.
        int[] places = [.. names.Select(_ => -1)];
        Assign(places, names, actions, label => label);
        Assign(places, names, actions, Labels.Essence);
        if (!places.Contains(-1)) return places;
        if (AreUnnamed(actions) && !places.Where((found, given) => found >= 0 && found != given).Any()) return inOrder;

        // What is left over has no name on one side or the other, or else contradicts the game.
        var free = new Queue<int>(inOrder.Except(places));
        foreach (int given in inOrder.Where(given => places[given] < 0))
        {
            places[given] = free.Dequeue();
            if (string.IsNullOrWhiteSpace(names[given]) || string.IsNullOrWhiteSpace(actions[places[given]])) continue;
            bool isRepeated = actions.Any(action => Labels.AreAlike(action, names[given]));
            string quoted = Printable.Quote(names[given]);
            throw isRepeated
                ? place.Refuse($"{Describe(infoset)} is given the action {quoted} twice", "Keep one")
                : place.Refuse(
                    $"{Describe(infoset)} has no action {quoted}",
                    $"{Spelling.Suggest(names[given], actions)}. {OtherGame}");
        }
        return places;
    }

    /// <summary>An export adds its number to a name that is repeated, and either side may be the export.</summary>
    private static bool IsCalled(Infoset infoset, string name) =>
        infoset.Name == name
        || Labels.AreAlike($"{infoset.Name} ({infoset.Number})", name)
        || Labels.AreAlike(infoset.Name, $"{name} ({infoset.Number})");

    /// <summary>A table that gives only the counts of its strategies calls them 1, 2 and so on.</summary>
    private static bool AreUnnamed(IReadOnlyList<string> actions) =>
        actions.Index().All(action => action.Item == (action.Index + 1).ToString(CultureInfo.InvariantCulture));

    private static void Assign(
        int[] places, IReadOnlyList<string> names, IReadOnlyList<string> actions, Func<string, string> key)
    {
        Dictionary<string, Queue<int>> free = Enumerable.Range(0, actions.Count)
            .Except(places)
            .GroupBy(action => key(actions[action]))
            .ToDictionary(alike => alike.Key, alike => new Queue<int>(alike));
        for (int given = 0; given < names.Count; given++)
        {
            if (places[given] >= 0 || !free.TryGetValue(key(names[given]), out Queue<int>? alike)) continue;
            if (alike.TryDequeue(out int action)) places[given] = action;
        }
    }
}
