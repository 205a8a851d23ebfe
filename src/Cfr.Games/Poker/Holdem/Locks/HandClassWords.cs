using System.Text.RegularExpressions;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>The names of hand classes in a lock's hands, as in <c>top pair, flush draw, AKs</c>.</summary>
internal static partial class HandClassWords
{
    private static readonly Dictionary<string, int> BitsByName = HandClassifier.AllClasses
        .Index()
        .ToDictionary(each => WithoutGaps(each.Item), each => 1 << each.Index, StringComparer.OrdinalIgnoreCase);

    /// <summary>The cure for a word that is neither a hand nor a class.</summary>
    public static string Examples { get; } =
        "Write hands such as AA, AKs, AhKh or TT+, or these classes with commas between them: "
        + string.Join(", ", HandClassifier.AllClasses);

    /// <summary>The names of the classes whose bits are set.</summary>
    public static IEnumerable<string> NamesOf(int classes) =>
        HandClassifier.AllClasses.Where((_, index) => ((classes >> index) & 1) != 0);

    /// <summary>
    /// Takes the classes out of a text. Blanks replace them, so that what is left is a range with the same offsets.
    /// </summary>
    public static (int Classes, string Range) Extract(string text)
    {
        int classes = 0;
        char[] range = text.ToCharArray();
        foreach (Match entry in Entry().Matches(text))
        {
            if (!BitsByName.TryGetValue(WithoutGaps(entry.Value), out int bit)) continue;
            classes |= bit;
            range.AsSpan(entry.Index, entry.Length).Fill(' ');
        }
        return (classes, new string(range));
    }

    private static string WithoutGaps(string name) => Gap().Replace(name, "");

    // A blank does not separate classes, or "ace high flush" would silently be read as two of them.
    [GeneratedRegex(@"[^,;\r\n]+")]
    private static partial Regex Entry();

    [GeneratedRegex(@"[\s_-]+")]
    private static partial Regex Gap();
}
