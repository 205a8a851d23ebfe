using Cfr.Engine.Learning;

namespace Cfr.Engine.Online;

/// <summary>A box, which is learned as the cube from −1 to 1 and stretched.</summary>
internal sealed class BoxSet : ConvexSet
{
    private readonly double[] lower;
    private readonly double[] upper;

    public BoxSet(double[] lower, double[] upper)
        : base(lower.Length, radius: Math.Sqrt(Math.Max(1, lower.Length)))
    {
        if (lower.Length != upper.Length || !lower.Zip(upper, IsInterval).All(valid => valid))
        {
            throw new ArgumentException(
                "A box needs a finite lower and upper end for each coordinate, in that order.", nameof(upper));
        }
        this.lower = lower;
        this.upper = upper;
    }

    /// <summary>The nearest t is the mean of the old t and of the coordinates' sizes above the new t.</summary>
    public override void ProjectOntoCone(Span<double> point)
    {
        Span<double> coordinates = point[1..];
        double sum = point[0];
        int count = 1;
        foreach (double size in coordinates.ToArray().Select(Math.Abs).OrderDescending())
        {
            if (size > sum / count)
            {
                sum += size;
                count++;
            }
        }

        double t = Math.Max(0, sum / count);
        point[0] = t;
        foreach (ref double coordinate in coordinates)
            coordinate = Math.Clamp(coordinate, -t, t);
    }

    internal override double[] ToLearnerLoss(ReadOnlySpan<double> loss)
    {
        double[] onCone = new double[1 + Dimension];
        for (int i = 0; i < Dimension; i++)
            onCone[1 + i] = loss[i] * (upper[i] - lower[i]) / 2;
        return onCone;
    }

    internal override double[] ToDecision(double[] point)
    {
        double[] decision = new double[Dimension];
        for (int i = 0; i < Dimension; i++)
        {
            double fraction = (point[1 + i] + 1) / 2;
            decision[i] = Math.Clamp(lower[i] + (fraction * (upper[i] - lower[i])), lower[i], upper[i]);
        }
        return decision;
    }

    private static bool IsInterval(double from, double to) => from <= to && double.IsFinite(to - from);
}
