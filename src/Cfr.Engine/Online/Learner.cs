using Cfr.Engine.Minimizers;
using Cfr.Engine.Online;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Learning;

/// <summary>
/// An online learner with no game: ask it for a decision, give it a linear loss or a gradient, and repeat.
/// </summary>
public sealed class Learner
{
    private const double MaxLoss = 1e100;

    private readonly DecisionSet set;
    private readonly Rule rule;
    private readonly RegretKind regretKind;

    /// <summary>The weighted sum of the decisions so far.</summary>
    private readonly double[] decisionSums;

    private double totalWeight;

    /// <summary>The point last played, in the learner's coordinates. Before any round, it is the first.</summary>
    private double[] lastPoint;

    /// <summary>The point for the coming round, once it has been asked for.</summary>
    private double[]? nextPoint;

    /// <param name="set">Where decisions lie.</param>
    /// <param name="algorithm">
    /// The rule. By default it is <c>pcfr+</c>, the paper's + rule with p = 2, which has no discount and so has a
    /// bound.
    /// </param>
    /// <param name="potential">One of your own, in place of the algorithm's.</param>
    /// <param name="maps">
    /// On a simplex, your own Φ in place of the algorithm's. Entry [i, j] of a map is the share of action i that it
    /// moves to j.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The set does not allow this potential or Φ, or a map leaves the simplex.
    /// </exception>
    public Learner(
        DecisionSet set, Algorithm? algorithm = null, Potential? potential = null, IEnumerable<double[,]>? maps = null)
    {
        ArgumentNullException.ThrowIfNull(set);
        this.set = set;
        rule = (algorithm ?? Algorithm.Parse("pcfr+")).Expand();
        decisionSums = new double[set.Dimension];

        double[][,]? copiedMaps = maps?.Select(map => (double[,])map.Clone()).ToArray();
        if (set is not SimplexSet && (maps is not null || rule.Phi != Phi.External))
            throw new ArgumentException("Only a simplex has a Φ other than external.", nameof(set));

        regretKind = set is ConvexSet convexSet
            ? RegretOnCone(convexSet, rule, potential)
            : RegretOnSimplex(set, rule, potential ?? new BuiltInPotential(rule.Potential), copiedMaps);
        lastPoint = Decide(predictions: null);
    }

    /// <summary>The losses given so far.</summary>
    public long Rounds { get; private set; }

    /// <summary>
    /// How much less would have been lost under the best fixed decision, or with a Φ, under its best map.
    /// </summary>
    public double Regret => regretKind.Regret;

    /// <summary>
    /// The paper's bound on <see cref="Regret"/>, or null where it has none: with discounts, or with clipping that the
    /// potential does not allow.
    /// </summary>
    public double? RegretBound
    {
        get
        {
            double? sum = 0;
            foreach (RegretVector vector in regretKind.Vectors)
                sum += vector.Bound;
            return sum;
        }
    }

    /// <summary>The mean of the decisions so far, with round t weighed by t^γ.</summary>
    public IReadOnlyList<double> Average =>
        Rounds == 0 ? set.ToDecision(lastPoint) : Array.ConvertAll(decisionSums, sum => sum / totalWeight);

    /// <summary>The decision for the coming round, under the algorithm's own prediction.</summary>
    public IReadOnlyList<double> Next()
    {
        nextPoint = Decide(predictions: null);
        return set.ToDecision(nextPoint);
    }

    /// <summary>
    /// The decision for the coming round, given your guess of its loss. A bad guess costs regret, and the bound allows
    /// for it.
    /// </summary>
    public IReadOnlyList<double> Next(ReadOnlySpan<double> predictedLoss)
    {
        double[][] predictions = regretKind.Changes(lastPoint, ToLearnerLoss(predictedLoss));
        nextPoint = Decide(predictions);
        return set.ToDecision(nextPoint);
    }

    /// <summary>Ends the round: the last decision x loses ⟨loss, x⟩.</summary>
    /// <exception cref="ArgumentException">The loss has the wrong length, or a size above 1e100.</exception>
    public void Observe(ReadOnlySpan<double> loss)
    {
        double[] learnerLoss = ToLearnerLoss(loss);
        lastPoint = nextPoint ?? Decide(predictions: null);
        nextPoint = null;

        double[][] changes = regretKind.Changes(lastPoint, learnerLoss);
        for (int i = 0; i < changes.Length; i++)
            regretKind.Vectors[i].Add(changes[i]);
        Rounds++;
        AddToAverage(set.ToDecision(lastPoint));
    }

    private static ConeRegret RegretOnCone(ConvexSet set, Rule rule, Potential? potential)
    {
        if (potential is null && rule.Potential != PotentialChoice.Polynomial(2))
        {
            throw new ArgumentException(
                "This set takes potential=2, or a potential of your own whose gradient lies in its cone.", nameof(set));
        }
        var vector = new RegretVector(1 + set.Dimension, rule, potential ?? new DistancePotential(set), set);
        return new ConeRegret(set, vector);
    }

    private static RegretKind RegretOnSimplex(DecisionSet set, Rule rule, Potential potential, double[][,]? maps)
    {
        RegretVector NewVector(int size) => new(size, rule, potential);

        int actions = set.ToLearnerLoss(new double[set.Dimension]).Length;
        if (maps is not null)
        {
            if (maps.Length > 0 && maps.All(map => MapRegret.KeepsSimplex(map, actions)))
                return new MapRegret(maps, NewVector(maps.Length));
            throw new ArgumentException(
                $"Give at least one map, each of {actions} rows of {actions} shares "
                    + "that are not negative and sum to 1.",
                nameof(maps));
        }
        if (rule.Phi == Phi.External || actions == 1) return new ExternalRegret(NewVector(actions));
        if (rule.Phi == Phi.Internal) return new InternalRegret(actions, NewVector(checked(actions * (actions - 1))));
        return new SwapRegret([.. Enumerable.Range(0, actions).Select(_ => NewVector(actions))]);
    }

    /// <param name="predictions">An m for each regret vector, in place of the rule's own.</param>
    private double[] Decide(double[][]? predictions)
    {
        double[][] gradients = [.. regretKind.Vectors.Select((vector, i) => vector.Gradient(predictions?[i]))];
        return regretKind.Decide(gradients);
    }

    private void AddToAverage(double[] decision)
    {
        double keep = Round.Of(rule, Rounds).KeepAverage;
        totalWeight = (keep * totalWeight) + 1;
        for (int i = 0; i < decision.Length; i++)
            decisionSums[i] = (keep * decisionSums[i]) + decision[i];
    }

    private double[] ToLearnerLoss(ReadOnlySpan<double> loss)
    {
        if (loss.Length == set.Dimension && VectorMath.MaxNorm(loss) <= MaxLoss) return set.ToLearnerLoss(loss);
        throw new ArgumentException(
            $"A loss needs {set.Dimension} numbers, each between -1e100 and 1e100.", nameof(loss));
    }
}
