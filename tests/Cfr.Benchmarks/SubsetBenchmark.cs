using System.CommandLine;
using System.Diagnostics;
using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Benchmarks;

/// <summary>How near the means over a subset of flops are to those over all flops, beside random subsets.</summary>
internal static class SubsetBenchmark
{
    private const int RandomSubsets = 1000;

    // Only "tuning" had a part in the design of the subsets. The other spots tell how well that carries over.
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
            Flop = new StreetSizes { OopBet = "30%", IpBet = "a", Raise = "a" },
            Turn = new StreetSizes { IpBet = "a" },
        },
        new()
        {
            Title = "wide", Board = "", Pot = 100, Stack = 100,
            OopRange = "JJ-22,AJs-A2s,K8s+,Q9s+,J8s+,T8s+,97s+,86s+,75s+,64s+,54s",
            IpRange = "55+,A7s+,A5s,K9s+,QTs+,JTs,T9s,98s,87s,AKo",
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
            $"{spot.Title}: value {truth.Value.Mean:0.00}%, equity {truth.Equity.Mean:0.00}%, "
            + $"{truth.Hands.Count(hand => hand.Share > 0)} hands, {truth.Actions.Length} actions, "
            + $"{clock.Elapsed.TotalSeconds:0} s");
        Console.WriteLine($"Errors in points, and in brackets the mean error of {RandomSubsets} random subsets:");
        Console.WriteLine("| Flops | Range's equity | Range's value | Hands' values | Actions' frequencies |");

        foreach (int count in counts)
        {
            var random = new Random(count);
            double[] errors = Errors(Mean(FlopSets.Subset(count), solved), truth);
            double[][] randomErrors =
                [.. Enumerable.Range(0, RandomSubsets).Select(_ => Errors(Mean(Draw(count, random), solved), truth))];
            IEnumerable<string> cells = errors.Select((error, column) =>
                $"{error:0.00} ({randomErrors.Average(drawn => drawn[column]):0.00})");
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
        Figure Merge(Func<SolvedFlop, Figure> figureOf) => Figure.Merge(terms.Select(term =>
        {
            Figure figure = figureOf(term.Result);
            return figure with { Share = figure.Share * term.Weight / pairs };
        }));

        SolvedFlop any = terms[0].Result;
        return new SolvedFlop(
            pairs,
            Merge(flop => flop.Value),
            Merge(flop => flop.Equity),
            Hands: [.. any.Hands.Select((_, hand) => Merge(flop => flop.Hands[hand]))],
            Actions: [.. any.Actions.Select((_, action) => Merge(flop => flop.Actions[action]))]);
    }

    /// <summary>The errors in the order of the table's columns.</summary>
    private static double[] Errors(SolvedFlop estimate, SolvedFlop truth) =>
    [
        Math.Abs(estimate.Equity.Mean - truth.Equity.Mean),
        Math.Abs(estimate.Value.Mean - truth.Value.Mean),
        RootMeanSquareError(estimate.Hands, truth.Hands),
        RootMeanSquareError(estimate.Actions, truth.Actions),
    ];

    /// <summary>Hands that are not in a range do not count.</summary>
    private static double RootMeanSquareError(Figure[] estimates, Figure[] truths)
    {
        IEnumerable<double> errors = estimates.Zip(truths, (estimate, truth) => (estimate, truth))
            .Where(pair => pair.truth.Share > 0)
            .Select(pair => pair.estimate.Mean - pair.truth.Mean);
        return errors.RootMeanSquare();
    }
}
