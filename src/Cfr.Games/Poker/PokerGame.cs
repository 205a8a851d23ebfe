using System.Numerics;
using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Poker;

/// <summary>
/// A betting tree and a way of dealing. Sizes and set numbers come from arithmetic, never from a walk, so they are at hand
/// for games of any size. A number is unused where its hand and its board share a card.
/// </summary>
internal abstract class PokerGame : Game
{
    private readonly Lazy<GameFacts> facts;
    private readonly List<BetNode>[] decisions;
    private readonly long[] indexLimits;

    // Sets are mostly described in order, and a node's hands on one board share all but their name's first word.
    private volatile Situation? last;

    protected PokerGame(SourceText source, string title, IReadOnlyList<string> players, BettingTree tree, Dealing dealing)
        : base(source.Name, title, players, source.Warnings)
    {
        (Tree, Dealing, facts) = (tree, dealing, new Lazy<GameFacts>(Count));
        decisions = [.. players.Select(_ => new List<BetNode>())];
        indexLimits = new long[players.Count];
        long[] boards = [.. dealing.BoardCards.Select((_, round) => long.CreateSaturating(dealing.Boards(round)))];
        foreach (BetNode node in tree.Nodes.Where(node => node.Kind == NodeKind.Decision))
        {
            decisions[node.Player].Add(node);
            node.FirstIndex = indexLimits[node.Player];
            // A game that saturates this is refused for its size long before any set is looked up.
            indexLimits[node.Player] = long.CreateSaturating(node.FirstIndex + ((Int128)boards[node.Round] * dealing.Ranges[node.Player].Hands.Length));
        }
    }

    public BettingTree Tree { get; }

    public Dealing Dealing { get; }

    internal override GameFacts Facts => facts.Value;

    internal override string Unit => "chips";

    /// <summary>Whether the payoffs add up to the same at every end of the hand.</summary>
    protected virtual bool IsConstantSum => true;

    /// <summary>What each player gets at the end of a hand. A higher strength wins.</summary>
    public abstract void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs);

    public long IndexAt(BetNode node, long board, int hand) => node.FirstIndex + (board * Dealing.Ranges[node.Player].Hands.Length) + hand;

    /// <summary>The node, the board's rank and the hand of an information set.</summary>
    public (BetNode Node, long Board, int Hand) Locate(int player, long index)
    {
        List<BetNode> nodes = decisions[player];
        int low = 0;
        for (int high = nodes.Count - 1; low < high;)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = nodes[middle].FirstIndex <= index ? (middle, high) : (low, middle - 1);
        }
        (long board, long hand) = Math.DivRem(index - nodes[low].FirstIndex, Dealing.Ranges[player].Hands.Length);
        return (nodes[low], board, (int)hand);
    }

    /// <summary>The actions and dealt cards that lead to a node, separated by spaces.</summary>
    public static string LineTo(BetNode node, ulong[] dealt) =>
        string.Join(' ', node.Path().Skip(1).Select(step => step.Move ?? CardSet.Name(dealt[step.Parent!.Round])).Where(word => word.Length > 0));

    internal override long IndexLimit(int player) => indexLimits[player];

    internal override Infoset? Describe(int player, long index)
    {
        (BetNode node, long board, int hand) = Locate(player, index);
        Situation? situation = last;
        if (situation?.Node != node || situation.Board != board)
        {
            ulong[] dealt = Dealing.Dealt(node.Round, board);
            string line = LineTo(node, dealt);
            last = situation = new Situation(node, board, dealt.Aggregate((all, cards) => all | cards), line.Length > 0 ? $": {line}" : "", node.Actions);
        }
        ulong cards = Dealing.Ranges[player].Hands[hand];
        return (cards & situation.Cards) != 0 ? null : new Infoset(player, index, index + 1, CardSet.Name(cards) + situation.Suffix, situation.Actions);
    }

    internal override void Walk(ITreeVisitor visitor) => new PokerWalk(this, visitor).DealHands(0, 0);

    /// <summary>Adds whatever defines the game beyond its tree and its dealing.</summary>
    protected virtual void AddRules(Fingerprint fingerprint)
    {
    }

    private GameFacts Count()
    {
        int players = Players.Count, rounds = Dealing.BoardCards.Length;
        BigInteger PerHand(int player, Func<BetNode, int> weight) => Dealing.Ranges[player].Hands.Length * decisions[player].GroupBy(node => node.Round)
            .Aggregate(BigInteger.Zero, (sum, round) => sum + (Dealing.Boards(round.Key, Dealing.HoleCards) * round.Sum(weight)));
        BetNode[] ends = [.. Tree.Nodes.Where(node => node.Kind is NodeKind.Fold or NodeKind.Showdown)];
        return new GameFacts
        {
            Infosets = [.. Enumerable.Range(0, players).Select(player => PerHand(player, _ => 1))],
            Sequences = [.. Enumerable.Range(0, players).Select(player => PerHand(player, node => node.Children.Length))],
            Leaves = Dealing.Deals * Enumerable.Range(0, rounds)
                .Aggregate(BigInteger.Zero, (sum, round) => sum + (Dealing.Boards(round, players * Dealing.HoleCards) * ends.Count(end => end.Round == round))),
            PayoffRange = Tree.PastLimit is null ? Enumerable.Range(0, players).Max(player => PayoffRange(ends, player)) : 0,
            ConstantSum = IsConstantSum,
            Fingerprint = Hash(),
            PastLimit = Tree.PastLimit,
        };
    }

    private double PayoffRange(BetNode[] ends, int player)
    {
        int[] strengths = new int[Players.Count];
        double[] payoffs = new double[Players.Count];
        double PayoffWith(BetNode end, int strength)
        {
            strengths[player] = strength;
            Settle(end, strengths, payoffs);
            return payoffs[player];
        }
        return ends.Max(end => PayoffWith(end, 1)) - ends.Min(end => PayoffWith(end, -1));
    }

    private UInt128 Hash()
    {
        var fingerprint = new Fingerprint("poker");
        fingerprint.Add((long)Dealing.Deck);
        fingerprint.Add((long)Dealing.Board);
        foreach (int cards in Dealing.BoardCards) fingerprint.Add(cards);
        foreach (HandRange range in Dealing.Ranges)
        {
            fingerprint.Add(-range.Hands.Length);
            foreach (ulong hand in range.Hands) fingerprint.Add((long)hand);
            foreach (double weight in range.Weights) fingerprint.Add(weight);
        }
        foreach (BetNode node in Tree.Nodes)
        {
            fingerprint.Add(((long)node.Children.Length << 32) | (uint)((node.Folded << 16) | (node.Round << 8) | (node.Player << 4) | (int)node.Kind));
            foreach (long chips in node.Spent) fingerprint.Add(chips);
        }
        AddRules(fingerprint);
        return fingerprint.Finish();
    }

    private sealed record Situation(BetNode Node, long Board, ulong Cards, string Suffix, string[] Actions);
}
