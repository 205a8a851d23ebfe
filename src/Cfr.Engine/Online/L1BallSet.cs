using Cfr.Engine.Learning;

namespace Cfr.Engine.Online;

/// <summary>A simplex over the ball's corners. Actions 2i and 2i + 1 are the two ends of axis i.</summary>
internal sealed class L1BallSet(int dimension, double radius) : DecisionSet(dimension)
{
    internal override double[] ToLearnerLoss(ReadOnlySpan<double> loss)
    {
        double[] atCorners = new double[2 * Dimension];
        for (int axis = 0; axis < Dimension; axis++)
        {
            atCorners[2 * axis] = radius * loss[axis];
            atCorners[(2 * axis) + 1] = -radius * loss[axis];
        }
        return atCorners;
    }

    internal override double[] ToDecision(double[] point)
    {
        double[] decision = new double[Dimension];
        for (int axis = 0; axis < Dimension; axis++)
            decision[axis] = radius * (point[2 * axis] - point[(2 * axis) + 1]);
        return decision;
    }
}
