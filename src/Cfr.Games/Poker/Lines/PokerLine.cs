using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// The actions and dealt cards from the start of a poker game to some point, and what all players can see there.
/// It never changes, it needs no solver, and following it further costs next to nothing.
/// </summary>
public sealed class PokerLine
{
    internal PokerLine(PokerGame game, LineEnd end)
    {
        Game = game;
        End = end;
    }

    /// <summary>What happens next.</summary>
    public PokerLineKind Kind => End.Node.Kind switch
    {
        NodeKind.Decision => PokerLineKind.Decision,
        NodeKind.Fold => PokerLineKind.Fold,
        NodeKind.Deal when !End.Node.EndsTheBetting => PokerLineKind.Deal,
        _ => PokerLineKind.Showdown,
    };

    /// <summary>The cards that the game starts with and then those of each deal, such as <c>Td9d6hQc</c>.</summary>
    public string Board => Game.BoardName + string.Concat(End.Dealt.Select(CardSet.Name));

    /// <summary>The starting pot and all that the players have put in since, bets not yet called included.</summary>
    public double Pot => Game.PotAt(End.Node);

    /// <summary>
    /// The effective stack behind, as a spot that started here would give it. Facing a bet, it is what would be left
    /// after a call. With more than two players, it is the second largest stack of those still in the hand. It is null
    /// in an ACPC game whose stacks are unlimited.
    /// </summary>
    public double? Stack => Game.StackBehind(End.Node) is { } chips ? Game.Amount(chips) : null;

    /// <summary>The player to act, counted from 1, or 0 if this is not a decision.</summary>
    public int Player => Kind == PokerLineKind.Decision ? End.Node.Player + 1 : 0;

    /// <summary>The actions, such as <c>f</c>, <c>c</c> and <c>r300</c>. Only a decision has any.</summary>
    public IReadOnlyList<string> Actions => Kind == PokerLineKind.Decision ? End.Node.Actions : [];

    /// <summary>
    /// For each of <see cref="Actions"/>, a bet as a share of the pot, or what a raise adds to the call as a share of
    /// the pot after calling. It is null for a fold, a check and a call, and for a bet into an empty pot.
    /// </summary>
    public IReadOnlyList<double?> PotShares => Kind == PokerLineKind.Decision ? PotShare.OfActions(End.Node) : [];

    /// <summary>How many cards are dealt before the next decision. It is 0 unless this is a deal.</summary>
    public int CardsToDeal
    {
        get
        {
            if (Kind != PokerLineKind.Deal) return 0;
            int cards = 0;
            for (BetNode node = End.Node; node.Kind == NodeKind.Deal; node = node.Children[0])
                cards += Game.Dealing.BoardCards[node.Round];
            int dealtAlready = CardSet.Count(End.Dealt[End.Node.Round]);
            return cards - dealtAlready;
        }
    }

    /// <summary>
    /// The cards that can still come, from the lowest up. They are all that are not on the board, but while a game
    /// deals its flop, only those that lead to one of its <see cref="PokerTree.Flops"/>.
    /// </summary>
    public IReadOnlyList<string> Deck
    {
        get
        {
            ulong left = Game.Dealing.Deck & ~End.DealtCards;
            if (FlopsToCome is { } flops) left = flops.CardsAfter(End.DealtCards);
            return Array.ConvertAll(CardSet.Subsets(left, 1), CardSet.Name);
        }
    }

    internal PokerGame Game { get; }

    internal LineEnd End { get; }

    /// <summary>The game's flops, if one of them is being dealt at the end of this line.</summary>
    internal FlopDeals? FlopsToCome => End.Node.Kind == NodeKind.Deal ? Game.Dealing.FlopsOf(End.Node.Round) : null;

    /// <summary>Whether one of the game's flops comes next, and none of its cards is out yet.</summary>
    internal bool IsAboutToDealFlop => FlopsToCome is not null && End.DealtCards == 0;

    /// <summary>Follows this line further.</summary>
    /// <param name="steps">
    /// One of <see cref="Actions"/> at a decision, or a card of <see cref="Deck"/> at a deal. Several steps may be
    /// given, separated by spaces. <c>b33%</c> or <c>r60%</c> names the size nearest to that share of the pot.
    /// </param>
    /// <exception cref="InputException">A step is not possible where it is taken.</exception>
    public PokerLine After(string steps)
    {
        ArgumentNullException.ThrowIfNull(steps);
        var parser = new LineParser(Game.Dealing, steps);
        return new PokerLine(Game, parser.Follow(End));
    }

    /// <summary>The actions and dealt cards, separated by spaces, such as <c>x b120 c 7s</c>.</summary>
    public override string ToString() => End.ToString();

    /// <summary>
    /// The pot less any bet that a player has yet to call, by which realization is measured. It is 0 in a game for
    /// prizes, where a value is no share of the pot.
    /// </summary>
    internal double PotToRealize(int player)
    {
        double toCall = Game.Amount(End.Node.Spent.Max() - End.Node.Spent[player]);
        return Game.IsForPrizes ? 0 : Pot - toCall;
    }
}
