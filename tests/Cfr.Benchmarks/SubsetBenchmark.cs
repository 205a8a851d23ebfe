using System.CommandLine;
using System.Diagnostics;
using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Benchmarks;

/// <summary>How near the means over a subset of flops are to those over all flops, beside random subsets.</summary>
internal static class SubsetBenchmark
{
    private const int RandomSubsets = 1000;

    // The subsets' features are scaled on "tuning" alone. The other spots tell how well that carries over.
    private static readonly Spot[] Spots =
    [
        new()
        {
            Title = "tuning", Board = "", Pot = 100, Stack = 200,
            OopRange = "TT+,AJs+,A5s,KQs,QJs,T9s,76s,AKo",
            IpRange = "JJ-55,AQs-ATs,KJs,JTs,98s,65s",
            Flop = new StreetSizes { Bet = "50%", Raise = "a" },
            Turn = new StreetSizes { Bet = "a" },
        },
        new()
        {
            Title = "narrow", Board = "", Pot = 100, Stack = 130,
            OopRange = "QQ,99-77,44,22,AQs,A9s,A3s,KTs,Q9s,J9s,87s,54s,KQo:0.5",
            IpRange = "KK+,TT,66,AKs,A8s,A4s,K9s,QTs,T8s,AJo:0.5",
            Flop = new StreetSizes { Bet = "30%", Raise = "a" },
            Turn = new StreetSizes { Bet = "a" },
        },
        new()
        {
            Title = "wide", Board = "", Pot = 100, Stack = 100,
            OopRange = "22+,A2+,K2+,Q2+,J2+,T2+,92+,82+,72+,62+,52+,42+,32",
            IpRange = "22+,A2s+,K7s+,Q8s+,J8s+,T8s+,97s+,86s+,75s+,65s,54s,A9o+,KTo+,QTo+,JTo",
            Flop = new StreetSizes { Bet = "a" },
        },
    ];

    public static Command Create()
    {
        var spots = new Argument<string[]>("SPOT") { Arity = ArgumentArity.OneOrMore };
        spots.AcceptOnlyFromAmong([.. Spots.Select(spot => spot.Title)]);
        var counts = new Option<int[]>("--count")
        {
            Description = "The size of a subset; may be repeated",
            DefaultValueFactory = _ => [25, 49, 184],
        };
        var cache = new Option<string>("--cache") { Description = "A folder that keeps each flop's result" };
        var command = new Command("subsets", "Compare subsets of flops with all flops") { spots, counts, cache };
        command.SetAction(parsed =>
        {
            foreach (string title in parsed.GetRequiredValue(spots))
            {
                Spot spot = Spots.Single(spot => spot.Title == title);
                Compare(spot, parsed.GetRequiredValue(counts), parsed.GetValue(cache));
            }
        });
        return command;
    }

    private static void Compare(Spot spot, int[] counts, string? cacheFolder)
    {
        var clock = Stopwatch.StartNew();
        Dictionary<ulong, SolvedFlop> solved =
            FlopSets.All.ToDictionary(flop => flop.Cards, flop => SolvedFlop.Get(spot, flop.Cards, cacheFolder));
        SolvedFlop truth = Mean(FlopSets.All, solved);
        Console.WriteLine(
            $"{spot.Title}: value {truth.Value:0.00}%, equity {truth.Equity:0.00}%, betting {truth.Betting:0.00}%, "
            + $"{truth.ClassShares.Count(share => share > 0)} classes, {clock.Elapsed.TotalSeconds:0} s");
        Console.WriteLine($"Errors in points, and in brackets the root mean square of {RandomSubsets} random subsets:");
        Console.WriteLine("| Flops | Value | Equity | Betting | Classes |");

        foreach (int count in counts)
        {
            var random = new Random(count);
            double[] errors = Errors(Mean(FlopSets.Subset(count), solved), truth);
            double[][] randomErrors =
                [.. Enumerable.Range(0, RandomSubsets).Select(_ => Errors(Mean(Draw(count, random), solved), truth))];
            IEnumerable<string> cells = errors.Select((error, figure) =>
                $"{error:0.00} ({RootMeanSquare(randomErrors.Select(drawn => drawn[figure])):0.00})");
            Console.WriteLine($"| {count} | {string.Join(" | ", cells)} |");
        }
    }

    /// <summary>Deals different flops of the 22,100, so each kind comes in proportion to its weight.</summary>
    private static WeightedFlop[] Draw(int count, Random random)
    {
        ulong[] deals = [.. FlopSets.All.SelectMany(flop => Enumerable.Repeat(flop.Cards, (int)flop.Weight))];
        random.Shuffle(deals);
        return Array.ConvertAll(deals[..count], cards => new WeightedFlop(cards, Weight: 1));
    }

    /// <summary>The means in which a flop counts by its weight times that of the pairs of hands on it.</summary>
    private static SolvedFlop Mean(IReadOnlyList<WeightedFlop> flops, Dictionary<ulong, SolvedFlop> solved)
    {
        (SolvedFlop Result, double Weight)[] terms =
            [.. flops.Select(flop => (solved[flop.Cards], flop.Weight * solved[flop.Cards].Pairs))];
        double pairs = terms.Sum(term => term.Weight);
        double MeanOf(Func<SolvedFlop, double> figure) => terms.Sum(term => term.Weight * figure(term.Result)) / pairs;

        double[] shares = new double[FlopHoldings.ClassCount];
        double[] values = new double[FlopHoldings.ClassCount];
        for (int handClass = 0; handClass < shares.Length; handClass++)
        {
            shares[handClass] = MeanOf(flop => flop.ClassShares[handClass]);
            double weightedValue = MeanOf(flop => flop.ClassShares[handClass] * flop.ClassValues[handClass]);
            values[handClass] = shares[handClass] > 0 ? weightedValue / shares[handClass] : 0;
        }

        double value = MeanOf(flop => flop.Value);
        double equity = MeanOf(flop => flop.Equity);
        double betting = MeanOf(flop => flop.Betting);
        return new SolvedFlop(pairs, value, equity, betting, shares, values);
    }

    /// <summary>The errors in the order of the table's columns. The last is over the classes in oop's range.</summary>
    private static double[] Errors(SolvedFlop estimate, SolvedFlop truth)
    {
        IEnumerable<double> classErrors = Enumerable.Range(0, FlopHoldings.ClassCount)
            .Where(handClass => truth.ClassShares[handClass] > 0)
            .Select(handClass => estimate.ClassValues[handClass] - truth.ClassValues[handClass]);
        return
        [
            Math.Abs(estimate.Value - truth.Value),
            Math.Abs(estimate.Equity - truth.Equity),
            Math.Abs(estimate.Betting - truth.Betting),
            RootMeanSquare(classErrors),
        ];
    }

    private static double RootMeanSquare(IEnumerable<double> errors) =>
        Math.Sqrt(errors.Average(error => error * error));
}
