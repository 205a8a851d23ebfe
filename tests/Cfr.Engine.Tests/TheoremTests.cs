using Cfr.Engine.Learning;
using Cfr.Engine.Tests.Oracles;

namespace Cfr.Engine.Tests;

/// <summary>Each result of the paper must hold for every adversary, and must fail for some when the learner is fed its losses negated.</summary>
public class TheoremTests
{
    private const int Rounds = 150;
    private const double Slack = 1e-9;

    public static MatrixTheoryData<double, string, bool> Polynomials => new([1.3, 2, 3.5], ["external", "internal"], [false, true]);

    public static MatrixTheoryData<string, string> Exponentials => new(["constant", "sqrt", "adaptive"], ["external", "internal"]);

    [Theory]
    [MemberData(nameof(Polynomials))]
    public void Polynomial_potentials_keep_their_bound(double p, string phi, bool plus) => Prove($"potential={p}", phi, plus, (ledger, learner) =>
    {
        double bound = p >= 2 ? Math.Sqrt((p - 1) * ledger.Errors(p).Sum(error => error * error)) : Math.Pow(Math.Pow(2, 2 - p) * ledger.Errors(p).Sum(error => Math.Pow(error, p)), 1 / p);
        if (learner is not null) Solves.AssertClose([ledger.Regret, bound], [learner.Regret, learner.RegretBound.Value], 1e-8);
        // Theorems 1, 3 and 4 bound the potential itself, and regret is at most that norm.
        return ledger.Regret <= bound + Slack && Ledger.Norm(ledger.Regrets[^1].Select(regret => Math.Max(0, regret)), p) <= bound + Slack;
    });

    [Theory]
    [MemberData(nameof(Exponentials))]
    public void The_exponential_potential_keeps_its_bound(string step, string phi) => Prove($"potential=exp,step={step},eta=0.2", phi, plus: false, (ledger, learner) =>
    {
        (double[] steps, double logSize) = (ledger.Steps(step, 0.2), Math.Log(ledger.Regrets[0].Length));
        double growth = steps.Zip(ledger.Errors(double.PositiveInfinity), (eta, error) => eta * error * error).Sum() / 2, bound = (logSize / steps[^1]) + growth;
        if (learner is not null) Assert.Equal(bound, learner.RegretBound.Value, 1e-8);
        return ledger.Regret <= bound + Slack && Math.Log(ledger.Regrets[^1].Sum(regret => Math.Exp(steps[^1] * regret))) - logSize <= (steps[^1] * growth) + Slack;
    });

    // Changes are within ±2, so C = 16 bounds a squared error, and √(2/C) is above 0.35.
    [Theory]
    [InlineData("external")]
    [InlineData("internal")]
    public void The_adaptive_step_keeps_the_bound_of_theorem_2(string phi) => Prove("potential=exp,eta=0.35", phi, plus: false, (ledger, _) =>
        ledger.Regret <= ((1 + Math.Log(ledger.Regrets[0].Length)) / ledger.Steps("adaptive", 0.35)[^1]) + Slack);

    [Theory]
    [MemberData(nameof(Polynomials))]
    public void Every_round_meets_the_Blackwell_condition(double p, string phi, bool plus) => Prove($"potential={p}", phi, plus, (ledger, _) => ledger.Changes.Index().All(round =>
        ledger.Regrets[round.Index].Zip(ledger.Predictions[round.Index], (regret, hope) => regret + hope > 1e-12 ? Math.Pow(regret + hope, p - 1) : 0).Zip(round.Item, (slope, change) => slope * change).Sum() <= 1e-3));

    [Theory]
    [InlineData("cfr")]
    [InlineData("pcfr+:potential=3")]
    [InlineData("pcfr+:potential=1.5")]
    [InlineData("hedge:prediction=last")]
    public void Swap_regret_over_all_maps_stays_under_the_sum_of_the_bounds(string algorithm) => Prove((adversary, sign) =>
    {
        var learner = new Learner(DecisionSet.Simplex(3), Algorithm.Parse(algorithm + (algorithm.Contains(':') ? ',' : ':') + "phi=swap"));
        double regret = new Ledger(Face(adversary with { Size = 3 }, learner, sign), Ledger.Maps("swap", 3), false, false).Regret;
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
    public void Other_sets_keep_their_decisions_inside_and_their_bound(string shape, string algorithm) => Prove((adversary, sign) =>
    {
        int size = adversary.Size;
        var learner = new Learner(shape switch
        {
            "ball" => DecisionSet.Ball(size, 2),
            "box" => DecisionSet.Box([.. Enumerable.Repeat(-1.0, size)], [.. Enumerable.Repeat(3.0, size)]),
            _ => DecisionSet.L1Ball(size, 2),
        }, Algorithm.Parse(algorithm));
        List<Turn> turns = Face(adversary, learner, sign);
        Assert.All(turns, turn => Assert.InRange(shape == "box" ? turn.Decision.Max(x => Math.Abs(x - 1)) : Ledger.Norm(turn.Decision, shape == "ball" ? 2 : 1), 0, 2 + Slack));
        double[] total = [.. Enumerable.Range(0, size).Select(i => turns.Sum(turn => turn.Loss[i]))];
        double best = shape == "box" ? total.Sum(slope => Math.Min(-slope, 3 * slope)) : -2 * Ledger.Norm(total, shape == "ball" ? 2 : double.PositiveInfinity);
        double regret = turns.Sum(turn => turn.Decision.Zip(turn.Loss, (x, slope) => x * slope).Sum()) - best;
        if (sign > 0) Assert.Equal(regret, learner.Regret, 1e-7);
        return regret <= learner.RegretBound + Slack;
    });

    // The loss is ‖x − c‖²/2 on the simplex, so L = D = 1, ‖u‖ = √n and K = 1 + ‖c‖.
    [Fact]
    public void A_fixed_smooth_loss_keeps_the_path_length_bound() => Prove((adversary, sign) =>
    {
        (int size, var random) = (adversary.Size, new Random(adversary.Seed));
        double[] centre = [.. Enumerable.Range(0, size).Select(_ => random.NextDouble())];
        var learner = new Learner(DecisionSet.Simplex(size));
        List<Turn> turns = [];
        for (int t = 0; t < 1000; t++)
        {
            double[] x = [.. learner.Next()];
            turns.Add(new Turn(x, [.. x.Zip(centre, (at, to) => at - to)]));
            learner.Observe([.. turns[^1].Loss.Select(slope => sign * slope)]);
        }
        var ledger = new Ledger(turns, Ledger.Maps("external", size), predicts: true, plus: true);
        double constant = 1 + (Math.Sqrt(size) * (2 + Ledger.Norm(centre, 2)));
        double[] errors = ledger.Errors(2), moves = [.. turns.Zip(turns.Skip(1), (before, after) => constant * Ledger.Norm(before.Decision.Zip(after.Decision, (x, y) => x - y), 2))];
        return errors.Skip(1).Zip(moves).All(round => round.First <= round.Second + Slack) && ledger.Regret <= Ledger.Norm([errors[0], .. moves], 2) + Slack;
    });

    private static List<Turn> Face(Adversary adversary, Learner learner, int sign) =>
        adversary.Face(() => [.. learner.Next()], loss => learner.Observe([.. loss.Select(slope => sign * slope)]), Rounds);

    /// <summary>The property gets the learner only when that is the right one.</summary>
    private static void Prove(string settings, string phi, bool plus, Func<Ledger, Learner, bool> holds) => Prove((adversary, sign) =>
    {
        bool predicts = adversary.Seed % 2 == 0;
        var learner = new Learner(DecisionSet.Simplex(adversary.Size), Algorithm.Parse($"cfr:{settings},phi={phi},plus={plus},prediction={(predicts ? "last" : "none")}"));
        return holds(new Ledger(Face(adversary, learner, sign), Ledger.Maps(phi, adversary.Size), predicts, plus), sign > 0 ? learner : null);
    });

    private static void Prove(Func<Adversary, int, bool> holds)
    {
        bool caught = false;
        Adversary.Any.ForAll(12, adversary =>
        {
            Assert.True(holds(adversary, 1));
            caught = caught || !holds(adversary, -1);
        });
        Assert.True(caught, "A learner that runs the wrong way passed too, so this property shows nothing.");
    }
}
