using System.Numerics;
using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Trees;
using Cfr.Games.Cards;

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
    private readonly Lazy<IGameState?> start;
    private readonly Lazy<CardRemoval> cardRemoval;
    private readonly Lazy<PreflopShowdowns> preflopAllIns;
    private readonly Lazy<PreflopShowdowns> checkDownCorrections;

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
        start = new Lazy<IGameState?>(() => FirstBetting is { } betting ? PokerState.Start(this, betting) : null);
        cardRemoval = new Lazy<CardRemoval>(() => new CardRemoval(dealing));
        preflopAllIns = new Lazy<PreflopShowdowns>(() => PreflopShowdowns.AllIns(dealing));
        checkDownCorrections = new Lazy<PreflopShowdowns>(() => PreflopShowdowns.Corrections(dealing));
    }

    public BettingTree Tree { get; }

    public Dealing Dealing { get; }

    public CardRemoval CardRemoval => cardRemoval.Value;

    /// <summary>For a game that starts before the flop, its showdowns over all boards.</summary>
    public PreflopShowdowns PreflopAllIns => preflopAllIns.Value;

    /// <summary>For a game that deals only some flops, what each line that sees one gains, or else null.</summary>
    public PreflopShowdowns? CheckDownCorrections =>
        PreflopShowdowns.NeedsCorrections(Dealing) ? checkDownCorrections.Value : null;

    /// <summary>By node. Of those that cover a hand, the first holds.</summary>
    public ILookup<BetNode, PokerLock> Locks { get; }

    /// <summary>The cards that the game starts with, in the order in which they were given.</summary>
    public virtual string BoardName => "";

    /// <summary>Whether the payoffs add up to the same at every end of the hand.</summary>
    public virtual bool HasConstantSum => true;

    public override string Unit => ChipUnit;

    /// <summary>What bets, pots and stacks are counted in.</summary>
    public virtual string ChipUnit => "chips";

    /// <summary>Whether payoffs are prize equity, and so not in proportion to the chips won.</summary>
    public virtual bool IsForPrizes => false;

    /// <inheritdoc cref="IPublicGame.ChipValue"/>
    public double ChipValue => IsForPrizes ? PotValue!.Value / Pot!.Value : 1;

    /// <summary>The start of the betting, or null if it is known only from a tree that is cut short.</summary>
    public virtual IBettingState? FirstBetting => Tree.ExceededLimit is null ? new ListedBetting(Tree.Root) : null;

    internal override bool HasRules => FirstBetting is not null;

    internal override IGameState? Start => start.Value;

    internal override GameFacts Facts => facts.Value;

    internal override GameForm DefaultForm =>
        Players.Count == 2 && Facts.Leaves > MostLeavesInSequenceForm ? GameForm.PublicTree : GameForm.Sequence;

    /// <summary>What each player gets at the end of a hand. A higher strength wins.</summary>
    public abstract void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs);

    /// <summary>A player's payoff for winning no chips, which <see cref="PayoffsAt"/> leaves out.</summary>
    public virtual double Baseline(int player) => 0;

    /// <summary>
    /// Both players' payoffs in a two-player game, less their baselines, if nobody puts in another chip after a node.
    /// </summary>
    public PublicNode.Terminal PayoffsAt(BetNode end)
    {
        Span<double> firstWins = stackalloc double[2];
        Span<double> split = stackalloc double[2];
        Span<double> secondWins = stackalloc double[2];
        Settle(end, [1, 0], firstWins);
        Settle(end, [0, 0], split);
        Settle(end, [0, 1], secondWins);

        Payoff LessBaseline(int player, double win, double tie, double loss) =>
            new(win - Baseline(player), tie - Baseline(player), loss - Baseline(player));
        return new PublicNode.Terminal(
            LessBaseline(player: 0, win: firstWins[0], tie: split[0], loss: secondWins[0]),
            LessBaseline(player: 1, win: secondWins[1], tie: split[1], loss: firstWins[1]));
    }

    /// <summary>What each of two players can expect if nobody bets after a node before the flop.</summary>
    public void WriteMeanPayoffs(BetNode node, PreflopShowdowns showdowns, ReadOnlySpan<ulong> hands, double[] means)
    {
        PublicNode.Terminal showdown = PayoffsAt(node);
        for (int player = 0; player < 2; player++)
        {
            (double win, double tie, double loss) = showdown.For(player);
            double baseline = Baseline(player);
            var whole = new Payoff(baseline + win, baseline + tie, baseline + loss);
            means[player] = showdowns.Mean(hands[player], hands[1 - player], whole);
        }
    }

    /// <summary>
    /// What turns a mean of <see cref="PayoffsAt"/> into the value that is shown at a node. Chips count from the node
    /// on, so those that the player has put in come back. Prize equity is shown whole.
    /// </summary>
    public double ValueOffset(BetNode node, int player) => IsForPrizes ? Baseline(player) : Amount(node.Spent[player]);

    /// <summary>The starting pot and all that the players have put in, with any bet that is not yet called.</summary>
    public double PotAt(BetNode node) => Amount(Tree.Root.StartingPot) + Amount(node.Spent.Sum());

    /// <summary>
    /// In a two-player game, the weight in the starting ranges of all pairs of hands that can meet beside these cards.
    /// </summary>
    public double StartingPairWeight(ulong cards) => CardRemoval.PairWeight(Dealing.WeightsWithout(cards));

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
        ulong board = CardSet.Union(dealt);
        long boardRank = Dealing.RankOf(dealt);
        foreach ((int hand, ulong cards) in Dealing.Ranges[decision.Player].Hands.Index())
        {
            if ((cards & board) == 0 && LockAt(decision, dealt, cards) is null)
                yield return (hand, IndexAt(decision, boardRank, hand));
        }
    }

    /// <summary>The node, the board's rank and the hand of an information set.</summary>
    public (BetNode Node, long Board, int Hand) Locate(int player, long index) => numbering.Locate(player, index);

    public BigInteger PublicTreeBytes(Setup setup) => PublicPokerMemory.Bytes(this, setup);

    public IPublicGame BuildPublicGame(Setup setup) => new PublicPoker(this, setup);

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
