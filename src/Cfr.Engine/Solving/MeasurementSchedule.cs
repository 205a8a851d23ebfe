namespace Cfr.Engine.Solving;

/// <summary>
/// The iterations at which a solve is measured and may meet its target. They depend on no clock, so a solve stops at the
/// same iteration however often it is interrupted.
/// </summary>
internal static class MeasurementSchedule
{
    /// <summary>1, then every 10, with the step doubling so that it stays between 1/32 and 1/16 of the count.</summary>
    public static bool Contains(long iteration) => iteration == 1 || (iteration > 0 && iteration % Step(iteration) == 0);

    public static long After(long iteration) => iteration == 0 ? 1 : ((iteration / Step(iteration)) + 1) * Step(iteration);

    private static long Step(long iteration) => 10L << (int)long.Log2(Math.Max(1, iteration / 160));
}
