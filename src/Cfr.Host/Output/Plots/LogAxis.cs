namespace Cfr.Host.Output;

/// <summary>An axis of a <see cref="PlotPanel"/>, from one power of ten to another, between two pixels.</summary>
internal sealed class LogAxis
{
    private const int MostTicks = 9;
    private const int MostDecades = 18;

    private readonly int leastExponent;
    private readonly int greatestExponent;
    private readonly double startPixel;
    private readonly double endPixel;

    public LogAxis(IEnumerable<double> values, double startPixel, double endPixel)
    {
        this.startPixel = startPixel;
        this.endPixel = endPixel;
        double[] exponents = [.. values.Where(value => value > 0).DefaultIfEmpty(1).Select(Math.Log10)];
        greatestExponent = (int)Math.Ceiling(exponents.Max());
        int wanted = (int)Math.Floor(exponents.Min());
        leastExponent = Math.Clamp(wanted, greatestExponent - MostDecades, greatestExponent - 1);
    }

    public IEnumerable<int> TickExponents
    {
        get
        {
            int step = (Decades / MostTicks) + 1;
            return Enumerable.Range(leastExponent, Decades + 1).Where(exponent => exponent % step == 0);
        }
    }

    private int Decades => greatestExponent - leastExponent;

    public double PixelOfExponent(double exponent) =>
        startPixel + ((endPixel - startPixel) * (exponent - leastExponent) / Decades);

    /// <summary>A value below the axis, zero included, lies at its start.</summary>
    public double PixelOf(double value) =>
        PixelOfExponent(value > 0 ? Math.Max(Math.Log10(value), leastExponent) : leastExponent);
}
