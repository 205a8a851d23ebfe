namespace Cfr.Tests;

internal static class Solves
{
    public static Solver Start(Game game, string algorithm = "olh+", int threads = 1, int? precision = null)
    {
        var options = new SolverOptions
        {
            Algorithm = Algorithm.Parse(algorithm),
            Threads = threads,
            Precision = precision,
        };
        return new Solver(game, options);
    }

    public static Report RunTo(this Solver solver, long iterations) =>
        solver.Run(new StopRule { Iterations = iterations }, TestContext.Current.CancellationToken);

    /// <summary>The strategy file's bytes, which hold every probability at full precision.</summary>
    public static byte[] StrategyBytes(this Solver solver)
    {
        using var bytes = new MemoryStream();
        solver.WriteStrategy(bytes, StrategyFormat.Json);
        return bytes.ToArray();
    }

    public static string Refusal(Func<object> action) => Assert.Throws<InputException>(action).Message;

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);
}
