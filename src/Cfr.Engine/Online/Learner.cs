using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Learning;

/// <summary>An online learner with no game: ask it for a decision, give it a linear loss or a gradient, and repeat.</summary>
public sealed class Learner
{
    private readonly DecisionSet set;
    private readonly Rule rule;
    private readonly Hedger hedger;
    private readonly double[] sums;
    private double[] last;
    private double[]? pending;
    private double weight;

    /// <param name="set">Where decisions lie.</param>
    /// <param name="algorithm">The rule. By default it is <c>pcfr+</c>, the paper's + rule with p = 2, which has no discount and so has a bound.</param>
    /// <param name="potential">One of your own, in place of the algorithm's.</param>
    /// <param name="maps">On a simplex, your own Φ in place of the algorithm's. Entry [i, j] of a map is the share of action i that it moves to j.</param>
    /// <exception cref="ArgumentException">The set does not allow this potential or Φ, or a map leaves the simplex.</exception>
    public Learner(DecisionSet set, Algorithm? algorithm = null, Potential? potential = null, IEnumerable<double[,]>? maps = null)
    {
        ArgumentNullException.ThrowIfNull(set);
        (this.set, rule, sums) = (set, (algorithm ?? Algorithm.Parse("pcfr+")).Expand(), new double[set.Dimension]);
        hedger = Choose(set, rule, potential, maps?.Select(map => (double[,])map.Clone()).ToArray());
        last = Decide(null);
    }

    /// <summary>The losses given so far.</summary>
    public long Rounds { get; private set; }

    /// <summary>How much less would have been lost under the best fixed decision, or with a Φ, under its best map.</summary>
    public double Regret => hedger.Regret;

    /// <summary>What the paper promises that <see cref="Regret"/> does not exceed, or null where it promises nothing: with discounts, or with clipping that the potential does not allow.</summary>
    public double? RegretBound => hedger.Vectors.Aggregate((double?)0, (sum, vector) => sum + vector.Bound);

    /// <summary>The mean of the decisions so far, with round t weighed by t^γ.</summary>
    public IReadOnlyList<double> Average => Rounds == 0 ? set.Lower(last) : Array.ConvertAll(sums, sum => sum / weight);

    /// <summary>The decision for the coming round, under the algorithm's own prediction.</summary>
    public IReadOnlyList<double> Next() => set.Lower(pending = Decide(null));

    /// <summary>The decision for the coming round, given your guess of its loss. A bad guess costs regret, and the bound allows for it.</summary>
    public IReadOnlyList<double> Next(ReadOnlySpan<double> predictedLoss) => set.Lower(pending = Decide(hedger.Changes(last, Lift(predictedLoss))));

    /// <summary>Ends the round: the last decision x loses ⟨loss, x⟩.</summary>
    /// <exception cref="ArgumentException">The loss has the wrong length, or a size above 1e100.</exception>
    public void Observe(ReadOnlySpan<double> loss)
    {
        double[] lifted = Lift(loss);
        (last, pending) = (pending ?? Decide(null), null);
        foreach ((RegretVector vector, double[] change) in hedger.Vectors.Zip(hedger.Changes(last, lifted))) vector.Add(change);
        double keep = Round.Of(rule, ++Rounds).KeepAverage;
        weight = (keep * weight) + 1;
        foreach ((int i, double coordinate) in set.Lower(last).Index()) sums[i] = (keep * sums[i]) + coordinate;
    }

    private static Hedger Choose(DecisionSet set, Rule rule, Potential? potential, double[][,]? maps)
    {
        if (set is not SimplexSet && (maps is not null || rule.Phi != Phi.External)) throw new ArgumentException("Only a simplex has a Φ other than external.", nameof(set));
        if (set is ConvexSet cone)
        {
            return potential is not null || rule.Potential == 2
                ? new ConeHedger(cone, new RegretVector(set.Dimension + 1, rule, potential ?? new DistancePotential(cone), cone))
                : throw new ArgumentException("This set takes potential=2, or a potential of your own whose gradient lies in its cone.", nameof(set));
        }
        int actions = set.Lift(new double[set.Dimension]).Length;
        RegretVector Vector(int size) => new(size, rule, potential ?? Potential.Of(rule));
        if (maps is not null)
        {
            return maps.Length > 0 && maps.All(map => KeepsSimplex(map, actions))
                ? new MapHedger(maps, Vector(maps.Length))
                : throw new ArgumentException($"Give at least one map, each of {actions} rows of {actions} shares that are not negative and sum to 1.", nameof(maps));
        }
        return rule.Phi == Phi.External || actions == 1 ? new ExternalHedger(Vector(actions))
            : rule.Phi == Phi.Internal ? new InternalHedger(actions, Vector(checked(actions * (actions - 1))))
            : new SwapHedger([.. Enumerable.Range(0, actions).Select(_ => Vector(actions))]);
    }

    private static bool KeepsSimplex(double[,] map, int actions) => map.GetLength(0) == actions && map.GetLength(1) == actions
        && map.Cast<double>().Chunk(actions).All(row => row.All(share => share >= 0) && Math.Abs(row.Sum() - 1) <= 1e-9);

    private double[] Decide(double[][]? predictions) => hedger.Decide([.. hedger.Vectors.Select((vector, i) => vector.Gradient(predictions?[i]))]);

    private double[] Lift(ReadOnlySpan<double> loss) => loss.Length == set.Dimension && Potential.Largest(loss, Math.Abs) <= 1e100
        ? set.Lift(loss)
        : throw new ArgumentException($"A loss needs {set.Dimension} numbers, each between -1e100 and 1e100.", nameof(loss));
}
