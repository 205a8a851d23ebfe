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
        Assert.InRange(LargestRise(game, "olh+:fade=0,gamma=2.5"), 3, double.MaxValue);
    }

    // With the average of a large game, about one in five such rivers rises.
    [Fact]
    public void The_default_rises_little_on_rivers_with_few_hands()
    {
        string[] boards = ["9c7d4h2s2c", "Ks8d5h3c3d", "Th8h6c4d2s", "Qd9s7c5h3s", "Js6d6h4c2d", "As9d7h5c4s"];
        int[] stacks = [80, 150, 300, 600];
        Game[] rivers = [.. boards.SelectMany(board => stacks.Select(stack => Spots.Parse(Spots.Text(
            board,
            oop: "AA,QQ,JJ,AKs,65s",
            ip: "KK,TT,99,AQs",
            top: $"pot = 100\nstack = {stack}",
            rest: "[river]\nbet = \"50%, a\"\nraise = \"a\""))))];

        // A few rivers still rise, and which ones depends on the processor's rounding, so the mean is bounded.
        const double Floor = 0.01;
        double meanRise = rivers.Average(river => LargestRise(river, "olh+", Floor));
        double meanRiseAsLargeGame = rivers.Average(river => LargestRise(river, "olh+:gamma=2.5", Floor));
        Assert.InRange(meanRise, 1, 1.25);
        Assert.InRange(meanRiseAsLargeGame, 1.25, double.MaxValue);
    }

    /// <summary>The largest ratio of a measurement to the least before it, from iteration 50 on.</summary>
    /// <remarks>A measurement below the floor, in chips, counts as the floor.</remarks>
    private static double LargestRise(Game game, string algorithm, double floor = 0)
    {
        using Solver solver = Solves.Start(game, algorithm);
        solver.RunTo(600);
        IEnumerable<HistoryPoint> points = solver.History.Where(point => point.Iteration >= 50);
        double[] curve = [.. points.Select(point => Math.Max(point.Exploitability, floor))];
        return curve.Select((exploitability, i) => exploitability / curve[..(i + 1)].Min()).Max();
    }
}
