using Cfr.Engine;
using Cfr.Games.Poker;

namespace TurnSpot;

/// <summary>Builds a turn spot, solves it, walks to a river and prints what each hand is worth there.</summary>
internal static class Walkthrough
{
    public static Spot Spot { get; } = new()
    {
        Title = "A turn after a called flop bet",
        Board = "Jh 8h 3s 6d",
        Pot = 120,
        Stack = 400,
        OopRange = "JJ-88, AJs, KJs, QTs, T9s, AhKh, Ah5h",
        IpRange = Spot.RangeOf([("AA", 1), ("KK", 0.5), ("AJs", 1), ("KQs", 0.75), ("T9s", 1), ("7h6h", 1)]),
        Turn = new StreetSizes { Bet = "50%", Raise = "a" },
        River = new StreetSizes { Bet = "50%, a", Raise = "a" },
    };

    public static void Run(TextWriter output)
    {
        using var solver = new Solver(Spot.ToGame());
        var stop = new StopRule { TargetPercent = 0.05 };
        Report report = solver.Run(stop, new ProgressPrinter(output), CancellationToken.None);
        output.WriteLine($"The pot is worth {report.Values[0]:F2} to oop and {report.Values[1]:F2} to ip");

        // The first player checks, the second makes the smallest bet, the first calls, and the river is a deuce.
        PokerLine checkedTo = solver.Node("").Line.After("x");
        PokerLine called = checkedTo.After(checkedTo.Actions[1]).After("c");
        PokerLine river = called.After("2c");
        Print(solver.Node(river), output);
    }

    private static void Print(PokerNode node, TextWriter output)
    {
        output.WriteLine($"After {node.Line} the board is {node.Board} and the pot is {node.Pot}");
        output.WriteLine($"Hand  Reach  Equity    Value  {string.Join(" / ", node.Actions)}");
        foreach (PokerHand hand in node.Hands)
        {
            string strategy = string.Join(" / ", hand.Probabilities.Select(probability => $"{probability:F2}"));
            output.WriteLine($"{hand.Cards} {hand.Reach,6:F3} {hand.Equity,7:F4} {hand.Value,8:F2}  {strategy}");
        }
    }

    /// <summary>Prints on the solver's thread. <see cref="Progress{T}"/> would print later, out of order.</summary>
    private sealed class ProgressPrinter(TextWriter output) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress progress)
        {
            if (progress.Latest is not { } latest) return;
            output.WriteLine($"Iteration {latest.Iterations}: exploitable for {latest.Exploitability:F3} chips");
        }
    }
}
