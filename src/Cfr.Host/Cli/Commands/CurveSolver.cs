using Cfr.Engine;

namespace Cfr.Host.Cli;

/// <summary>Solves for <c>cfr compare</c>, with ten measurements a decade besides the solver's own.</summary>
internal sealed class CurveSolver(Terminal terminal, StopRule stop, CancellationToken interrupt)
{
    private const long SmallGameBytes = 150_000_000;

    // The tenth root of ten.
    private const double MeasurementGrowth = 1.26;

    /// <summary>A curve for each of the solves. After an interrupt, the later ones are missing.</summary>
    public List<Report[]> SolveEach(Game game, IEnumerable<SolverOptions> solves)
    {
        List<Report[]> curves = [];
        foreach (SolverOptions options in solves)
        {
            WarmUpKernels(game, options);
            curves.Add(Solve(game, options));
            if (interrupt.IsCancellationRequested) break;
        }
        return curves;
    }

    /// <summary>
    /// Compiling a kernel takes longer than a whole solve of a small game, so it is done before the clock starts.
    /// </summary>
    private void WarmUpKernels(Game game, SolverOptions options)
    {
        if (new SolvePlan(game, options).MemoryBytes >= SmallGameBytes) return;
        using var solver = new Solver(game, options);
        solver.Run(new StopRule { Iterations = 2 }, interrupt);
    }

    private Report[] Solve(Game game, SolverOptions options)
    {
        using var solver = new Solver(game, options);
        terminal.Warn(solver.Plan);

        // The limit of time is for the whole curve, and not for each run to its next point.
        StopRule rule = stop with { ClockStart = 0 };
        List<Report> curve = [];
        bool RunToNextPoint()
        {
            long grown = Math.Max(solver.Iterations + 1, (long)(solver.Iterations * MeasurementGrowth));
            long next = Math.Min(grown, rule.Iterations ?? long.MaxValue);
            Report report = solver.Run(rule with { Iterations = next }, interrupt);
            if (curve is [.., var last] && last.Iterations == report.Iterations) curve.Remove(last);
            curve.Add(report);
            return report.StoppedBy == StopReason.Iterations && next != rule.Iterations;
        }
        ProgressBar.Run(terminal, solver, rule, RunToNextPoint);
        terminal.ExplainStop(solver, curve[^1]);
        return [.. curve];
    }
}
