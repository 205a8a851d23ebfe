using System.Runtime.CompilerServices;
using Cfr.Common;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Trees;

/// <summary>
/// The information sets that a walk over a game's states has found. Each player's are indexed in order of first
/// appearance. Players count from 0.
/// </summary>
internal sealed class NamedInfosets(int players)
{
    // What a set takes here, with its name and its actions.
    private const int InfosetBytes = 250;

    private readonly List<(string Name, string[] Actions)>[] infosets =
        [.. Enumerable.Range(0, players).Select(_ => new List<(string, string[])>())];

    private readonly Dictionary<string, int>[] indexOfName =
        [.. Enumerable.Range(0, players).Select(_ => new Dictionary<string, int>())];

    /// <summary>The sets of all players together.</summary>
    public long TotalCount => infosets.Sum(ofPlayer => (long)ofPlayer.Count);

    public long Bytes => TotalCount * InfosetBytes;

    public int CountOf(int player) => infosets[player].Count;

    public Infoset Describe(int player, long index)
    {
        (string name, string[] actions) = infosets[player][(int)index];
        return new Infoset(player, index, index + 1, name, actions);
    }

    public bool TryFind(int player, string name, out int index) => indexOfName[player].TryGetValue(name, out index);

    /// <summary>The index of the set at the end of a path.</summary>
    /// <param name="path">It ends at a player's decision.</param>
    /// <param name="actions">The actions there, which must be those of the set's other states.</param>
    /// <param name="mayAdd">Whether a set that is not known yet is added, rather than refused.</param>
    [MethodImpl(Jit.Hot)]
    public int FindOrAdd(StatePath path, IReadOnlyList<string> actions, bool mayAdd)
    {
        int player = path.ReadPlayer(infosets.Length) - 1;
        List<(string Name, string[] Actions)> ofPlayer = infosets[player];
        string name = path.State.Infoset;
        if (!indexOfName[player].TryGetValue(name, out int index))
        {
            if (!mayAdd) throw InfosetIsNew(path, name);
            index = ofPlayer.Count;
            indexOfName[player].Add(name, index);
            ofPlayer.Add((name, [.. actions]));
        }

        string[] known = ofPlayer[index].Actions;
        if (AreSame(known, actions)) return index;
        throw path.Refuse(StatePath.DifferentActions(player + 1, name, actions, known), StatePath.SameActions);
    }

    [MethodImpl(Jit.Inline)]
    private static bool AreSame(string[] known, IReadOnlyList<string> actions)
    {
        if (known.Length != actions.Count) return false;
        for (int i = 0; i < known.Length; i++)
        {
            if (known[i] != actions[i]) return false;
        }
        return true;
    }

    private static InputException InfosetIsNew(StatePath path, string name) => path.Refuse(
        $"the information set {Printable.Quote(name)} was not there before",
        "Make the states depend on the actions alone");
}
