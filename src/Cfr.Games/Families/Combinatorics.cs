namespace Cfr.Games.Families;

/// <summary>Counting in doubles, since the sizes of games that are to be refused overflow any integer type.</summary>
internal static class Combinatorics
{
    public static double Factorial(int n)
    {
        double product = 1;
        for (int factor = 2; factor <= n; factor++)
            product *= factor;
        return product;
    }

    /// <summary>The ways to choose so many items of some kinds, with repetition and without order.</summary>
    public static double Multisets(int kinds, int count) =>
        Factorial(kinds + count - 1) / Factorial(count) / Factorial(kinds - 1);
}
