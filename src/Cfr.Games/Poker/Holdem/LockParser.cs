using Cfr.Common;
using Cfr.Games.Cards;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Checks a spot's locks against its tree and its ranges.</summary>
internal sealed class LockParser(BettingTree tree, Dealing dealing)
{
    // As in a strategy file, probabilities may have been rounded to three decimals.
    private const double SumTolerance = 2e-3;

    // All locks that name no hands share these, one for each player.
    private readonly HashSet<ulong>[] wholeRanges = [.. dealing.Ranges.Select(range => range.Hands.ToHashSet())];

    /// <summary>The locks with the narrowest first, so that where two overlap the first holds.</summary>
    public static PokerLock[] Parse(IEnumerable<LockInput> inputs, BettingTree tree, Dealing dealing)
    {
        var parser = new LockParser(tree, dealing);
        var conflicts = new LockConflicts();
        List<PokerLock> locks = [];
        foreach (LockInput input in inputs)
        {
            PokerLock next = parser.Read(input);
            if (!conflicts.TryAdd(next))
            {
                const string Problem = "this lock and an earlier one give a hand two strategies at one node";
                throw input.Whole.Refuse(Problem, "Take the hand out of one of them");
            }
            locks.Add(next);
        }
        return [.. locks.OrderBy(each => each.Breadth)];
    }

    private static double[] ReadPlay(SpotValue value, BetNode node)
    {
        double[] play = new double[node.Children.Length];
        foreach (SpotValue entry in value.AsEntries())
        {
            if (node.Child(entry.Name) is not { } child)
            {
                string problem = $"{Printable.Quote(entry.Name)} is not an action there";
                throw entry.RefuseName(problem, node.Suggest(entry.Name));
            }
            play[Array.IndexOf(node.Children, child)] += (double)entry.AsShare(most: 1);
        }

        double sum = play.Sum();
        if (Math.Abs(sum - 1) > SumTolerance)
            throw value.Refuse(Invariant($"these probabilities sum to {sum:G6}"), "Make them sum to 1");
        return Array.ConvertAll(play, probability => probability / sum);
    }

    private PokerLock Read(LockInput input)
    {
        var lineParser = new LineParser(dealing, input.Line.AsText("x b120"))
        {
            AllowsAnyCard = true,
            Refuse = input.Line.Refuse,
        };
        (BetNode node, ulong[] dealt) = lineParser.FollowToDecision(LineEnd.Start(tree));
        HashSet<ulong> hands = input.Hands is null ? wholeRanges[node.Player] : ReadHands(input.Hands, node.Player);
        double[] play = ReadPlay(input.Play(node.Actions[0]), node);
        return new PokerLock(node, dealt, hands, play);
    }

    /// <summary>Those of the named hands that are in the player's range.</summary>
    private HashSet<ulong> ReadHands(SpotValue value, int player)
    {
        HashSet<ulong> hands = [];
        foreach ((ulong hand, double weight) in RangeParser.Parse(value))
        {
            if (weight < 1)
            {
                string problem = $"a lock binds the whole of a hand, but {CardSet.Name(hand)} has a weight";
                throw value.Refuse(problem, "Leave the weight out, and mix the actions in play");
            }
            if (wholeRanges[player].Contains(hand)) hands.Add(hand);
        }
        if (hands.Count == 0)
        {
            string name = SpotGame.PlayerNames[player];
            value.Warn($"this lock has no effect, as {name}, who acts there, holds none of these hands");
        }
        return hands;
    }
}
