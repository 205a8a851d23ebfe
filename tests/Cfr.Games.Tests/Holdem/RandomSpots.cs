using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>Small spots that use every key: sizes of each kind, thresholds, rake, edits and locks.</summary>
internal sealed class RandomSpots(Random random)
{
    private static readonly string?[] Bets = [null, "33%", "75%", "e", "2e80%", "7c", "50%, a"];
    private static readonly string?[] Raises = [null, null, "a", "3.5x", "90%"];
    private static readonly string?[] Donks = [null, "", "20%"];
    private static readonly string?[] LockedHands =
        [null, "top pair, set", "flush draw, AA", "nothing, underpair", "76s, TT", "AQs"];

    public static Gen<Spot> From(params string[] boards) =>
        Gen.Int.Select(seed => new RandomSpots(new Random(seed)).Next(boards));

    public static SpotLock Lock(string line, string? hands, string action) =>
        new() { Line = line, Hands = hands, Play = new Dictionary<string, double> { [action] = 1 } };

    /// <summary>Each decision of a spot on one runout, and its line with | for each deal.</summary>
    public static IEnumerable<(PokerLine Line, string AnyCards)> Decisions(PokerLine line, string words = "") =>
        line.Kind switch
        {
            PokerLineKind.Decision => line.Actions
                .SelectMany(action => Decisions(line.After(action), $"{words} {action}"))
                .Prepend((line, words)),
            PokerLineKind.Deal => Decisions(line.After(line.Deck[^1]), $"{words} |"),
            _ => [],
        };

    private Spot Next(string[] boards)
    {
        var spot = new Spot
        {
            Board = Pick(boards),
            Pot = Pick<decimal>(60, 55.5m, 40.0m),
            Stack = Pick<decimal>(90, 130),
            OopRange = "AA:0.3,\nAQs, 76s:0.8, 99",
            IpRange = "AQs:0.6, TT, K9s, 76s",
            Unit = Pick(null, "\"€\""),
            Rake = Pick(0, 1.0 / 30),
            RakeCap = Pick<decimal?>(null, 3, 2.5m),
            AllInThreshold = Pick(0, 0.7),
            ForceAllInThreshold = Pick(0, 0.15),
            MergeThreshold = Pick(0, 0.1),
            Flop = NextSizes(),
            Turn = NextSizes(),
            River = NextSizes(),
        };
        return WithLocks(WithRemovedLine(WithAddedLine(WithAddedLine(spot))));
    }

    private StreetSizes NextSizes() =>
        new() { Bet = Pick(Bets), IpBet = Pick(Bets), Raise = Pick(Raises), Donk = Pick(Donks) };

    private Spot WithAddedLine(Spot spot)
    {
        string line = PickDecision(spot, decision => decision.Stack > 0).AnyCards;
        return spot with { AddLines = [.. spot.AddLines, $"{line} b{random.Next(20, 120)}%"] };
    }

    private Spot WithRemovedLine(Spot spot)
    {
        (PokerLine decision, string line) = PickDecision(spot, decision => decision.Actions.Count > 1);
        return spot with { RemoveLines = [$"{line} {Pick([.. decision.Actions])}"] };
    }

    /// <summary>Two locks at each of two decisions. Their priorities differ, so none conflict.</summary>
    private Spot WithLocks(Spot spot)
    {
        int[] priorities = [-1, 0, 1, 2];
        random.Shuffle(priorities);
        List<SpotLock> locks = [];
        foreach (int[] pair in priorities.Chunk(2))
        {
            (PokerLine decision, string anyCards) = PickDecision(spot, _ => true);
            locks.AddRange(pair.Select(priority => new SpotLock
            {
                Line = Pick(anyCards, decision.ToString()),
                Hands = Pick(LockedHands),
                Play = NextPlay(decision.Actions),
                Priority = priority,
            }));
        }
        return spot with { Locks = locks };
    }

    private Dictionary<string, double> NextPlay(IReadOnlyList<string> actions)
    {
        double[] weights = [.. actions.Select(_ => 0.1 + random.NextDouble())];
        return actions.Zip(weights).ToDictionary(each => each.First, each => each.Second / weights.Sum());
    }

    private (PokerLine Line, string AnyCards) PickDecision(Spot spot, Func<PokerLine, bool> fits) =>
        Pick([.. Decisions(spot.ToGame().FindDecision("")).Where(decision => fits(decision.Line))]);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
