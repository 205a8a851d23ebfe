namespace Cfr.Engine;

/// <summary>Finds what a user probably meant by an unknown name.</summary>
internal static class Spelling
{
    public static string Nearest(string word, IEnumerable<string> known)
    {
        string typed = word[..Math.Min(word.Length, 64)].ToUpperInvariant();
        return known.MinBy(candidate => Distance(typed, candidate.ToUpperInvariant())) ?? "";
    }

    /// <summary>The cure for an unknown name: the nearest known one, then all of them.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known) =>
        $"Did you mean {Nearest(word, known)}? The choices are {string.Join(", ", known)}";

    private static int Distance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int i = 1; i <= to.Length; i++)
            {
                int best = Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (letter == to[i - 1] ? 0 : 1));
                (diagonal, row[i]) = (row[i], best);
            }
        }
        return row[^1];
    }
}
