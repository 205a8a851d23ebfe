using Cfr.Engine.Learning;
using OwnRules;
using static Cfr.Engine.Tests.EngineSolves;

namespace Cfr.Engine.Tests;

/// <summary>A minimizer with a regret for each action, whose update is given.</summary>
internal sealed record Minimizer(Action<InfosetBatch> Learn) : IRegretMinimizer
{
    public string Name { get; init; } = "trial";

    public int StatePerAction { get; init; } = 1;

    public int StatePerInfoset { get; init; }

    public void Update(InfosetBatch sets) => Learn(sets);
}

/// <summary>x ∝ exp(z), as the built-in <c>potential=exp</c> plays.</summary>
internal sealed class Softmax : Potential
{
    public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient)
    {
        double largest = point.ToArray().Max();
        for (int i = 0; i < point.Length; i++)
            gradient[i] = Math.Exp(point[i] - largest);
    }

    public override double Curvature(ReadOnlySpan<double> change) => double.PositiveInfinity;

    public override double LargestRegret(double level, int size) => double.PositiveInfinity;
}

/// <summary>What the tests of a user's own parts share.</summary>
internal static class OwnSolves
{
    /// <summary>A river whose weights and sizes leave no exact ties for rounding to decide.</summary>
    public static Game River() => Spots.Parse(Spots.Text(
        board: "Ks9h5h2s3d",
        oop: "AA:0.37,QJs:0.83,T8s:0.59",
        ip: "KQo:0.61,88:0.23,55:0.17",
        top: "pot = 71\nstack = 403",
        rest: "[river]\nbet = \"37%,83%,121%,a\"\nraise = \"53%\""));

    /// <summary>A river with more hands than a batch takes.</summary>
    public static Game WideRiver() =>
        Spots.Parse(Spots.Text(board: "Ks9h5c2d3d", oop: "22+,A2s+,A2o+,KTo+,QTo+", ip: "JJ:0.6,AJs"));

    /// <summary>
    /// A turn on which clubs and diamonds are alike. Its lock is on a player's last choice, since the two forms count a
    /// lock in different reaches.
    /// </summary>
    public static Game Turn() => Spots.Parse(Spots.Text(
        board: "Ks9h5h2s",
        oop: "AA:0.3,76s:0.8",
        ip: "AQs:0.6,TT",
        top: "pot = 70\nstack = 160",
        rest: """
            [turn]
            oop_bet = "45%"
            [river]
            ip_bet = "60%"
            raise = "a"
            [[lock]]
            line = "x x | x b42 a160"
            hands = "TT"
            play = { f = 0.3, c = 0.7 }
            """));

    public static SolverOptions Named(string rule) => rule switch
    {
        "minimizer" => new SolverOptions { Minimizer = new RegretMatchingPlus() },
        "potential" => new SolverOptions { Algorithm = Algorithm.Parse("olh:eta=20"), Potential = new Softmax() },
        "predictor" => AsymmetricPrediction.ApcfrPlus,
        "schedule" => new HyperparameterSchedules(iterations: 40).Dcfr,
        "transformation" => new RewardTransformation(pull: 0.01, period: 4, firstFloor: 0.01).RtcfrPlus,
        _ => OptionsFor(rule),
    };

    public static Solver Start(Game game, SolverOptions options, int precision = 64, int threads = 1) =>
        new(game, options with { Precision = precision, Threads = threads });

    public static IEnumerable<Infoset> Choices(this Game game) => game.Infosets().Where(set => set.Actions.Count > 1);

    public static InfosetReading Inspect(this Solver solver, Infoset set) => solver.Inspect(set.Player, set.Number);
}
