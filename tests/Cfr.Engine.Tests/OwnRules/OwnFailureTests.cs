using Cfr.Engine.Learning;
using OwnRules;
using static Cfr.Engine.Tests.EngineSolves;
using static Cfr.Engine.Tests.OwnSolves;

namespace Cfr.Engine.Tests;

public sealed class OwnFailureTests : IDisposable
{
    private const int FailingIteration = 3;

    private readonly TemporaryFolder folder = new();

    public static MatrixTheoryData<string, int> FaultsAndPrecisions => new(
        ["threw KeyNotFoundException", "(NaN, ", "(NaN, NaN", "not a distribution", "(-1, 2", "NaN in row 1", "earned"],
        [64, 32]);

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(FaultsAndPrecisions))]
    public void The_set_at_fault_is_named_and_the_checkpoint_stays_whole(string fault, int precision)
    {
        // The sequence form takes more threads only for a large game, which is slow to compile.
        bool throws = fault.StartsWith("threw", StringComparison.Ordinal);
        Game game = throws ? Spots.Turn() : Turn();
        var sound = new Minimizer(new RegretMatchingPlus().Update);
        using Solver twin = Start(game, new SolverOptions { Minimizer = sound }, precision);
        twin.RunTo(FailingIteration - 1);
        twin.SaveCheckpoint(folder["run"]);
        byte[] saved = File.ReadAllBytes(folder["run"]);

        // A minimizer does not know its sets, so it fails where it finds the regret that one river set has.
        Infoset target = game.Choices().Last(set => set.Player == 2 && twin.Inspect(set).Regrets is [> 0, _]);
        double mark = twin.Inspect(target).Regrets[0];
        var faulty = new SolverOptions { Minimizer = new Minimizer(sets => Fail(sets, mark, fault)), Threads = 3 };
        using var solver = Solver.Resume(game, folder["run"], faulty);
        var error = Assert.Throws<LearnerException>(() => solver.RunTo(10));

        Infoset named = Assert.Single(error.Infosets);
        Assert.Equal((FailingIteration, mark), (error.Iteration, twin.Inspect(named).Regrets[0]));
        Assert.StartsWith("In iteration 3, the minimizer 'trial' ", error.Message);
        Assert.Contains(fault, error.Message);
        Assert.Contains($"player 2's information set {named.Number} '{named.Name}'", error.Message);
        Assert.Equal(throws, error.InnerException is KeyNotFoundException);

        Assert.Throws<InvalidOperationException>(() => solver.SaveCheckpoint(folder["run"]));
        Assert.Throws<InvalidOperationException>(() => solver.RunTo(10));
        Assert.Equal(saved, File.ReadAllBytes(folder["run"]));
    }

    [Theory]
    [InlineData("AhAd")]
    [InlineData("QcTd")]
    public void A_hand_is_named_in_whichever_batch_of_its_node_it_lies(string hand)
    {
        // Only this hand has a weight of its own, so only it has such small values.
        Game game = Spots.Parse(Spots.Text(board: "Ks9h5c2d3d", oop: $"22+,A2+,KT+,QT+,{hand}:0.000001", ip: "JJ"));
        static void Throw(InfosetBatch sets)
        {
            foreach (double value in sets.Values)
                ArgumentOutOfRangeException.ThrowIfEqual(Math.Abs(value) is > 1e-9 and < 1e-5, true);
        }

        using Solver solver = Start(game, new SolverOptions { Minimizer = new Minimizer(Throw) }, precision: 32);
        Infoset named = Assert.Single(Assert.Throws<LearnerException>(() => solver.RunTo(1)).Infosets);
        Assert.StartsWith(hand, named.Name);
    }

    [Theory]
    [InlineData(64)]
    [InlineData(32)]
    public void If_no_set_fails_alone_all_that_were_handed_are_named(int precision)
    {
        int calls = 0;
        var once = new Minimizer(_ => ArgumentOutOfRangeException.ThrowIfEqual(calls++, 0));
        using Solver solver = Start(Samples.Game("kuhn.game"), new SolverOptions { Minimizer = once }, precision);
        var error = Assert.Throws<LearnerException>(() => solver.RunTo(1));

        // The first to learn are the first player's three cards after a check and a bet.
        Assert.Equal([4, 5, 6], error.Infosets.Select(set => set.Number).Order());
        Assert.Contains("handed together", error.Message);
    }

    [Theory]
    [InlineData(64)]
    [InlineData(32)]
    public void What_is_written_for_fillers_has_no_effect(int precision)
    {
        static void SpoilFillers(InfosetBatch sets)
        {
            new RegretMatchingPlus().Update(sets);

            // No batch of Kuhn poker has more than six sets.
            sets.State[^1] = double.NaN;
            sets.Strategy[^1] = -1;
            sets.Earned[^1] = double.NaN;
        }

        Game game = Samples.Game("kuhn.game");
        using Solver plain = Start(game, Named("minimizer"), precision);
        using Solver spoiled = Start(game, new SolverOptions { Minimizer = new Minimizer(SpoilFillers) }, precision);
        AssertClose(game, plain.RunTo(20), spoiled.RunTo(20), tolerance: 1e-6);
    }

    [Theory]
    [InlineData(-1, "must not be negative")]
    [InlineData(double.NaN, "not a distribution")]
    [InlineData(double.PositiveInfinity, "not a distribution")]
    public void A_gradient_that_gives_no_distribution_is_named(double entry, string problem)
    {
        using Solver solver = Start(Samples.Game("kuhn.game"), new SolverOptions { Potential = new Constant(entry) });
        var error = Assert.Throws<LearnerException>(() => solver.RunTo(1));
        Assert.Single(error.Infosets);
        Assert.Contains("the potential 'Constant'", error.Message);
        Assert.Contains(problem, error.Message);
    }

    [Theory]
    [InlineData(64)]
    [InlineData(32)]
    public void A_schedule_that_fails_is_named(int precision)
    {
        string Failure(Schedule schedule)
        {
            SolverOptions options = Named("hedge") with { Schedule = schedule };
            using Solver solver = Start(Samples.Game("kuhn.game"), options, precision);
            return Assert.Throws<LearnerException>(() => solver.RunTo(5)).Message;
        }

        double[] twoSteps = [0, 1, 1];
        Assert.Contains("'s' threw IndexOutOfRangeException", Failure(new("s") { StepSize = t => twoSteps[t] }));
        Assert.Contains("the step size 0 at t = 2", Failure(new("s") { StepSize = _ => 0 }));
        Assert.Contains("the positive discount NaN at t = 1", Failure(new("s") { PositiveDiscount = _ => double.NaN }));
        Assert.Contains("the average discount 2 at t = 2", Failure(new("s") { AverageDiscount = t => t }));
        Assert.Contains("the weight 0.5 at t = 2", Failure(new("s") { Weight = t => 1.0 / t }));
    }

    /// <summary>Regret matching+ with a fault at the second player's sets whose first regret is the mark.</summary>
    private static void Fail(InfosetBatch sets, double mark, string fault)
    {
        bool isDue = sets is { Iteration: FailingIteration, Player: 2, Actions: 2 };
        int set = isDue ? sets.State[..sets.Count].IndexOf(mark) : -1;
        if (set >= 0 && fault == "(NaN, NaN") sets.State[set] = double.NaN;
        new RegretMatchingPlus().Update(sets);
        if (set < 0) return;

        switch (fault)
        {
            case "threw KeyNotFoundException":
                throw new KeyNotFoundException();
            case "(NaN, ":
                sets.Strategy[set] = double.NaN;
                break;
            case "not a distribution":
                sets.Strategy[set] += 0.001;
                break;
            case "(-1, 2":
                sets.Strategy[set] = -1;
                sets.Strategy[sets.Count + set] = 2;
                break;
            case "NaN in row 1":
                sets.State[sets.Count + set] = double.NaN;
                break;
            case "earned":
                sets.Earned[set] = double.PositiveInfinity;
                break;
        }
    }

    private sealed class Constant(double entry) : Potential
    {
        public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient) => gradient.Fill(entry);

        public override double Curvature(ReadOnlySpan<double> change) => 0;

        public override double LargestRegret(double level, int size) => double.PositiveInfinity;
    }
}
