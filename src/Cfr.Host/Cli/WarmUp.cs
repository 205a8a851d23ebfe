using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

/// <summary>
/// Compiling code takes most of a small solve's time. So while the main thread reads the command line and the game, a
/// second one solves a tiny spot, which has the JIT compile the engine. Nothing else comes of that solve.
/// </summary>
internal static class WarmUp
{
    // By then the prediction has been fitted, and the average has been rescaled.
    private const long Iterations = 3;

    /// <summary>Starts the second thread if the command is likely to solve a spot.</summary>
    public static void StartFor(string[] arguments)
    {
        bool mayBeSpot = Array.Exists(arguments, word => word.EndsWith(".toml", StringComparison.OrdinalIgnoreCase));
        if (arguments is not ["solve", ..] || !mayBeSpot || Environment.ProcessorCount == 1) return;

        bool printsJson = Array.IndexOf(arguments, "--json") >= 0;
        new Thread(() => TryRun(printsJson)) { IsBackground = true, Name = "Warm-up" }.Start();
    }

    /// <summary>The spot has nodes of two to five actions, since each count has its own loops.</summary>
    internal static Report Run(bool printsJson)
    {
        var spot = new Spot
        {
            Board = "2c2d7h8s3c",
            Pot = 10,
            Stack = 100,
            OopRange = "AsAh",
            IpRange = "KsKh",
            River = new StreetSizes { Bet = "25%, 50%, 100%, a", Raise = "100%, a" },
        };
        using var solver = new Solver(spot.ToGame(), new SolverOptions { Threads = 1 });
        Report report = solver.Run(new StopRule { Iterations = Iterations });
        if (printsJson) _ = Json.Text(ReportBody.Of(report));
        return report;
    }

    private static void TryRun(bool printsJson)
    {
        try
        {
            Run(printsJson);
        }
        catch (Exception error) when (error is InputException or OutOfMemoryException)
        {
            // The memory is short, which the real solve will report.
        }
    }
}
