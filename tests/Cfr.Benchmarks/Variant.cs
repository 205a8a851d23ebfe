using System.Globalization;
using Cfr.Engine;

namespace Cfr.Benchmarks;

/// <summary>Options in one word: ALGORITHM/PRECISION/THREADS. An empty or missing part is the default.</summary>
internal static class Variant
{
    public static SolverOptions Parse(string text)
    {
        string[] parts = text.Split('/');
        int? NumberAt(int index) =>
            index < parts.Length && parts[index] != "" ? int.Parse(parts[index], CultureInfo.InvariantCulture) : null;

        return new SolverOptions
        {
            Algorithm = Algorithm.Parse(parts[0]),
            Precision = NumberAt(1),
            Threads = NumberAt(2),
        };
    }
}
