using Cfr.Common;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads a spot's [[lock]] tables.</summary>
internal static class LockParser
{
    // As in a strategy file, probabilities may have been rounded to three decimals.
    private const double SumTolerance = 2e-3;

    /// <summary>The locks with the narrowest first: those that name more cards, and then those with fewer hands. Where two overlap, the first holds.</summary>
    public static PokerLock[] Parse(TomlValue list, BettingTree tree, Dealing dealing, string[] topKeys)
    {
        List<PokerLock> locks = [];
        HashSet<ulong>[] wholeRanges = [.. dealing.Ranges.Select(range => range.Hands.ToHashSet())];
        var conflicts = new LockConflicts();
        foreach (TomlValue item in list.AsList())
        {
            PokerLock fix = Read(item.AsTable().Allow(["line", "hands", "play"], topKeys), tree, dealing, wholeRanges);
            if (!conflicts.TryAdd(fix))
            {
                throw item.Refuse(
                    "this lock and an earlier one give a hand two strategies at one node",
                    "Take the hand out of one of them");
            }
            locks.Add(fix);
        }
        return [.. locks.OrderBy(fix => fix.Breadth)];
    }

    private static PokerLock Read(TomlTable table, BettingTree tree, Dealing dealing, HashSet<ulong>[] wholeRanges)
    {
        TomlValue text = table.Require("line", "line = \"x\", or line = \"\" for the first decision");
        var parser = new LineParser(dealing, text.AsText("x b120")) { AllowsAnyCard = true, Refuse = text.Refuse };
        (BetNode node, ulong[] dealt) = parser.FollowToDecision(LineEnd.Start(tree));
        ulong[] range = dealing.Ranges[node.Player].Hands;
        HashSet<ulong>? hands = null;
        if (table["hands"] is { } chosen)
        {
            Dictionary<ulong, double> weights = RangeParser.Parse(chosen);
            if (weights.Keys.FirstOrDefault(hand => weights[hand] < 1) is not 0 and ulong partial)
                throw chosen.Refuse($"a lock binds the whole of a hand, but {CardSet.Name(partial)} has a weight", "Leave the weight out, and mix the actions in play");
            hands = [.. weights.Keys.Where(hand => Array.BinarySearch(range, hand) >= 0)];
            if (hands.Count == 0) chosen.Warn(0, $"this lock has no effect, as {(node.Player == 0 ? "oop" : "ip")}, who acts there, holds none of these hands");
        }
        return new PokerLock(
            node,
            dealt,
            hands ?? wholeRanges[node.Player],
            ReadPlay(table.Require("play", $"play = {{ {node.Actions[0]} = 1 }}"), node));
    }

    private static double[] ReadPlay(TomlValue value, BetNode node)
    {
        // To TOML, a bare b2.75 is the key 75 in a table b2.
        static IEnumerable<TomlValue> Flatten(TomlValue item) =>
            item.Content is TomlTable inner ? inner.Values.Select(part => part with { Key = $"{item.Key}.{part.Key}" }) : [item];
        double[] play = new double[node.Children.Length];
        foreach (TomlValue item in value.AsTable().Values.SelectMany(Flatten))
        {
            BetNode child = node.Child(item.Key) ?? throw item.Source.Refuse(item.KeyOffset, $"{Printable.Quote(item.Key)} is not an action there", node.Suggest(item.Key));
            play[Array.IndexOf(node.Children, child)] += (double)item.AsShare(most: 1);
        }
        double sum = play.Sum();
        return Math.Abs(sum - 1) <= SumTolerance
            ? Array.ConvertAll(play, probability => probability / sum)
            : throw value.Refuse(FormattableString.Invariant($"these probabilities sum to {sum:G6}"), "Make them sum to 1");
    }

    /// <summary>Finds locks of one breadth that cover the same hand on the same board, and disagree.</summary>
    private sealed class LockConflicts
    {
        private readonly Dictionary<(BetNode, (int, int)), List<PokerLock>> peersByPlace = [];

        public bool TryAdd(PokerLock fix)
        {
            if (!peersByPlace.TryGetValue((fix.Node, fix.Breadth), out List<PokerLock>? peers))
                peersByPlace[(fix.Node, fix.Breadth)] = peers = [];
            foreach (PokerLock peer in peers)
            {
                bool meet = ShareBoard(peer.Dealt, fix.Dealt) && !peer.Play.AsSpan().SequenceEqual(fix.Play);
                if (meet && ShareHand(peer.Hands, fix.Hands)) return false;
            }
            peers.Add(fix);
            return true;
        }

        private static bool ShareBoard(ulong[] first, ulong[] second)
        {
            for (int round = 0; round < first.Length; round++)
            {
                if (first[round] != 0 && second[round] != 0 && first[round] != second[round]) return false;
            }
            return true;
        }

        private static bool ShareHand(HashSet<ulong> first, HashSet<ulong> second)
        {
            foreach (ulong hand in first)
            {
                if (second.Contains(hand)) return true;
            }
            return false;
        }
    }
}
