using System.Globalization;
using Cfr.Common;
using Cfr.Engine.Text;

namespace Cfr.Engine.Strategies;

/// <summary>
/// Finds the information sets and actions that a strategy file means. Names decide wherever both the file and the
/// game have them, and numbers and order decide elsewhere.
/// </summary>
internal sealed class StrategyMatcher(Game game)
{
    private const int Unmatched = -1;

    private const string OtherGame =
        "Check that the strategy is for this game, or leave out its names to go by numbers and order alone";

    private readonly Func<int, string, IEnumerable<Infoset>> findSimilar = game.IndexNames();

    public static string Describe(Infoset infoset)
    {
        string name = infoset.Name.Length > 0 ? $" ({Printable.Quote(infoset.Name)})" : "";
        return $"information set {infoset.Number}{name} of player {infoset.PlayerIndex + 1}";
    }

    public Infoset FindInfoset(InfosetInFile given)
    {
        int playerIndex = given.PlayerIndexIn(game);
        Infoset? numbered = given.Number is { } number ? FindByNumber(playerIndex, number) : null;
        bool hasName = !string.IsNullOrWhiteSpace(given.Name);
        if (numbered is not null && (!hasName || IsCalled(numbered, given.Name))) return numbered;

        List<Infoset> named = hasName ? FindByName(playerIndex, given.Name) : [];
        if (named is [Infoset only]) return only;
        if (numbered is not null)
        {
            // The number chooses among sets of one name, and finds a set that the game gives no name.
            if (named.Exists(set => set.Index == numbered.Index)) return numbered;
            if (named.Count == 0 && string.IsNullOrWhiteSpace(numbered.Name)) return numbered;
        }
        throw RefuseInfoset(given, numbered, named.Count);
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
        int[] places = [.. names.Select(_ => Unmatched)];
        Assign(places, names, actions, label => label);
        Assign(places, names, actions, Labels.Normalise);
        if (!places.Contains(Unmatched)) return places;

        bool matchesKeepOrder = inOrder.All(given => places[given] == Unmatched || places[given] == given);
        if (AreUnnamed(actions) && matchesKeepOrder) return inOrder;

        // What is left over has no name on one side or the other, or else contradicts the game.
        var free = new Queue<int>(inOrder.Except(places));
        foreach (int given in inOrder.Where(given => places[given] == Unmatched))
        {
            places[given] = free.Dequeue();
            if (string.IsNullOrWhiteSpace(names[given]) || string.IsNullOrWhiteSpace(actions[places[given]])) continue;
            throw RefuseAction(place, infoset, names[given]);
        }
        return places;
    }

    private static InputException RefuseAction(FilePlace place, Infoset infoset, string name)
    {
        string quoted = Printable.Quote(name);
        bool isRepeated = infoset.Actions.Any(action => Labels.AreAlike(action, name));
        if (isRepeated) return place.Refuse($"{Describe(infoset)} is given the action {quoted} twice", "Keep one");

        string suggestion = Spelling.Suggest(name, infoset.Actions);
        return place.Refuse($"{Describe(infoset)} has no action {quoted}", $"{suggestion}. {OtherGame}");
    }

    /// <summary>An export adds its number to a name that is repeated, and either side may be the export.</summary>
    private static bool IsCalled(Infoset infoset, string name) =>
        infoset.Name == name
        || Labels.AreAlike($"{infoset.Name} ({infoset.Number})", name)
        || Labels.AreAlike(infoset.Name, $"{name} ({infoset.Number})");

    /// <summary>A table that gives only the counts of its strategies calls them 1, 2 and so on.</summary>
    private static bool AreUnnamed(IReadOnlyList<string> actions) =>
        actions.Index().All(action => action.Item == (action.Index + 1).ToString(CultureInfo.InvariantCulture));

    /// <summary>Gives each unmatched name the first free action that has the same key.</summary>
    private static void Assign(
        int[] places, IReadOnlyList<string> names, IReadOnlyList<string> actions, Func<string, string> key)
    {
        Dictionary<string, Queue<int>> free = Enumerable.Range(0, actions.Count)
            .Except(places)
            .GroupBy(action => key(actions[action]))
            .ToDictionary(alike => alike.Key, alike => new Queue<int>(alike));
        for (int given = 0; given < names.Count; given++)
        {
            if (places[given] != Unmatched) continue;
            if (free.TryGetValue(key(names[given]), out Queue<int>? alike) && alike.TryDequeue(out int action))
                places[given] = action;
        }
    }

    private Infoset? FindByNumber(int playerIndex, long number)
    {
        long index = game.IndexOf(playerIndex, number);
        return index >= 0 ? game.Describe(playerIndex, index) : null;
    }

    /// <summary>The sets with exactly this name or, if there is none, those with a similar one.</summary>
    private List<Infoset> FindByName(int playerIndex, string name)
    {
        List<Infoset> similar = [.. findSimilar(playerIndex, name)];
        List<Infoset> exact = similar.FindAll(set => set.Name == name);
        return exact.Count > 0 ? exact : similar;
    }

    private InputException RefuseInfoset(InfosetInFile given, Infoset? numbered, int setsOfThatName)
    {
        string quoted = Printable.Quote(given.Name);
        if (setsOfThatName > 1)
        {
            return given.Place.Refuse(
                $"player {given.Player} has {setsOfThatName} sets called {quoted}", "Give the right one's number");
        }
        if (numbered is not null)
            return given.Place.Refuse($"{game.Source} has {Describe(numbered)}, and none called {quoted}", OtherGame);

        string wanted = given.Number?.ToString(CultureInfo.InvariantCulture) ?? quoted;
        return given.Place.Refuse(
            $"player {given.Player} has no information set {wanted} in {game.Source}",
            "Check that the strategy is for this game");
    }
}
