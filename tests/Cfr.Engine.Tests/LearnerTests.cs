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
        double[] optimum = new double[problem.Features];
        for (int step = 0; step < 500; step++)
        {
            double[] moved = [.. optimum.Zip(problem.Gradient(optimum), (weight, slope) => weight - slope)];
            optimum = ProjectOntoL1Ball(moved, problem.Radius);
        }
        Assert.Equal(problem.Radius, optimum.Sum(Math.Abs), 1e-9);

        IReadOnlyList<double> learned = problem.Fit(rounds: 3000).Average;
        Assert.Equal(problem.Loss(optimum), problem.Loss(learned), 1e-7);
        Solves.AssertClose(optimum, learned, 1e-4);
    }

    // After a uniform decision loses (−2, −1, 3), the regrets are (2, 1, −3).
    [Theory]
    [InlineData("cfr", 2, 1, 0)]
    [InlineData("cfr:potential=3", 4, 1, 0)]
    [InlineData("cfr:potential=1.5", 1.4142135623730951, 1, 0)]
    [InlineData("hedge:step=constant,eta=0.6931471805599453", 4, 2, 0.125)]
    public void A_built_in_potential_plays_in_proportion_to_its_gradient(
        string algorithm, double first, double second, double third)
    {
        var learner = new Learner(DecisionSet.Simplex(3), Algorithm.Parse(algorithm));
        learner.Observe([-2, -1, 3]);
        double total = first + second + third;
        Solves.AssertClose([first / total, second / total, third / total], learner.Next(), 1e-12);
    }

    [Fact]
    public void A_true_prediction_makes_the_first_decision_right()
    {
        var learner = new Learner(DecisionSet.Simplex(3));
        Assert.Equal([0, 1, 0], learner.Next(predictedLoss: [1, 0, 1]));
        learner.Observe([1, 0, 1]);
        Assert.Equal(0, learner.Regret);
    }

    [Fact]
    public void The_constant_maps_give_external_regret() => Adversary.Any.ForAll(8, adversary =>
    {
        var simplex = DecisionSet.Simplex(adversary.Size);
        IEnumerable<double[,]> maps = Enumerable.Range(0, adversary.Size).Select(to => ConstantMap(adversary.Size, to));
        AssertSamePlay(adversary, new Learner(simplex), new Learner(simplex, maps: maps));
    });

    [Fact]
    public void A_potential_of_ones_own_plays_and_is_bounded_like_the_built_in_one() =>
        Adversary.Any.ForAll(8, adversary =>
        {
            var simplex = DecisionSet.Simplex(adversary.Size);
            var own = new Learner(simplex, Algorithm.Parse("pcfr+:step=constant"), new Squares());
            AssertSamePlay(adversary, new Learner(simplex), own);
        });

    [Fact]
    public void A_set_of_ones_own_needs_only_its_cone()
    {
        // The loss is (x − Optimum)²/2.
        const double Optimum = 0.3;
        var learner = new Learner(new Interval());
        while (learner.Rounds < 2000)
            learner.Observe([learner.Next()[0] - Optimum]);
        Assert.Equal(Optimum, learner.Average[0], 1e-6);
        Assert.InRange(learner.Regret, 0, learner.RegretBound.Value);
    }

    [Theory]
    [InlineData("hedge:plus=true")]
    [InlineData("dcfr")]
    public void No_bound_is_claimed_where_the_paper_has_none(string algorithm)
    {
        var learner = new Learner(DecisionSet.Simplex(2), Algorithm.Parse(algorithm));
        Assert.Null(learner.RegretBound);
    }

    [Fact]
    public void Misuse_is_refused_and_changes_nothing()
    {
        var learner = new Learner(DecisionSet.Simplex(2));
        Assert.Throws<ArgumentException>(() => learner.Observe([1]));
        Assert.Throws<ArgumentException>(() => learner.Observe([1, double.NaN]));
        Assert.Equal(0, learner.Rounds);
        Assert.Equal(0, learner.Regret);

        Assert.Throws<ArgumentException>(() => new Learner(DecisionSet.Ball(2), Algorithm.Parse("hedge")));
        Assert.Throws<ArgumentException>(() => new Learner(DecisionSet.Ball(2), Algorithm.Parse("cfr:phi=swap")));
        Assert.Throws<ArgumentException>(() => new Learner(DecisionSet.Simplex(2), maps: [new double[2, 2]]));
        Assert.Throws<ArgumentException>(() => DecisionSet.Box(lower: [1], upper: [0]));
    }

    /// <summary>Shrinks every coordinate toward zero by the least amount that brings the point into the ball.</summary>
    private static double[] ProjectOntoL1Ball(double[] point, double radius)
    {
        double[] sizes = [.. point.Select(Math.Abs).OrderDescending()];
        double shrinkage = 0;
        double sum = 0;
        for (int i = 0; i < sizes.Length; i++)
        {
            sum += sizes[i];
            shrinkage = Math.Max(shrinkage, (sum - radius) / (i + 1));
        }
        return Array.ConvertAll(point, x => Math.Sign(x) * Math.Max(0, Math.Abs(x) - shrinkage));
    }

    /// <summary>The map that moves every action to one.</summary>
    private static double[,] ConstantMap(int actions, int to)
    {
        double[,] map = new double[actions, actions];
        for (int from = 0; from < actions; from++)
            map[from, to] = 1;
        return map;
    }

    private static void AssertSamePlay(Adversary adversary, Learner expected, Learner actual)
    {
        foreach (PlayedRound round in adversary.Play(expected, rounds: 10))
        {
            Solves.AssertClose(round.Decision, actual.Next(), 1e-7);
            actual.Observe(round.Loss);
        }
        Assert.Equal(expected.RegretBound.Value, actual.RegretBound.Value, 1e-6);
    }

    /// <summary>F = ‖z⁺‖².</summary>
    private sealed class Squares : Potential
    {
        public override bool IsPositiveInvariant => true;

        public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient)
        {
            for (int i = 0; i < point.Length; i++)
                gradient[i] = Math.Max(0, point[i]);
        }

        public override double Curvature(ReadOnlySpan<double> change) => change.ToArray().Sum(y => y * y);

        public override double LargestRegret(double level, int size) => Math.Sqrt(level);
    }

    /// <summary>The interval from 0 to 1, whose cone lies between the rays (1, 0) and (1, 1).</summary>
    private sealed class Interval() : ConvexSet(dimension: 1, radius: 1)
    {
        public override void ProjectOntoCone(Span<double> point)
        {
            if (point[1] < 0)
            {
                point[0] = Math.Max(0, point[0]);
                point[1] = 0;
            }
            else if (point[1] > point[0])
            {
                point.Fill(Math.Max(0, (point[0] + point[1]) / 2));
            }
        }
    }
}
