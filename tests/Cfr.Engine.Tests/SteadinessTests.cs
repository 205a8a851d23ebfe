namespace Cfr.Engine.Tests;

public class SteadinessTests
{
    // With a discount that does not fade, exploitability here falls and then rises several times over.
    [Fact]
    public void The_default_does_not_oscillate_on_a_raked_turn()
    {
        Game game = Spots.Parse(Spots.Text(
            board: "8h8c4d4h",
            oop: "TT+,99:0.5,ATs+,A5s-A4s,KTs+,QTs+,JTs,AQo+",
            ip: "QQ:0.3,JJ-44,AQs-A8s,KTs+,QTs+,JTs,T9s,98s,87s,AQo",
            top: "pot = 420\nstack = 790\nrake = 0.05\nrake_cap = 30",
            rest: "[turn]\nbet = \"30%, 70%\"\nraise = \"50%\"\n[river]\nbet = \"50%, a\"\nraise = \"a\""));
        Assert.InRange(LargestRise(game, "olh+"), 1, 1.5);
        Assert.InRange(LargestRise(game, "olh+:fade=0"), 3, double.MaxValue);
    }

    /// <summary>The largest ratio of a measurement to the least before it, from iteration 50 on.</summary>
    private static double LargestRise(Game game, string algorithm)
    {
        using Solver solver = Solves.Start(game, algorithm);
        solver.RunTo(600);
        IEnumerable<HistoryPoint> points = solver.History.Where(point => point.Iteration >= 50);
        double[] curve = [.. points.Select(point => point.Exploitability)];
        return curve.Select((exploitability, i) => exploitability / curve[..(i + 1)].Min()).Max();
    }
}
