namespace Cfr.Common;

/// <summary>Finds what a user probably meant by an unknown name.</summary>
internal static class Spelling
{
    private const int LongestWord = 64;
    private const int MostListed = 20;
    private const int ShortestPart = 3;

    /// <summary>The cure for an unknown name: a known one that is near it, if any, and then the choices.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known)
    {
        string choices = string.Join(", ", known.Take(MostListed));
        if (known.Count > MostListed) choices += $" and {known.Count - MostListed:N0} more";
        string guess = Nearest(word, known) is { } nearest ? $"Did you mean {nearest}? " : "";
        return $"{guess}The choices are {choices}";
    }

    /// <summary>
    /// A name is near if at most one edit for every three letters leads to it, or one of the two contains the other.
    /// </summary>
    private static string? Nearest(string word, IEnumerable<string> known)
    {
        string typed = word[..Math.Min(word.Length, LongestWord)].ToUpperInvariant();
        bool IsNear(string name)
        {
            (string shorter, string longer) = name.Length < typed.Length ? (name, typed) : (typed, name);
            return Distance(typed, name) <= longer.Length / 3
                || (shorter.Length >= ShortestPart && longer.Contains(shorter, StringComparison.Ordinal));
        }
        return known
            .Where(name => IsNear(name.ToUpperInvariant()))
            .MinBy(name => Distance(typed, name.ToUpperInvariant()));
    }

    /// <summary>The least number of letters to insert, delete, replace, or swap with their neighbours.</summary>
    private static int Distance(string from, string to)
    {
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
            edits[i, 0] = i;
        for (int j = 0; j <= to.Length; j++)
            edits[0, j] = j;
        for (int i = 1; i <= from.Length; i++)
        {
            for (int j = 1; j <= to.Length; j++)
            {
                int byReplacing = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                int byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                edits[i, j] = Math.Min(byReplacing, byInsertingOrDeleting);
                bool areSwapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if (areSwapped) edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[from.Length, to.Length];
    }
}
