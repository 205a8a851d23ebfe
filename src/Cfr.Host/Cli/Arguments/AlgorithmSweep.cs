using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Cli;

/// <summary>An algorithm whose settings may have lists of values, as in <c>pcfr+:gamma=2|4|8</c>.</summary>
internal static class AlgorithmSweep
{
    private const int MostCombinations = 1000;

    /// <summary>An algorithm for each combination of the values. The last list changes fastest.</summary>
    /// <exception cref="InputException">A combination is no algorithm, or there are too many.</exception>
    public static Algorithm[] Parse(string text)
    {
        if (Typography.Plain(text).Split(':', 2) is not [string name, string settings]) return [Algorithm.Parse(text)];

        string[][] lists = Array.ConvertAll(settings.Split(','), Alternatives);
        double combinationCount = lists.Aggregate(1.0, (product, list) => product * list.Length);
        if (combinationCount > MostCombinations)
        {
            throw new InputException(
                "algorithm",
                $"the lists in {Printable.Quote(text)} give more than {MostCombinations:N0} combinations",
                "Give fewer values");
        }

        string[] combinations = lists[0];
        foreach (string[] list in lists.Skip(1))
            combinations = [.. combinations.SelectMany(earlier => list.Select(setting => $"{earlier},{setting}"))];
        return Array.ConvertAll(combinations, combination => Algorithm.Parse($"{name}:{combination}"));
    }

    /// <summary>Turns gamma=2|4 into gamma=2 and gamma=4. Anything but a list is kept as it is.</summary>
    private static string[] Alternatives(string setting)
    {
        if (setting.Split('=', 2) is not [string key, string list] || !list.Contains('|')) return [setting];
        return Array.ConvertAll(list.Split('|', StringSplitOptions.TrimEntries), value => $"{key}={value}");
    }
}
