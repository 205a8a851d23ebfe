using Cfr.Engine.Learning;
using static Cfr.Engine.Tests.EngineSolves;
using static Cfr.Engine.Tests.OwnSolves;

namespace Cfr.Engine.Tests;

/// <summary>A potential, a predictor or a schedule that copies a built-in one must play as that does.</summary>
public sealed class OwnPartTests
{
    [Theory]
    [InlineData("olh:potential=exp,eta=0.3")]
    [InlineData("cfr:potential=exp,step=sqrt,eta=0.5")]
    [InlineData("dcfr:potential=exp,step=constant,prediction=smoothed,weight=0.8")]
    [InlineData("linear:potential=exp,prediction=fitted,updates=simultaneous")]
    public void A_potential_plays_as_the_built_in_one_does(string algorithm)
    {
        SolverOptions own = Named(algorithm.Replace("potential=exp", "potential=3")) with { Potential = new Softmax() };
        AssertAlike(Named(algorithm), own);
    }

    [Theory]
    [InlineData("pcfr+")]
    [InlineData("dcfr:potential=3,weight=0.5")]
    [InlineData("hedge:eta=0.2,weight=1")]
    public void A_predictor_plays_as_the_built_in_one_does(string algorithm)
    {
        string smoothed = WithSettings(algorithm, "prediction=smoothed");
        AssertAlike(Named(smoothed), Named(algorithm) with { Predictor = new RunningMean() });
    }

    [Fact]
    public void Discounts_and_weights_play_as_the_settings_do()
    {
        var schedule = new Schedule("dcfr")
        {
            PositiveDiscount = t => 1 - (1 / (Math.Pow(t, 1.5) + 1)),
            NegativeDiscount = _ => 0.5,
            Weight = t => t * t,
        };
        AssertAlike(Named("dcfr"), Named("cfr") with { Schedule = schedule });
        AssertAlike(Named("dcfr:potential=exp"), Named("cfr") with { Schedule = schedule, Potential = new Softmax() });
    }

    [Fact]
    public void Step_sizes_play_as_the_settings_do()
    {
        var schedule = new Schedule("sqrt") { StepSize = t => 0.4 / Math.Sqrt(t) };
        AssertAlike(Named("hedge:step=sqrt,eta=0.4"), Named("hedge") with { Schedule = schedule });
    }

    [Fact]
    public void A_schedule_weighs_the_average_of_a_minimizer()
    {
        var cubic = new Schedule("cubic") { AverageDiscount = t => Math.Pow(t / (t + 1.0), 3) };
        AssertAlike(Named("cfr+:gamma=3"), Named("minimizer") with { Schedule = cubic });
    }

    [Theory]
    [InlineData(64)]
    [InlineData(32)]
    public void Iterations_of_no_weight_stay_out_of_the_average(int precision)
    {
        var delayed = new SolverOptions { Schedule = new Schedule("delayed") { Weight = t => Math.Max(0, t - 5) } };
        using Solver solver = Start(River(), delayed, precision);
        solver.RunTo(5);
        IReadOnlyList<double> sixth = solver.Inspect(player: 1, number: 1).CurrentStrategy;
        solver.RunTo(6);
        Solves.AssertClose(sixth, solver.Strategy(player: 1, number: 1), 1e-6);
    }

    /// <summary>On random games, and on the public tree with the sequence form as its oracle.</summary>
    private static void AssertAlike(SolverOptions builtIn, SolverOptions own)
    {
        void Compare(Game game, int precision, int iterations, double tolerance)
        {
            using Solver expected = Start(game, builtIn);
            using Solver actual = Start(game, own, precision);
            AssertClose(game, expected.RunTo(iterations), actual.RunTo(iterations), tolerance);
        }

        RandomTree.Any.ForAll(5, tree => Compare(tree.ToGame(), precision: 64, iterations: 15, tolerance: 1e-9));
        Compare(River(), precision: 32, iterations: 4, tolerance: 1e-5);
    }

    private sealed class RunningMean : Predictor
    {
        public override void Predict(
            long iteration,
            ReadOnlySpan<double> regrets,
            ReadOnlySpan<double> changes,
            Span<double> state,
            Span<double> prediction)
        {
            for (int action = 0; action < changes.Length; action++)
                prediction[action] = (0.7 * prediction[action]) + (0.3 * changes[action]);
        }
    }
}
