using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>The betting and the cards of a poker game. <see cref="PokerExtensions.AsPoker"/> gives it.</summary>
public sealed class PokerTree
{
    private readonly PokerGame game;

    internal PokerTree(PokerGame game) => this.game = game;

    /// <summary>How many private cards each player holds.</summary>
    public int HoleCards => game.Dealing.HoleCards;

    /// <summary>For each player in order, how many hands the range holds that the starting board allows.</summary>
    public IReadOnlyList<int> HandCounts => [.. game.Dealing.Ranges.Select(range => range.Hands.Length)];

    /// <summary>What bets, pots and stacks are counted in. For prizes, <see cref="Game.Unit"/> is another.</summary>
    public string ChipUnit => game.ChipUnit;

    /// <summary>Whether values are prize equity, and not chips.</summary>
    public bool IsForPrizes => game.IsForPrizes;

    /// <summary>
    /// The flops of a spot that starts before the flop, each of which is dealt in all suits. There are none if no line
    /// sees one, and it is null for any other game.
    /// </summary>
    public IReadOnlyList<string>? Flops =>
        game.Dealing.Flops?.Listed.Select(flop => CardSet.Name(flop.Cards)).ToArray();

    /// <summary>Follows a line from the start. It may end at a decision, before a deal, or with the hand.</summary>
    /// <param name="line">Actions and dealt cards, such as <c>x b120 c 7s</c>. The empty line is the start.</param>
    /// <exception cref="InputException">The game has no such line, or its tree is too large to hold.</exception>
    public PokerLine FindLine(string line)
    {
        ArgumentNullException.ThrowIfNull(line);
        return new PokerLine(game, Parser(line).Follow(Start()));
    }

    /// <summary>
    /// One line for each way to end the hand, with <c>|</c> for a deal. Deals after the last action are left out.
    /// </summary>
    /// <exception cref="InputException">The game's tree is too large to hold.</exception>
    public IEnumerable<string> BettingLines()
    {
        if (game.Tree.ExceededLimit is { } limit)
            throw new InputException(game.Source, $"this game has {limit}, too many to list", game.HowToShrink);
        return game.Tree.Lines();
    }

    internal PokerLine FindDecision(string line) => new(game, Parser(line).FollowToDecision(Start()));

    private LineParser Parser(string line) => new(game.Dealing, line);

    private LineEnd Start()
    {
        if (game.Tree.ExceededLimit is { } limit)
            throw new InputException(game.Source, $"this game has {limit}", game.HowToShrink);
        return LineEnd.Start(game.Tree);
    }
}
