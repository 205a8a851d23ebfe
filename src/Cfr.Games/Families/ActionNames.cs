using System.Collections;

namespace Cfr.Games.Families;

/// <summary>The names of a game's cards or cells, and the list of actions for any set of them.</summary>
internal sealed class ActionNames
{
    // With more names, the lists that a sampled solve meets would fill the memory.
    private const int MostNamesWithStoredLists = 14;

    private readonly string[] names;

    // The index is the set. Threads that race to fill an entry store equal lists.
    private readonly string[]?[]? listsBySet;

    /// <param name="count">At most <see cref="Bits.Capacity"/>.</param>
    /// <param name="nameOf">The name of each number from 0.</param>
    public ActionNames(int count, Func<int, string> nameOf)
    {
        names = [.. Enumerable.Range(0, count).Select(nameOf)];
        listsBySet = count <= MostNamesWithStoredLists ? new string[1 << count][] : null;
        All = Bits.First(count);
    }

    /// <summary>The set of all the cards or cells.</summary>
    public UInt128 All { get; }

    public string this[int member] => names[member];

    /// <summary>The cells of a board, row by row: a1, b1, … and then a2, b2, ….</summary>
    public static ActionNames OfCells(int rows, int columns) =>
        new(rows * columns, cell => $"{(char)('a' + (cell % columns))}{(cell / columns) + 1}");

    /// <summary>The names of a set's members, in rising order.</summary>
    public IReadOnlyList<string> Of(UInt128 set)
    {
        if (listsBySet is null) return new Subset(names, set);
        return listsBySet[(int)set] ??= [.. new Subset(names, set)];
    }

    private sealed class Subset(string[] names, UInt128 set) : IReadOnlyList<string>
    {
        public int Count => Bits.Count(set);

        public string this[int index] => names[Bits.At(set, index)];

        public IEnumerator<string> GetEnumerator()
        {
            for (UInt128 rest = set; rest != 0; rest = Bits.WithoutLowest(rest))
                yield return names[Bits.Lowest(rest)];
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
