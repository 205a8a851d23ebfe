using System.Numerics;
using Cfr.Engine.Forms;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Solving;

/// <summary>
/// The iterations at which a solve is measured and may meet its target: 1, and then every 10, with the step doubling so
/// that it stays between 1/32 and 1/16 of the count. Some are left out while the target is far off. They depend on no
/// clock, so a solve stops at the same iteration however often it is interrupted.
/// </summary>
internal static class MeasurementSchedule
{
    private const long FirstStep = 10;
    private const long LeastStepsInCount = 16;

    // On the public tree, exploitability seldom falls faster than this power of the iterations.
    private const double SteepestPower = 2.75;

    // However far off the target is, the count at most doubles between two points, so that the curve keeps its shape.
    private const double MostGrowth = 2;

    // Measuring so many leaves, or so many sequences, takes a small part of the time of one sampled iteration.
    private const long LeavesPerSampledIteration = 10;
    private const long SequencesPerSampledIteration = 2;

    // While a measurement costs more than the sampling before it, the count grows by this much between two.
    private const long MostSampledGrowth = 8;

    /// <summary>For sampling, the iterations between two measurements that keep their cost small.</summary>
    public static long SpacingFor(GameFacts facts, Setup setup)
    {
        if (setup.Sampling?.Scoring is not { } scoring) return 0;
        BigInteger forSequences = facts.TotalSequences / SequencesPerSampledIteration;
        BigInteger forLeaves = scoring.Form == GameForm.Sequence ? facts.Leaves / LeavesPerSampledIteration : 0;
        return long.CreateSaturating(forSequences + forLeaves);
    }

    public static bool Contains(long iteration) =>
        iteration == 1 || (iteration > 0 && iteration % StepAt(iteration) == 0);

    public static long NextAfter(long iteration)
    {
        if (iteration == 0) return 1;
        long step = StepAt(iteration);
        return ((iteration / step) + 1) * step;
    }

    /// <summary>
    /// Whether an iteration is measured: it is on the schedule, and the target may be met by then.
    /// </summary>
    /// <param name="iteration">The iterations done.</param>
    /// <param name="history">The curve so far.</param>
    /// <param name="target">Null to leave nothing out.</param>
    /// <param name="spacing">As <see cref="SpacingFor"/> gives it.</param>
    public static bool IsDue(long iteration, IReadOnlyList<HistoryPoint> history, double? target, long spacing = 0)
    {
        if (!Contains(iteration)) return false;

        // Only the last point can be an extra one.
        int regularCount = history is [.., { IsExtra: true }] ? history.Count - 1 : history.Count;
        if (regularCount == 0) return true;

        HistoryPoint last = history[regularCount - 1];
        if (last.Iteration == iteration) return true;
        if (iteration - last.Iteration < spacing && iteration < MostSampledGrowth * last.Iteration) return false;
        if (target is null) return true;

        double growth = Math.Pow(last.Distance / target.Value, 1 / SteepestPower);
        double earliest = last.Iteration * (growth < MostGrowth ? growth : MostGrowth);
        return iteration >= earliest;
    }

    private static long StepAt(long iteration)
    {
        long growth = Math.Max(1, iteration / (FirstStep * LeastStepsInCount));
        return FirstStep << (int)long.Log2(growth);
    }
}
