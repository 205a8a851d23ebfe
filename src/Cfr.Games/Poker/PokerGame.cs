using System.Numerics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Trees;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Poker;

/// <summary>
/// A betting tree and a way of dealing. Sizes and set numbers come from arithmetic, never from a walk, so they are at hand
/// for games of any size. A number is unused where its hand and its board share a card, or a lock leaves no choice.
/// </summary>
internal abstract class PokerGame : Game, IPublicTreeSource
{
    private readonly Lazy<GameFacts> facts;
    private readonly List<BetNode>[] decisions;
    private readonly long[] indexLimits;
    private readonly LockIndex lockIndex;

    // Sets are mostly described in order, and a node's hands on one board share all but their name's first word.
    private volatile Situation? last;

    protected PokerGame(SourceText source, string title, IReadOnlyList<string> players, BettingTree tree, Dealing dealing, IEnumerable<PokerLock> locks)
        : base(source.Name, title, players, source.Warnings)
    {
        (Tree, Dealing, Locks, facts) = (tree, dealing, locks.ToLookup(fix => fix.Node), new Lazy<GameFacts>(Count));
        lockIndex = new LockIndex(Locks.SelectMany(atNode => atNode));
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

    /// <summary>By node. Of those that cover a hand, the first holds.</summary>
    public ILookup<BetNode, PokerLock> Locks { get; }

    /// <summary>The cards that the game starts with, in the order of the file.</summary>
    public virtual string BoardName => "";

    internal override GameForm DefaultForm =>
        Players.Count == 2 && Facts.Leaves > 10_000_000 ? GameForm.PublicTree : GameForm.Sequence;

    internal override GameFacts Facts => facts.Value;

    public override string Unit => "chips";

    /// <summary>Whether the payoffs add up to the same at every end of the hand.</summary>
    protected virtual bool IsConstantSum => true;

    /// <summary>What each player gets at the end of a hand. A higher strength wins.</summary>
    public abstract void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs);

    /// <summary>Chips in the unit of payoffs.</summary>
    public virtual double Amount(long chips) => chips;

    public PokerLock? LockAt(BetNode node, ulong[] dealt, ulong hand) => lockIndex.Find(node, dealt, hand);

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

    public BigInteger PublicTreeBytes(Setup setup) => PublicPoker.MemoryBytes(this, setup);

    public IPublicGame BuildPublicGame(Setup setup) => new PublicPoker(this, setup.Merges);

    internal override long IndexLimit(int player) => indexLimits[player];

    internal override Infoset? Describe(int player, long index)
    {
        (BetNode node, long board, int hand) = Locate(player, index);
        Situation? situation = last;
        if (situation?.Node != node || situation.Board != board)
        {
            ulong[] dealt = Dealing.Dealt(node.Round, board);
            string line = new LineEnd(node, dealt).ToString();
            last = situation = new Situation(node, board, dealt, dealt.Aggregate((all, cards) => all | cards), line.Length > 0 ? $": {line}" : "", node.Actions);
        }
        ulong cards = Dealing.Ranges[player].Hands[hand];
        return (cards & situation.Cards) != 0 || LockAt(node, situation.Dealt, cards) is not null
            ? null
            : new Infoset(player, index, index + 1, CardSet.Name(cards) + situation.Suffix, situation.Actions);
    }

    /// <summary>A name spells out its hand and its line, so no index is needed.</summary>
    internal override Func<int, string, IEnumerable<Infoset>> IndexNames() =>
        (player, name) => FindByName(player, name) is { } infoset ? [infoset] : [];

    internal override long NumberOf(int player, string name) =>
        FindByName(player, name) is { } infoset && infoset.Name == name ? infoset.Number : -1;

    internal override void Walk(ITreeVisitor visitor) => new PokerWalk(this, visitor).DealHands(0, 0);

    /// <summary>Adds whatever defines the game beyond its tree and its dealing.</summary>
    protected virtual void AddRules(Fingerprint fingerprint)
    {
    }

    private Infoset? FindByName(int player, string name)
    {
        string[] parts = Typography.Plain(name).Split(':', 2);
        LineEnd line;
        try
        {
            string moves = parts is [_, string given] ? given : "";
            line = new LineParser(Dealing, moves).FollowToDecision(LineEnd.Start(Tree));
        }
        catch (InputException)
        {
            return null;
        }
        if (line.Node.Player != player || Dealing.ParseHand(parts[0]) is not { } cards) return null;
        int hand = Array.BinarySearch(Dealing.Ranges[player].Hands, cards);
        return hand < 0 ? null : Describe(player, IndexAt(line.Node, Dealing.RankOf(line.Dealt), hand));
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
        foreach (PokerLock fix in Locks.OrderBy(locks => locks.Key.Id).SelectMany(locks => locks))
        {
            fingerprint.Add(~(((long)fix.Node.Id << 32) | (uint)fix.Hands.Count));
            foreach (ulong cards in fix.Dealt.Concat(fix.Hands.Order())) fingerprint.Add((long)cards);
            foreach (double probability in fix.Play) fingerprint.Add(probability);
        }
        AddRules(fingerprint);
        return fingerprint.Finish();
    }

    private sealed record Situation(BetNode Node, long Board, ulong[] Dealt, ulong Cards, string Suffix, string[] Actions);
}
