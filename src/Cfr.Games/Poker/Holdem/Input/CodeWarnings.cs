using Cfr.Common;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Collects the warnings about values that were given in code, and so have no line in a file.</summary>
internal sealed class CodeWarnings
{
    private readonly List<string> lines = [];

    public IReadOnlyList<string> Lines => lines;

    public void Add(string place, string message) => lines.Add(Printable.Line($"{place}: warning: {message}."));
}
