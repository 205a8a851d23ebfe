using Cfr.Engine.Learning;
using Cfr.Engine.Tests.Oracles;
using static Cfr.Engine.Tests.Oracles.RegretHistory;

namespace Cfr.Engine.Tests;

/// <summary>
/// Each result of the paper must hold for every adversary, and must fail for some when the learner is shown its losses
/// negated. A property gets the sign that the losses are shown with.
/// </summary>
public class TheoremTests
{
    private const int Rounds = 150;
    private const double Slack = 1e-9;

    private const double BallRadius = 2;
    private const double BoxLower = -1;
    private const double BoxUpper = 3;

    public static MatrixTheoryData<double, string, bool> Polynomials =>
        new([1.3, 2, 3.5], ["external", "internal"], [false, true]);

    public static MatrixTheoryData<string, string> Exponentials =>
        new(["constant", "sqrt", "adaptive"], ["external", "internal"]);

    [Theory]
    [MemberData(nameof(Polynomials))]
    public void Polynomial_potentials_keep_their_bound(double p, string phi, bool plus) => Check((adversary, sign) =>
    {
        (Learner learner, RegretHistory history) = Play(adversary, sign, $"potential={p}", phi, plus);
        double[] errors = history.Errors(p);
        double bound = p >= 2
            ? Math.Sqrt((p - 1) * errors.Sum(error => error * error))
            : Math.Pow(Math.Pow(2, 2 - p) * errors.Sum(error => Math.Pow(error, p)), 1 / p);
        if (sign > 0) Solves.AssertClose([history.Regret, bound], [learner.Regret, learner.RegretBound.Value], 1e-8);

        // Theorems 1, 3 and 4 bound the potential itself, and regret is at most that norm.
        double norm = Norm(PositivePart(history.Regrets[^1]), p);
        return history.Regret <= bound + Slack && norm <= bound + Slack;
    });

    [Theory]
    [MemberData(nameof(Exponentials))]
    public void The_exponential_potential_keeps_its_bound(string step, string phi) => Check((adversary, sign) =>
    {
        const double FirstStep = 0.2;
        string settings = $"potential=exp,step={step},eta={FirstStep}";
        (Learner learner, RegretHistory history) = Play(adversary, sign, settings, phi, plus: false);
        double[] steps = history.Steps(step, FirstStep);
        double[] errors = history.Errors(double.PositiveInfinity);
        double lastStep = steps[^1];
        double logSize = Math.Log(history.MapCount);
        double curvatureSum = steps.Zip(errors, (eta, error) => eta * error * error).Sum() / 2;
        double bound = (logSize / lastStep) + curvatureSum;
        if (sign > 0) Assert.Equal(bound, learner.RegretBound.Value, 1e-8);

        double potential = Math.Log(history.Regrets[^1].Sum(regret => Math.Exp(lastStep * regret))) - logSize;
        return history.Regret <= bound + Slack && potential <= (lastStep * curvatureSum) + Slack;
    });

    [Theory]
    [InlineData("external")]
    [InlineData("internal")]
    public void The_adaptive_step_keeps_the_bound_of_theorem_2(string phi) => Check((adversary, sign) =>
    {
        // Changes are within ±2, so C = 16 bounds a squared error, and √(2/C) is above this.
        const double FirstStep = 0.35;
        (_, RegretHistory history) = Play(adversary, sign, $"potential=exp,eta={FirstStep}", phi, plus: false);
        double lastStep = history.Steps("adaptive", FirstStep)[^1];
        return history.Regret <= ((1 + Math.Log(history.MapCount)) / lastStep) + Slack;
    });

    [Theory]
    [MemberData(nameof(Polynomials))]
    public void Every_round_meets_the_Blackwell_condition(double p, string phi, bool plus) => Check((adversary, sign) =>
    {
        (_, RegretHistory history) = Play(adversary, sign, $"potential={p}", phi, plus);
        for (int t = 0; t < Rounds; t++)
        {
            double product = 0;
            for (int map = 0; map < history.MapCount; map++)
            {
                double predictedRegret = history.Regrets[t][map] + history.Predictions[t][map];
                double gradient = predictedRegret > 1e-12 ? Math.Pow(predictedRegret, p - 1) : 0;
                product += gradient * history.Changes[t][map];
            }
            bool holds = product <= 1e-3;
            if (!holds) return false;
        }
        return true;
    });

    [Theory]
    [InlineData("cfr:phi=swap")]
    [InlineData("pcfr+:potential=3,phi=swap")]
    [InlineData("pcfr+:potential=1.5,phi=swap")]
    [InlineData("hedge:prediction=last,phi=swap")]
    public void Swap_regret_over_all_maps_stays_under_the_sum_of_the_bounds(string algorithm) =>
        Check((adversary, sign) =>
        {
            const int Actions = 3;
            var learner = new Learner(DecisionSet.Simplex(Actions), Algorithm.Parse(algorithm));
            List<PlayedRound> rounds = (adversary with { Size = Actions }).Play(learner, Rounds, sign);
            double regret = new RegretHistory(rounds, Maps("swap", Actions), predicts: false, plus: false).Regret;
            if (sign > 0) Assert.Equal(regret, learner.Regret, 1e-8);
            return regret <= learner.RegretBound + Slack;
        });

    [Theory]
    [InlineData("ball", "olh")]
    [InlineData("ball", "pcfr+")]
    [InlineData("box", "cfr")]
    [InlineData("box", "pcfr+")]
    [InlineData("l1", "pcfr+")]
    [InlineData("l1", "hedge")]
    public void Other_sets_keep_their_decisions_inside_and_their_bound(string shape, string algorithm) =>
        Check((adversary, sign) =>
        {
            var learner = new Learner(SetOf(shape, adversary.Size), Algorithm.Parse(algorithm));
            List<PlayedRound> rounds = adversary.Play(learner, Rounds, sign);
            Assert.All(rounds, round => Assert.True(IsInside(shape, round.Decision)));

            double[] totalLoss = [.. Enumerable.Range(0, adversary.Size).Select(i => rounds.Sum(r => r.Loss[i]))];
            double lost = rounds.Sum(round => round.Decision.Zip(round.Loss, (x, slope) => x * slope).Sum());
            double regret = lost - LeastLoss(shape, totalLoss);
            if (sign > 0) Assert.Equal(regret, learner.Regret, 1e-7);
            return regret <= learner.RegretBound + Slack;
        });

    [Fact]
    public void A_fixed_smooth_loss_keeps_the_path_length_bound() => Check((adversary, sign) =>
    {
        // The loss is ‖x − c‖²/2 on the simplex, so L = D = 1, ‖u‖ = √n and K = 1 + ‖c‖.
        int size = adversary.Size;
        var random = new Random(adversary.Seed);
        double[] centre = [.. Enumerable.Range(0, size).Select(_ => random.NextDouble())];
        double constant = 1 + (Math.Sqrt(size) * (2 + Norm(centre, p: 2)));

        var learner = new Learner(DecisionSet.Simplex(size));
        List<PlayedRound> rounds = [];
        for (int t = 0; t < 1000; t++)
        {
            double[] decision = [.. learner.Next()];
            double[] gradient = [.. decision.Zip(centre, (x, c) => x - c)];
            rounds.Add(new PlayedRound(decision, gradient));
            learner.Observe([.. gradient.Select(slope => sign * slope)]);
        }

        // The first error has no earlier decision to be bounded by.
        var history = new RegretHistory(rounds, Maps("external", size), predicts: true, plus: true);
        double[] errors = history.Errors(p: 2);
        double[] errorBounds = [.. errors];
        for (int t = 1; t < rounds.Count; t++)
            errorBounds[t] = constant * Distance(rounds[t - 1].Decision, rounds[t].Decision, p: 2);

        bool errorsAreBounded = Enumerable.Range(0, errors.Length).All(t => errors[t] <= errorBounds[t] + Slack);
        return errorsAreBounded && history.Regret <= Norm(errorBounds, p: 2) + Slack;
    });

    private static DecisionSet SetOf(string shape, int size) => shape switch
    {
        "ball" => DecisionSet.Ball(size, BallRadius),
        "box" => DecisionSet.Box([.. Enumerable.Repeat(BoxLower, size)], [.. Enumerable.Repeat(BoxUpper, size)]),
        _ => DecisionSet.L1Ball(size, BallRadius),
    };

    private static bool IsInside(string shape, double[] decision) => shape switch
    {
        "ball" => Norm(decision, p: 2) <= BallRadius + Slack,
        "box" => decision.All(x => x is >= BoxLower - Slack and <= BoxUpper + Slack),
        _ => Norm(decision, p: 1) <= BallRadius + Slack,
    };

    /// <summary>The loss of the best point of the set.</summary>
    private static double LeastLoss(string shape, double[] loss) => shape switch
    {
        "ball" => -BallRadius * Norm(loss, p: 2),
        "box" => loss.Sum(slope => Math.Min(BoxLower * slope, BoxUpper * slope)),
        _ => -BallRadius * Norm(loss, double.PositiveInfinity),
    };

    /// <summary>Plays a learner on the simplex. Half of the adversaries meet one that predicts.</summary>
    private static (Learner Learner, RegretHistory History) Play(
        Adversary adversary, int sign, string settings, string phi, bool plus)
    {
        bool predicts = adversary.Seed % 2 == 0;
        string prediction = predicts ? "last" : "none";
        var algorithm = Algorithm.Parse($"cfr:{settings},phi={phi},plus={plus},prediction={prediction}");
        var learner = new Learner(DecisionSet.Simplex(adversary.Size), algorithm);
        List<PlayedRound> rounds = adversary.Play(learner, Rounds, sign);
        return (learner, new RegretHistory(rounds, Maps(phi, adversary.Size), predicts, plus));
    }

    private static void Check(Func<Adversary, int, bool> holds)
    {
        bool failedWhenNegated = false;
        Adversary.Any.ForAll(12, adversary =>
        {
            Assert.True(holds(adversary, +1));
            failedWhenNegated = failedWhenNegated || !holds(adversary, -1);
        });
        Assert.True(failedWhenNegated, "A learner that runs the wrong way passed too, so this property shows nothing.");
    }
}
