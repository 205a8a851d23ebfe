using Cfr.Engine;
using Cfr.Engine.Learning;

namespace OwnRules;

/// <summary>
/// RTCFR+ (Meng and others, "Efficient Last-Iterate Convergence in Solving Extensive-Form Games", NeurIPS 2025). It is
/// CFR+ in a game whose utilities pull each sequence's probability toward a reference, which is renewed now and then.
/// The defaults are those of its authors' code.
/// </summary>
/// <param name="pull">μ, the strength of the pull, in payoff units.</param>
/// <param name="period">The iterations from one reference to the next.</param>
/// <param name="firstFloor">γ, the least probability of an action. It halves with each new reference.</param>
internal sealed class RewardTransformation(double pull = 1e-3, int period = 100, double firstFloor = 1e-10)
    : IRegretMinimizer
{
    /// <summary>It is the last strategy that converges, so that is scored.</summary>
    public SolverOptions RtcfrPlus => new() { Minimizer = this, Current = true };

    public string Name => FormattableString.Invariant($"rtcfr+({pull}, {period}, {firstFloor})");

    /// <summary>The regret, and the probability of the action's sequence under the reference.</summary>
    public int StatePerAction => 2;

    public void Update(InfosetBatch sets)
    {
        Span<double> regrets = sets.State[..sets.Strategy.Length];
        Span<double> reference = sets.State[sets.Strategy.Length..];
        bool renewsReference = sets.Iteration == 1 || sets.Iteration % period == 0;
        for (int set = 0; set < sets.Count; set++)
        {
            if (renewsReference)
            {
                for (int i = set; i < reference.Length; i += sets.Count)
                    reference[i] = sets.Reach[set] * sets.Strategy[i];
            }
            Learn(sets, set, regrets, reference);
        }

        // The strategy mixes regret matching with the floor. As in the authors' code, the share of regret matching
        // does not grow when the floor halves, so the mixture is normalised again.
        sets.PlayInProportionTo(regrets);
        double share = 1 - (firstFloor * sets.Actions);
        double floor = firstFloor * Math.Pow(0.5, sets.Iteration / period);
        foreach (ref double weight in sets.Strategy)
            weight = (share * weight) + floor;
        sets.PlayInProportionTo(sets.Strategy);
    }

    /// <summary>Regret matching+ on the pulled values. What it earns is counted without the floor.</summary>
    private void Learn(in InfosetBatch sets, int set, Span<double> regrets, ReadOnlySpan<double> reference)
    {
        double totalRegret = 0;
        for (int i = set; i < regrets.Length; i += sets.Count)
            totalRegret += regrets[i];

        double earned = 0;
        for (int i = set; i < regrets.Length; i += sets.Count)
        {
            double sequence = sets.Reach[set] * sets.Strategy[i];
            double value = sets.Values[i] - (pull * (sequence - reference[i]));
            earned += value * (totalRegret > 0 ? regrets[i] / totalRegret : 1.0 / sets.Actions);
            regrets[i] += value;
        }
        for (int i = set; i < regrets.Length; i += sets.Count)
            regrets[i] = Math.Max(0, regrets[i] - earned);
        sets.Earned[set] = earned;
    }
}
