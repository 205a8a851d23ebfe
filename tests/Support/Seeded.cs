namespace Cfr.Tests;

internal static class Seeded
{
    // Multiples of this odd number spread consecutive cases over the generator's states.
    private const ulong SeedStep = 0x9E3779B97F4A7C15;

    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case, so each case
    /// gets a seed.
    /// </summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        for (uint i = 1; i <= count; i++)
        {
            string seed = new PCG(i, SeedStep * i).ToString();
            cases.Sample(property, seed: seed, iter: 1, threads: 1);
        }
    }
}
