using System.Numerics;
using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Trees;

namespace Cfr.Games.Poker;

/// <summary>
/// A betting tree and a way of dealing. Its size, and the numbers and names of its information sets, come from
/// arithmetic and never from a walk, so they are at hand for games of any size.
/// </summary>
internal abstract class PokerGame : Game, IPublicTreeSource
{
    // By default, a two-player game with more leaves than this is solved on the public tree.
    private const int MostLeavesInSequenceForm = 10_000_000;

    private readonly InfosetNumbering numbering;
    private readonly InfosetNames names;
    private readonly LockIndex lockIndex;
    private readonly Lazy<GameFacts> facts;
    private readonly Lazy<CardRemoval> cardRemoval;

    protected PokerGame(
        string source,
        string title,
        IReadOnlyList<string> warnings,
        IReadOnlyList<string> players,
        BettingTree tree,
        Dealing dealing,
        IEnumerable<PokerLock> locks)
        : base(source, title, players, warnings)
    {
        Tree = tree;
        Dealing = dealing;
        Locks = locks.ToLookup(each => each.Node);
        lockIndex = new LockIndex(Locks.SelectMany(atNode => atNode), dealing.Board, dealing.Rules);
        numbering = new InfosetNumbering(tree, dealing);
        names = new InfosetNames(this);
        facts = new Lazy<GameFacts>(() => PokerFacts.Of(this, numbering));
        cardRemoval = new Lazy<CardRemoval>(() => new CardRemoval(dealing));
    }

    public BettingTree Tree { get; }

    public Dealing Dealing { get; }

    public CardRemoval CardRemoval => cardRemoval.Value;

    /// <summary>By node. Of those that cover a hand, the first holds.</summary>
    public ILookup<BetNode, PokerLock> Locks { get; }

    /// <summary>The cards that the game starts with, in the order in which they were given.</summary>
    public virtual string BoardName => "";

    /// <summary>Whether the payoffs add up to the same at every end of the hand.</summary>
    public virtual bool HasConstantSum => true;

    public override string Unit => "chips";

    internal override GameFacts Facts => facts.Value;

    internal override GameForm DefaultForm =>
        Players.Count == 2 && Facts.Leaves > MostLeavesInSequenceForm ? GameForm.PublicTree : GameForm.Sequence;

    /// <summary>What each player gets at the end of a hand. A higher strength wins.</summary>
    public abstract void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs);

    /// <summary>Both players' payoffs in a two-player game, at a node where the betting is over.</summary>
    public PublicNode.Terminal PayoffsAt(BetNode end)
    {
        while (end.Kind == NodeKind.Deal)
            end = end.Children[0];

        // Both players' payoffs if the first has the stronger hand, and if the second has.
        Span<double> firstWins = stackalloc double[2];
        Span<double> secondWins = stackalloc double[2];
        Settle(end, [1, 0], firstWins);
        Settle(end, [0, 1], secondWins);
        return new PublicNode.Terminal(
            Payoff.Of(win: firstWins[0], loss: secondWins[0]),
            Payoff.Of(win: secondWins[1], loss: firstWins[1]));
    }

    /// <summary>
    /// In a two-player game, the weight in the starting ranges of all pairs of hands that can meet beside these cards.
    /// </summary>
    public double StartingPairWeight(ulong cards) =>
        CardRemoval.PairWeight(Array.ConvertAll(Dealing.Ranges, range => Reaches.Without(cards, range, range.Weights)));

    /// <summary>The effective stack in chips once any bet is called, or null if stacks are unlimited.</summary>
    public abstract long? StackBehind(BetNode node);

    /// <summary>Chips in the unit of payoffs.</summary>
    public virtual double Amount(long chips) => chips;

    /// <summary>Adds whatever defines the game beyond its tree, its dealing and its locks.</summary>
    public virtual void AddRules(Fingerprint fingerprint)
    {
    }

    /// <inheritdoc cref="LockIndex.Find"/>
    public PokerLock? LockAt(BetNode node, ulong[] dealt, ulong hand) => lockIndex.Find(node, dealt, hand);

    /// <inheritdoc cref="InfosetNumbering.IndexAt"/>
    public long IndexAt(BetNode node, long boardRank, int hand) => numbering.IndexAt(node, boardRank, hand);

    /// <summary>The hands that have a choice at a decision after these deals, and the indices of their sets.</summary>
    public IEnumerable<(int Hand, long Index)> InfosetsAt(BetNode decision, ulong[] dealt)
    {
        ulong board = dealt.Aggregate(0UL, (all, cards) => all | cards);
        long boardRank = Dealing.RankOf(dealt);
        foreach ((int hand, ulong cards) in Dealing.Ranges[decision.Player].Hands.Index())
        {
            if ((cards & board) == 0 && LockAt(decision, dealt, cards) is null)
                yield return (hand, IndexAt(decision, boardRank, hand));
        }
    }

    /// <summary>The node, the board's rank and the hand of an information set.</summary>
    public (BetNode Node, long Board, int Hand) Locate(int player, long index) => numbering.Locate(player, index);

    public BigInteger PublicTreeBytes(Setup setup) => PublicPoker.MemoryBytes(this, setup);

    public IPublicGame BuildPublicGame(Setup setup) => new PublicPoker(this, setup.MergesSuits);

    internal override void Walk(ITreeVisitor visitor) => new PokerWalk(this, visitor).Run();

    internal override long IndexLimit(int player) => numbering.Limit(player);

    internal override Infoset? Describe(int player, long index) => names.Describe(player, index);

    internal override long NumberOf(int player, string name)
    {
        Infoset? infoset = names.Find(player, name);
        return infoset?.Name == name ? infoset.Number : -1;
    }

    internal override Func<int, string, IEnumerable<Infoset>> IndexNames() =>
        (player, name) => names.Find(player, name) is { } infoset ? [infoset] : [];
}
