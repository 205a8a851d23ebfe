using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>
/// Hold'em spots that differ in board, ranges, depth, sizes and rake. A number gives the same spot on every machine.
/// </summary>
internal static class VariedSpots
{
    private const string Ranks = "23456789TJQKA";
    private const string Suits = "cdhs";
    private const int Pot = 100;

    // From about 50 hands to about 600. A flop takes one of the first few, so that it solves in seconds.
    private static readonly string[] Ranges =
    [
        "TT+,AQs+,A5s:0.5,KQs:0.5,AKo",
        "QQ-77,AKs:0.4,AQs-ATs,KJs+,QJs,JTs,T9s:0.5,AQo:0.6",
        "88+,ATs+,A5s-A3s,KTs+,QTs+,JTs,87s:0.4,76s:0.4,AJo+,KQo:0.5",
        "JJ-22,AQs-A7s,KTs+,Q9s+,J9s+,T8s+,98s,87s,76s,65s,54s,AQo:0.7",
        "55+,A2s+,K9s+,Q9s+,J9s+,T9s,98s:0.5,ATo+,KJo+",
        "22+,A2s+,K6s+,Q8s+,J8s+,T8s+,97s+,87s,76s,65s,A9o+,KTo+,QTo+,JTo:0.5",
        "TT-22,AJs-A2s,K2s+,Q5s+,J7s+,T7s+,96s+,86s+,75s+,64s+,54s,AJo-A7o,KTo+,QTo+,JTo,T9o:0.6",
        "22+,A2s+,K2s+,Q2s+,J4s+,T6s+,96s+,85s+,74s+,63s+,53s+,A2o+,K8o+,Q9o+,J9o+,T8o+,98o",
    ];

    private const int FlopRanges = 5;

    private static readonly int[] Stacks = [80, 150, 250, 400, 700, 1200, 1800];
    private static readonly string[] SingleBets = ["25%", "33%", "50%", "66%", "75%", "100%", "150%", "e"];
    private static readonly string[] SeveralBets = ["33%, 75%", "50%, a", "25%, 125%", "60%, e", "30%, 70%, a"];
    private static readonly string[] Raises = ["a", "50%", "3x", "2.5x", "100%"];

    public static Game Make(int number, bool hasFewHands) =>
        GameFile.Parse(Text(number, hasFewHands), $"spot{number}.toml");

    /// <summary>The cards on the board: of every five spots, one is a flop, three are turns and one a river.</summary>
    private static int BoardCards(int number) => (number % 5) switch
    {
        0 => 3,
        4 => 5,
        _ => 4,
    };

    private static string Text(int number, bool hasFewHands)
    {
        // Neighbouring seeds start with similar numbers, so they are spread out first.
        var random = new Random(unchecked((int)((uint)number * (uint)number * 2654435761u) >>> 1));
        string Pick(ReadOnlySpan<string> choices) => choices[random.Next(choices.Length)];

        int boardCards = BoardCards(number);
        bool isFlop = boardCards == 3;
        ReadOnlySpan<string> ranges = isFlop ? Ranges.AsSpan(0, FlopRanges) : Ranges;
        List<string> lines =
        [
            "game = \"holdem\"",
            $"board = \"{Board(random, boardCards)}\"",
            $"pot = {Pot}",
            $"stack = {Stacks[random.Next(isFlop ? Stacks.Length - 2 : Stacks.Length)]}",
            "force_all_in_threshold = 0.15",
        ];
        if (random.Next(4) == 0) lines.AddRange("rake = 0.05", $"rake_cap = {random.Next(4, 30)}");
        string oop = hasFewHands ? FewHands(random) : Pick(ranges);
        string ip = hasFewHands ? FewHands(random) : Pick(ranges);
        lines.AddRange("[ranges]", $"oop = \"{oop}\"", $"ip = \"{ip}\"");

        string[] streets = ["flop", "turn", "river"];
        foreach (string street in streets[(boardCards - 3)..])
        {
            bool hasSeveralBets = boardCards == 5 || random.Next(isFlop ? 5 : 2) == 0;
            string bets = Pick(hasSeveralBets ? SeveralBets : SingleBets);
            lines.AddRange($"[{street}]", $"bet = \"{bets}\"", $"raise = \"{Pick(Raises)}\"");
        }
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>Three to nine classes of hands, such as 99, AQs and T6o.</summary>
    private static string FewHands(Random random)
    {
        int count = random.Next(3, 10);
        SortedSet<string> classes = new(StringComparer.Ordinal);
        while (classes.Count < count)
        {
            int high = random.Next(Ranks.Length);
            int low = random.Next(2) == 0 ? high : random.Next(high + 1);
            string suitedness = random.Next(3) == 0 ? "o" : "s";
            classes.Add($"{Ranks[high]}{Ranks[low]}{(high == low ? "" : suitedness)}");
        }
        return string.Join(',', classes);
    }

    private static string Board(Random random, int cards)
    {
        string[] deck = [.. Ranks.SelectMany(rank => Suits.Select(suit => $"{rank}{suit}"))];
        random.Shuffle(deck);
        return string.Concat(deck[..cards]);
    }
}
