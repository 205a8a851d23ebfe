using System.CommandLine;
using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Benchmarks;

/// <summary>What the play before the flop loses when it is solved on some flops, and not on all.</summary>
internal static class PreflopSubsetBenchmark
{
    // The decisions before the flop.
    private static readonly string[] Lines = ["", "r2", "r2 a", "a"];

    // All 1,755 flops fit in memory only with ranges this narrow. They have hands of every kind.
    private static readonly Spot Spot = new()
    {
        Stack = 15,
        OopRange = "KK, 88, 44, AQs, A7s, KJs, Q9s, T7s, 65s, 82s, A2o, QTo, 85o",
        IpRange = "AA, TT, 55, 22, AJs, A4s, K8s, Q5s, JTs, 76s, 43s, KTo, 96o, J4o",
        Preflop = new Preflop { SmallBlind = 0.5m, BigBlind = 1, IpRaise = "2x, a", OopRaise = "a", Limp = false },
        Flop = new StreetSizes { Bet = "50%", Raise = "a" },
        Turn = new StreetSizes { Bet = "a" },
    };

    public static Command Create()
    {
        var counts = new Option<int[]>("--count")
        {
            Description = "The size of a subset; may be repeated",
            DefaultValueFactory = _ => [3, 10, 25, 49, 184],
        };
        var percent = new Option<double>("--percent") { Description = "The target", DefaultValueFactory = _ => 0.1 };
        var command = new Command("preflop-subsets", "Compare preflop solves on some flops with one on all")
        {
            counts, percent,
        };
        command.SetAction(parsed => Compare(parsed.GetRequiredValue(counts), parsed.GetValue(percent)));
        return command;
    }

    private static void Compare(int[] counts, double percent)
    {
        PokerNode[][] onSubsets = Array.ConvertAll(counts, count => Solve($"{count}", percent));
        PokerNode[] onAll = Solve("all", percent);

        Console.WriteLine("Amounts are in thousandths of a big blind, and frequencies in percentage points.");
        Console.WriteLine("| Flops | Game's value | Hands' values | Actions' frequencies | Loss |");
        foreach ((int count, PokerNode[] nodes) in counts.Zip(onSubsets).Append((1755, onAll)))
        {
            double valueError = Math.Abs(nodes[0].Value!.Value - onAll[0].Value!.Value);
            (PokerNode Found, PokerNode Truth)[] decisions = [.. nodes.Zip(onAll)];

            // The first two are the small blind's opening, and the big blind's answer to the small raise.
            double handError = decisions[..2].SelectMany(ErrorsOfSeeingFlop).RootMeanSquare();
            double frequencyError = decisions[..2].SelectMany(FrequencyErrors).RootMeanSquare();
            double loss = decisions.Sum(Loss);
            Console.WriteLine(
                $"| {count} | {1000 * valueError:0.0} | {1000 * handError:0} "
                + $"| {100 * frequencyError:0.0} | {1000 * loss:0.0} |");
        }
    }

    private static PokerNode[] Solve(string flops, double percent)
    {
        // The boards of the solve before are garbage by now, and this one may need their memory.
        GC.Collect();
        using var solver = new Solver((Spot with { Preflop = Spot.Preflop! with { Flops = flops } }).ToGame());
        Report report = solver.Run(new StopRule { TargetPercent = percent });
        Console.WriteLine($"{flops} flops: {report.Iterations} iterations in {report.Seconds:0} s");
        return Array.ConvertAll(Lines, line => solver.Node(line));
    }

    /// <summary>Each hand's error in the value of the second action: the small raise, or the call of it.</summary>
    private static IEnumerable<double> ErrorsOfSeeingFlop((PokerNode Found, PokerNode Truth) nodes) =>
        nodes.Found.Hands.Zip(nodes.Truth.Hands, (found, truth) => found.ActionValues![1] - truth.ActionValues![1]);

    private static IEnumerable<double> FrequencyErrors((PokerNode Found, PokerNode Truth) nodes) =>
        nodes.Found.Probabilities!.Zip(nodes.Truth.Probabilities!, (found, truth) => found - truth);

    /// <summary>
    /// What a player gives up, in a mean hand, by taking the strategy that was found at this node in place of the best
    /// action, when all else is played as on all flops.
    /// </summary>
    private static double Loss((PokerNode Found, PokerNode Truth) nodes)
    {
        double loss = 0;
        foreach ((PokerHand found, PokerHand truth) in nodes.Found.Hands.Zip(nodes.Truth.Hands))
        {
            if (truth.ActionValues is not { } values) continue;
            double played = values.Zip(found.Probabilities, (value, probability) => value * probability).Sum();
            loss += truth.Frequency * (values.Max() - played);
        }
        return nodes.Truth.Reached!.Value * loss;
    }
}
