using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Benchmarks;

/// <summary>What a solve says of oop's first decision on one flop. Values are in percent of the pot.</summary>
/// <param name="Pairs">The total weight of the pairs of hands that can meet on the flop.</param>
/// <param name="Value">The value of oop's range.</param>
/// <param name="Equity">Its equity, in percent.</param>
/// <param name="Betting">How often it bets, in percent.</param>
/// <param name="ClassShares">For each starting-hand class, the probability that oop holds it.</param>
/// <param name="ClassValues">For each class its value, or 0 if oop never holds it.</param>
internal sealed record SolvedFlop(
    double Pairs, double Value, double Equity, double Betting, double[] ClassShares, double[] ClassValues)
{
    private const double TargetPercent = 0.5;

    /// <summary>Solves the spot on a flop, unless the folder has the result of an earlier run.</summary>
    public static SolvedFlop Get(Spot spot, ulong flop, string? cacheFolder)
    {
        Spot onFlop = spot with { Board = CardSet.Name(flop) };
        if (cacheFolder is null) return Solve(onFlop);

        // The name holds all of the spot, so a result is never taken for that of an edited one.
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{onFlop} {TargetPercent}"));
        string path = Path.Combine(cacheFolder, $"{spot.Title}-{onFlop.Board}-{Convert.ToHexString(hash, 0, 4)}.json");
        if (File.Exists(path)) return JsonSerializer.Deserialize<SolvedFlop>(File.ReadAllText(path))!;

        SolvedFlop solved = Solve(onFlop);
        Directory.CreateDirectory(cacheFolder);
        File.WriteAllText(path + ".draft", JsonSerializer.Serialize(solved));
        File.Move(path + ".draft", path, overwrite: true);
        return solved;
    }

    private static SolvedFlop Solve(Spot spot)
    {
        using var solver = new Solver(spot.ToGame(), new SolverOptions { Threads = 1 });
        solver.Run(new StopRule { TargetPercent = TargetPercent });
        PokerNode first = solver.Node("");
        double percentPerChip = 100 / first.Pot;

        double[] shares = new double[FlopHoldings.ClassCount];
        double[] values = new double[FlopHoldings.ClassCount];
        foreach (PokerHand hand in first.Hands)
        {
            int handClass = FlopHoldings.ClassOf(CardsOf(hand));
            shares[handClass] += hand.Frequency;
            values[handClass] += hand.Frequency * percentPerChip * hand.Value.GetValueOrDefault();
        }
        for (int handClass = 0; handClass < values.Length; handClass++)
        {
            if (shares[handClass] > 0) values[handClass] /= shares[handClass];
        }

        // After a check ip has not acted yet, so its reach is still its range.
        double pairs = PairWeight(first, solver.Node("x"));
        double betting = 100 * (1 - first.Probabilities![0]);
        double value = percentPerChip * first.Value!.Value;
        return new SolvedFlop(pairs, value, 100 * first.Equity!.Value, betting, shares, values);
    }

    private static double PairWeight(PokerNode oop, PokerNode ip)
    {
        (ulong Cards, double Reach)[] ipHands = [.. ip.Hands.Select(hand => (CardsOf(hand), hand.Reach))];
        double total = 0;
        foreach (PokerHand hand in oop.Hands)
        {
            ulong cards = CardsOf(hand);
            total += hand.Reach * ipHands.Where(other => (other.Cards & cards) == 0).Sum(other => other.Reach);
        }
        return total;
    }

    private static ulong CardsOf(PokerHand hand) =>
        CardText.Read(hand.Cards).Aggregate(0UL, (cards, read) => cards | read.Card);
}
