using Cfr.Engine.Learning;

namespace Cfr.Engine.Online;

/// <summary>The distributions over some actions, which are the learner's own coordinates.</summary>
internal sealed class SimplexSet(int actions) : DecisionSet(actions)
{
    internal override double[] ToLearnerLoss(ReadOnlySpan<double> loss) => [.. loss];

    internal override double[] ToDecision(double[] point) => [.. point];
}
