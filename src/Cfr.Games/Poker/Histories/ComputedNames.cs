using System.Collections;

namespace Cfr.Games.Poker;

/// <summary>The names of moves, each made when it is asked for, since there may be thousands.</summary>
internal sealed class ComputedNames(int count, Func<int, string> nameOf) : IReadOnlyList<string>
{
    public int Count => count;

    public string this[int index] => nameOf(index);

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, count).Select(nameOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
