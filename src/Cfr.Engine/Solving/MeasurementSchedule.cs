namespace Cfr.Engine.Solving;

/// <summary>
/// The iterations at which a solve is measured and may meet its target: 1, and then every 10, with the step doubling so
/// that it stays between 1/32 and 1/16 of the count. They depend on no clock, so a solve stops at the same iteration
/// however often it is interrupted.
/// </summary>
internal static class MeasurementSchedule
{
    private const long FirstStep = 10;
    private const long LeastStepsInCount = 16;

    public static bool Contains(long iteration) =>
        iteration == 1 || (iteration > 0 && iteration % StepAt(iteration) == 0);

    public static long NextAfter(long iteration)
    {
        if (iteration == 0) return 1;
        long step = StepAt(iteration);
        return ((iteration / step) + 1) * step;
    }

    private static long StepAt(long iteration)
    {
        long growth = Math.Max(1, iteration / (FirstStep * LeastStepsInCount));
        return FirstStep << (int)long.Log2(growth);
    }
}
