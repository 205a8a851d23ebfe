using Cfr.Common;
using Cfr.Games.Cards;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Checks a spot's locks against its tree and its ranges.</summary>
internal sealed class LockParser(BettingTree tree, Dealing dealing)
{
    public const int MostPriority = 1_000_000;

    // As in a strategy file, probabilities may have been rounded to three decimals.
    private const decimal SumTolerance = 0.002m;

    // All locks that name no hands share these, one for each player.
    private readonly HashSet<ulong>[] wholeRanges = [.. dealing.Ranges.Select(range => range.Hands.ToHashSet())];

    /// <summary>
    /// The locks in order of precedence, so that where two overlap the first holds, and their definitions in the
    /// order given.
    /// </summary>
    public static (PokerLock[] Locks, LockDefinition[] Definitions) Parse(
        IEnumerable<LockInput> inputs, BettingTree tree, Dealing dealing)
    {
        // A tree that is past a limit lacks some of its lines, and the game is refused before any lock could matter.
        if (tree.ExceededLimit is not null) return ([], []);

        var parser = new LockParser(tree, dealing);
        var conflicts = new LockConflicts();
        List<PokerLock> locks = [];
        List<LockDefinition> definitions = [];
        foreach (LockInput input in inputs)
        {
            (PokerLock next, LockDefinition definition) = parser.Read(input);
            if (!conflicts.TryAdd(next))
            {
                const string Problem = "this lock and an earlier one give a hand two strategies at one node";
                throw input.Whole.Refuse(Problem, "Take the hand out of one of them, or give one a higher priority");
            }
            locks.Add(next);
            definitions.Add(definition);
        }
        return ([.. locks.OrderBy(each => each.Precedence)], [.. definitions]);
    }

    /// <summary>The share of each action, as it is written.</summary>
    private static decimal[] ReadShares(SpotValue value, BetNode node)
    {
        decimal[] shares = new decimal[node.Children.Length];
        foreach (SpotValue entry in value.AsEntries())
        {
            if (node.Child(entry.Name) is not { } child)
            {
                string problem = $"{Printable.Quote(entry.Name)} is not an action there";
                throw entry.RefuseName(problem, node.Suggest(entry.Name));
            }
            if (PotShare.WarningIfFar(node, entry.Name) is { } warning) entry.Warn(warning);
            int action = Array.IndexOf(node.Children, child);
            if (shares[action] > 0) entry.Warn($"two names in this lock mean {child.Move}, and their shares are added");
            shares[action] += entry.AsShare(most: 1);
        }

        decimal sum = shares.Sum();
        if (Math.Abs(sum - 1) > SumTolerance)
            throw value.Refuse(Invariant($"these probabilities sum to {(double)sum:G6}"), "Make them sum to 1");

        // Two rounded shares of one action may add up to just above 1, which a file could not give again.
        return Array.ConvertAll(shares, share => Math.Min(share, 1));
    }

    private static double[] Normalize(decimal[] shares)
    {
        double[] play = Array.ConvertAll(shares, share => (double)share);
        double sum = play.Sum();
        return Array.ConvertAll(play, probability => probability / sum);
    }

    private static int ReadPriority(SpotValue? value)
    {
        if (value is null) return 0;
        decimal priority = value.AsAmount(-MostPriority, MostPriority);
        if (!decimal.IsInteger(priority)) throw value.Refuse($"{value.Name} has a fraction", "Give a whole number");
        return (int)priority;
    }

    private (PokerLock Lock, LockDefinition Definition) Read(LockInput input)
    {
        string line = input.Line.AsText("x b120");
        var lineParser = new LineParser(dealing, line)
        {
            AllowsAnyCard = true,
            Refuse = input.Line.Refuse,
            Warn = input.Line.Warn,
        };
        LineEnd end = lineParser.FollowToDecision(LineEnd.Start(tree));
        BetNode node = end.Node;
        (HashSet<ulong> hands, int classes) =
            input.Hands is null ? (wholeRanges[node.Player], 0) : ReadHands(input.Hands, node);
        decimal[] shares = ReadShares(input.Play(node.Actions[0]), node);
        int priority = ReadPriority(input.Priority);

        var handLock = new PokerLock(node, end.Dealt, hands, Normalize(shares))
        {
            Classes = classes,
            Scope = ScopeOf(hands, classes, node.Player),
            Priority = priority,
        };
        string? handsText = input.Hands is null ? null : RangeParser.TextOf(input.Hands);
        (string, decimal)[] taken = [.. node.Actions.Zip(shares).Where(action => action.Second > 0)];
        return (handLock, new LockDefinition(line, end.DealtCards, handsText, taken, priority));
    }

    private LockScope ScopeOf(HashSet<ulong> hands, int classes, int player)
    {
        if (hands.Count == wholeRanges[player].Count) return LockScope.WholeRange;
        return classes == 0 ? LockScope.NamedHands : LockScope.HandClasses;
    }

    /// <summary>Those of the named hands that are in the player's range, and the bits of the named classes.</summary>
    private (HashSet<ulong> Hands, int Classes) ReadHands(SpotValue value, BetNode node)
    {
        string text = Typography.Plain(RangeParser.TextOf(value));
        (int classes, string range) = HandClassWords.Extract(text);
        if (classes != 0 && dealing.IsBeforeFlop(node.Round))
        {
            string name = Printable.Quote(HandClassWords.NamesOf(classes).First());
            string problem = $"{name} is a class of hands on a board, but this decision comes before the flop";
            throw value.Refuse(problem, "Name the hands, as in TT+, AQs+");
        }

        HashSet<ulong> hands = [];
        foreach ((ulong hand, double weight) in RangeParser.Parse(value, range, dealing.Rules, HandClassWords.Examples))
        {
            if (weight < 1)
            {
                string problem = $"a lock binds the whole of a hand, but {CardSet.Name(hand)} has a weight";
                throw value.Refuse(problem, "Leave the weight out, and mix the actions in play");
            }
            if (wholeRanges[node.Player].Contains(hand)) hands.Add(hand);
        }
        if (hands.Count == 0 && classes == 0)
        {
            string name = SpotGame.PlayerNames[node.Player];
            value.Warn($"this lock has no effect, as {name}, who acts there, holds none of these hands");
        }
        WarnOfImpossibleDraws(value, classes, node);
        return (hands, classes);
    }

    private void WarnOfImpossibleDraws(SpotValue value, int classes, BetNode node)
    {
        int cardsToCome = dealing.BoardCards.Length - 1 - node.Round;
        foreach (string name in HandClassWords.NamesOf(classes))
        {
            if (HandClassifier.CardsNeeded(name) <= cardsToCome) continue;
            string street = cardsToCome == 0 ? "river" : "turn";
            value.Warn($"{Printable.Quote(name)} has no effect in this lock, as no hand has that draw on the {street}");
        }
    }
}
