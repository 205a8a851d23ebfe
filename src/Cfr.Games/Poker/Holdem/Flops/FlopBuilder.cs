using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Builds the game of one flop from a study's spot, which is checked already and has no board.</summary>
internal static class FlopBuilder
{
    public static SpotGame Build(SpotGame withoutBoard, StudyFlop flop)
    {
        string place = $"{withoutBoard.Source}, flop {flop.Name}";
        HandRange[] wholeRanges = withoutBoard.Dealing.Ranges;
        HandRange[] ranges = Array.ConvertAll(wholeRanges, range => range.Without(flop.Cards));
        Dealing dealing = SpotDealing.Of(flop.Cards, ranges, withoutBoard.Dealing.Rules);

        // A game numbers its information sets in the nodes, and the numbers depend on the hands that the flop leaves.
        BettingTree tree = withoutBoard.Tree.Copy();

        // Locks are read again, since which of two holds depends on those hands too.
        var warnings = new CodeWarnings();
        IEnumerable<LockInput> lockInputs = withoutBoard.Definition.Locks.Index()
            .Where(given => (given.Item.NamedCards & flop.Cards) == 0)
            .Select(given => InputOf(given.Item, $"{place}, lock {given.Index + 1}", warnings));
        (PokerLock[] locks, LockDefinition[] lockDefinitions) = LockParser.Parse(lockInputs, tree, dealing);

        SpotOrigin origin = withoutBoard.Origin with { Title = flop.Name, Warnings = warnings.Lines };
        SpotDefinition definition = withoutBoard.Definition with { Locks = lockDefinitions };
        return new SpotGame(origin, definition, flop.Name, tree, dealing, locks);
    }

    /// <summary>Builds the flop that needs most memory by a rough estimate.</summary>
    /// <exception cref="InputException">That flop makes two locks conflict.</exception>
    public static SpotGame BuildLargest(
        SpotGame withoutBoard, IReadOnlyList<StudyFlop> flops, SuitPermutation[] symmetries)
    {
        ulong[] hands = [.. withoutBoard.Dealing.Ranges.SelectMany(range => range.Hands)];
        StudyFlop largest = flops.MaxBy(flop => RelativeSize(flop.Cards, hands, symmetries))!;
        return Build(withoutBoard, largest);
    }

    /// <summary>Tables grow with the hands that a flop leaves, and merging divides them by its symmetries.</summary>
    private static double RelativeSize(ulong flop, ulong[] hands, SuitPermutation[] symmetries)
    {
        int liveHands = 0;
        foreach (ulong hand in hands)
            liveHands += (hand & flop) == 0 ? 1 : 0;
        return (double)liveHands / SuitPermutation.Stabilizer(symmetries, flop).Length;
    }

    private static LockInput InputOf(LockDefinition given, string place, CodeWarnings warnings)
    {
        SpotCodeValue Value(string name, object? content) => new(place, name, content, warnings.Add);
        return new LockInput(
            Whole: Value("lock", given),
            Line: Value("line", given.Line),
            Hands: given.Hands is null ? null : Value("hands", given.Hands),
            Play: _ => Value("play", given.Play),
            Priority: Value("priority", (decimal)given.Priority));
    }
}
