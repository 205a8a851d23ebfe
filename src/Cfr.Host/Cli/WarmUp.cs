using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

/// <summary>
/// Compiling code takes most of a small solve's time, and of a river's that is solved again from a solution file. So
/// while the main thread reads the command line and the game, a second one solves a tiny spot, which has the JIT
/// compile the engine. Nothing else comes of that solve.
/// </summary>
internal static class WarmUp
{
    // By then the prediction has been fitted, and the average has been rescaled.
    private const long Iterations = 3;

    // The spots have nodes of two to five actions, since each count has its own loops.
    private static Spot TinyRiver => new()
    {
        Board = "2c2d7h8s3c",
        Pot = 10,
        Stack = 100,
        OopRange = "AsAh",
        IpRange = "KsKh",
        River = new StreetSizes { Bet = "25%, 50%, 100%, a", Raise = "100%, a" },
    };

    /// <summary>Starts the second thread if the command is likely to solve a spot or a part of one.</summary>
    public static void StartFor(string[] arguments)
    {
        if (Environment.ProcessorCount == 1) return;
        bool printsJson = Array.IndexOf(arguments, "--json") >= 0;
        bool mayBeSpot = Array.Exists(arguments, word => word.EndsWith(".toml", StringComparison.OrdinalIgnoreCase));
        if (arguments is ["solve", ..] && mayBeSpot) Start(() => Run(printsJson));
        if (arguments is ["show" or "report", ..] && Array.Exists(arguments, MayReachRiver)) Start(RunRivers);
    }

    internal static Report Run(bool printsJson)
    {
        using var solver = new Solver(TinyRiver.ToGame(), new SolverOptions { Threads = 1 });
        Report report = solver.Run(new StopRule { Iterations = Iterations });
        if (printsJson) _ = Json.Text(ReportBody.Of(report));
        return report;
    }

    /// <summary>Solves the rivers below one deal, as reading a river from a solution file does.</summary>
    internal static Report RunRivers()
    {
        var options = new SolverOptions { Threads = 1 };
        using var solver = new Solver((TinyRiver with { Board = "2c7c8c3c" }).ToGame(), options);
        return solver.Run(new StopRule { Iterations = Iterations });
    }

    /// <summary>A line needs two actions on the flop, a card, and two more actions to get past the turn.</summary>
    private static bool MayReachRiver(string line) => line.AsSpan().Count(' ') >= 4;

    private static void Start(Func<Report> solve) =>
        new Thread(() => TryRun(solve)) { IsBackground = true, Name = "Warm-up" }.Start();

    private static void TryRun(Func<Report> solve)
    {
        try
        {
            solve();
        }
        catch (Exception error) when (error is InputException or OutOfMemoryException)
        {
            // The memory is short, which the real solve will report.
        }
    }
}
