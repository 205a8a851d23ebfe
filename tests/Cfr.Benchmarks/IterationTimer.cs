using System.Diagnostics;
using Cfr.Engine;

namespace Cfr.Benchmarks;

/// <summary>Finds the time of one iteration as the best of several short turns.</summary>
internal sealed class IterationTimer(string name, Action<long> iterate)
{
    private const int Turns = 15;

    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(60);

    private long iterations;

    public string Name => name;

    public double BestSeconds { get; private set; } = double.MaxValue;

    /// <summary>Times the solver's iterations alone, without its measurements.</summary>
    public static IterationTimer Of(string name, Solver solver) =>
        new(name, t => solver.Compiled.Iterate(t, solver.Pool));

    /// <summary>The timers take turns, so that a noisy moment does not fall on only one of them.</summary>
    public static void RunInTurns(List<IterationTimer> timers)
    {
        for (int turn = 0; turn < Turns; turn++)
            timers.ForEach(timer => timer.TakeTurn());
    }

    private void TakeTurn()
    {
        long before = iterations;
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < Turn)
        {
            iterations++;
            iterate(iterations);
        }
        double seconds = clock.Elapsed.TotalSeconds / (iterations - before);
        BestSeconds = Math.Min(BestSeconds, seconds);
    }
}
