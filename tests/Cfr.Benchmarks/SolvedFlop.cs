using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Benchmarks;

/// <summary>A mean over some of the deals on a flop.</summary>
/// <param name="Share">The probability of those deals, such as that a player holds a hand or gets to a node.</param>
/// <param name="Mean">The mean over them, or 0 if there are none.</param>
internal readonly record struct Figure(double Share, double Mean)
{
    /// <summary>The figure over all the deals of some figures.</summary>
    public static Figure Merge(IEnumerable<Figure> figures)
    {
        double share = 0;
        double sum = 0;
        foreach (Figure figure in figures)
        {
            share += figure.Share;
            sum += figure.Share * figure.Mean;
        }
        return new Figure(share, share > 0 ? sum / share : 0);
    }
}

/// <summary>What a solve says of one flop. Values are in percent of the pot, and the rest in percent.</summary>
/// <param name="Pairs">The total weight of the pairs of hands that can meet on the flop.</param>
/// <param name="Value">The value of oop's range.</param>
/// <param name="Equity">Its equity.</param>
/// <param name="Hands">The value of each starting-hand class, for oop and then for ip.</param>
/// <param name="Actions">The frequency of each action at oop's first decision and at ip's replies to it.</param>
internal sealed record SolvedFlop(double Pairs, Figure Value, Figure Equity, Figure[] Hands, Figure[] Actions)
{
    private const double TargetPercent = 1;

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
        PokerNode[] replies = [.. first.Actions.Select(action => solver.Node(action))];
        double percentPerChip = 100 / first.Pot;

        return new SolvedFlop(
            first.StartingPairWeight,
            Value: new Figure(1, percentPerChip * first.Value!.Value),
            Equity: new Figure(1, 100 * first.Equity!.Value),
            Hands: [.. first.Ranges.SelectMany(range => ClassValues(range, percentPerChip))],
            Actions: [.. replies.Prepend(first).SelectMany(Frequencies)]);
    }

    private static IEnumerable<Figure> ClassValues(PokerRange range, double percentPerChip)
    {
        ILookup<int, Figure> byClass = range.Hands.ToLookup(
            hand => FlopHoldings.ClassOf(hand.Held),
            hand => new Figure(hand.Frequency, percentPerChip * hand.Value.GetValueOrDefault()));
        return Enumerable.Range(0, FlopHoldings.ClassCount).Select(handClass => Figure.Merge(byClass[handClass]));
    }

    private static IEnumerable<Figure> Frequencies(PokerNode node) =>
        node.Actions.Select((_, action) => new Figure(node.Reached!.Value, 100 * (node.Probabilities?[action] ?? 0)));
}
