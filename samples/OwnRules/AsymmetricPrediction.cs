using Cfr.Engine;
using Cfr.Engine.Learning;

namespace OwnRules;

/// <summary>
/// The prediction of APCFR+ (Meng, Yang, Zhang, Ge and Gao, "Faster Game Solving via Asymmetry of Step Sizes", arXiv
/// 2503.12770). It is the last change in regret over 1 + α. By their equation 3, α² is the sum of the squared
/// differences between consecutive changes, over the sum of the squared moves of the clipped regret.
/// </summary>
internal sealed class AsymmetricPrediction : Predictor
{
    private const double MostAlpha = 5;

    /// <summary>APCFR+ is PCFR+ with this prediction.</summary>
    public static SolverOptions ApcfrPlus => new()
    {
        Algorithm = Algorithm.Parse("pcfr+"),
        Predictor = new AsymmetricPrediction(),
    };

    public override string Name => "apcfr+";

    /// <summary>The last change in regret.</summary>
    public override int StatePerAction => 1;

    /// <summary>The two sums.</summary>
    public override int StatePerInfoset => 2;

    public override void Predict(
        long iteration,
        ReadOnlySpan<double> regrets,
        ReadOnlySpan<double> changes,
        Span<double> state,
        Span<double> prediction)
    {
        Span<double> lastChanges = state[..changes.Length];
        ref double squaredDifferences = ref state[^2];
        ref double squaredMoves = ref state[^1];
        for (int action = 0; action < changes.Length; action++)
        {
            double difference = changes[action] - lastChanges[action];
            double move = Math.Max(0, regrets[action] + changes[action]) - regrets[action];
            squaredDifferences += difference * difference;
            squaredMoves += move * move;
        }

        double alpha = squaredMoves > 0 ? Math.Min(Math.Sqrt(squaredDifferences / squaredMoves), MostAlpha) : MostAlpha;
        for (int action = 0; action < changes.Length; action++)
            prediction[action] = changes[action] / (1 + alpha);
        changes.CopyTo(lastChanges);
    }
}
