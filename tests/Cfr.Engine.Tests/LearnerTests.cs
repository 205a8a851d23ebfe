using Cfr.Engine.Learning;
using Cfr.Engine.Tests.Oracles;
using LeastSquares;

namespace Cfr.Engine.Tests;

public class LearnerTests
{
    [Fact]
    public void Least_squares_reaches_the_optimum_of_projected_gradient_descent()
    {
        var problem = Regression.Example();
        double[] weights = new double[problem.Rows[0].Length];
        for (int step = 0; step < 500; step++)
        {
            double[] moved = [.. weights.Zip(problem.Gradient(weights), (weight, slope) => weight - slope)], sizes = [.. moved.Select(Math.Abs).OrderDescending()];
            double cut = Math.Max(0, sizes.Select((_, i) => (sizes.Take(i + 1).Sum() - problem.Radius) / (i + 1)).Max());
            weights = [.. moved.Select(weight => Math.Sign(weight) * Math.Max(0, Math.Abs(weight) - cut))];
        }
        Assert.Equal(problem.Radius, weights.Sum(Math.Abs), 1e-9);
        IReadOnlyList<double> learned = problem.Fit(3000).Average;
        Assert.Equal(problem.Loss(weights), problem.Loss(learned), 1e-7);
        Solves.AssertClose(weights, learned, 1e-4);
    }

    [Fact]
    public void A_true_prediction_makes_the_first_decision_right()
    {
        var learner = new Learner(DecisionSet.Simplex(3));
        Assert.Equal([0, 1, 0], learner.Next([1, 0, 1]));
        learner.Observe([1, 0, 1]);
        Assert.Equal(0, learner.Regret);
    }

    [Fact]
    public void The_constant_maps_give_external_regret() => Adversary.Any.ForAll(8, adversary =>
    {
        IEnumerable<double[,]> maps = Enumerable.Range(0, adversary.Size).Select(to =>
        {
            double[,] map = new double[adversary.Size, adversary.Size];
            for (int from = 0; from < adversary.Size; from++) map[from, to] = 1;
            return map;
        });
        AssertSamePlay(adversary, new Learner(DecisionSet.Simplex(adversary.Size)), new Learner(DecisionSet.Simplex(adversary.Size), maps: maps));
    });

    [Fact]
    public void A_potential_of_ones_own_plays_and_is_bounded_like_the_built_in_one() => Adversary.Any.ForAll(8, adversary => AssertSamePlay(adversary,
        new Learner(DecisionSet.Simplex(adversary.Size)), new Learner(DecisionSet.Simplex(adversary.Size), Algorithm.Parse("pcfr+:step=constant"), new Squares())));

    [Fact]
    public void A_set_of_ones_own_needs_only_its_cone()
    {
        var learner = new Learner(new Interval());
        while (learner.Rounds < 2000) learner.Observe([learner.Next()[0] - 0.3]);
        Assert.Equal(0.3, learner.Average[0], 1e-6);
        Assert.InRange(learner.Regret, 0, learner.RegretBound.Value);
    }

    [Theory]
    [InlineData("hedge:plus=true")]
    [InlineData("dcfr")]
    public void No_bound_is_claimed_where_the_paper_has_none(string algorithm) => Assert.Null(new Learner(DecisionSet.Simplex(2), Algorithm.Parse(algorithm)).RegretBound);

    [Fact]
    public void Misuse_is_refused_and_changes_nothing()
    {
        var learner = new Learner(DecisionSet.Simplex(2));
        Assert.Throws<ArgumentException>(() => learner.Observe([1]));
        Assert.Throws<ArgumentException>(() => learner.Observe([1, double.NaN]));
        Assert.Equal((0, 0), (learner.Rounds, learner.Regret));
        Assert.Throws<ArgumentException>(() => new Learner(DecisionSet.Ball(2), Algorithm.Parse("hedge")));
        Assert.Throws<ArgumentException>(() => new Learner(DecisionSet.Ball(2), Algorithm.Parse("cfr:phi=swap")));
        Assert.Throws<ArgumentException>(() => new Learner(DecisionSet.Simplex(2), maps: [new double[2, 2]]));
        Assert.Throws<ArgumentException>(() => DecisionSet.Box([1], [0]));
    }

    private static void AssertSamePlay(Adversary adversary, Learner expected, Learner actual)
    {
        foreach (Turn turn in adversary.Face(expected, 10))
        {
            Solves.AssertClose(turn.Decision, actual.Next(), 1e-7);
            actual.Observe(turn.Loss);
        }
        Assert.Equal(expected.RegretBound.Value, actual.RegretBound.Value, 1e-6);
    }

    private sealed class Squares : Potential
    {
        public override bool IsPositiveInvariant => true;

        public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient) => point.ToArray().Select(z => Math.Max(0, z)).ToArray().CopyTo(gradient);

        public override double Curvature(ReadOnlySpan<double> change) => change.ToArray().Sum(y => y * y);

        public override double LargestRegret(double level, int size) => Math.Sqrt(level);
    }

    /// <summary>The interval from 0 to 1, whose cone lies between the rays (1, 0) and (1, 1).</summary>
    private sealed class Interval() : ConvexSet(1, 1)
    {
        public override void ProjectOntoCone(Span<double> point)
        {
            if (point[1] < 0) (point[0], point[1]) = (Math.Max(0, point[0]), 0);
            else if (point[1] > point[0]) point.Fill(Math.Max(0, (point[0] + point[1]) / 2));
        }
    }
}
