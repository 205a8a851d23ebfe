namespace Cfr.Engine;

// This part serves those who write into a solver's average strategy.
public sealed partial class Solver
{
    /// <summary>A measurement is kept until the next iteration, so a change between iterations must drop it.</summary>
    internal void ForgetMeasurement() => latest = null;
}
