namespace Cfr.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case, so each gets one.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        for (uint i = 1; i <= count; i++) cases.Sample(property, seed: new PCG(i, 0x9E3779B97F4A7C15 * i).ToString(), iter: 1, threads: 1);
    }
}
