using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>One hand of a player at a <see cref="PokerNode"/>.</summary>
/// <remarks>
/// The equity and the values are null in a game of more than two players, and where the opponent does not get here
/// with any hand that this one leaves possible. Values are in the game's unit and count from the node on: chips that
/// are already in the pot cost nothing, so a fold is worth 0. In a spot that is played for prizes, a value is the
/// whole prize equity that the hand can expect.
/// </remarks>
public sealed class PokerHand
{
    private readonly ulong board;
    private readonly DeckRules rules;

    internal PokerHand(ulong held, ulong board, DeckRules rules, double reach, double[] probabilities)
    {
        this.board = board;
        this.rules = rules;
        Held = held;
        Reach = reach;
        Probabilities = probabilities;
    }

    /// <summary>The cards, highest first, such as <c>AsKh</c>. Suits rank c, d, h, s.</summary>
    public string Cards => CardSet.Name(Held);

    /// <summary>The hand's weight in the range, times the probabilities of its own actions so far.</summary>
    public double Reach { get; }

    /// <summary>
    /// The probability that the player holds this hand here. The frequencies add up to 1, or are all 0 if no hand
    /// gets here. They allow for the opponent's hands that each hand blocks, unless the opponent never gets here or
    /// there are more than two players: then they are in proportion to <see cref="Reach"/>.
    /// </summary>
    public double Frequency { get; internal init; }

    /// <summary>The strategy: a probability for each action. It is empty unless the player is to act.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>
    /// The chance to win a showdown against the opponent's range here, over all cards to come. A tie counts half.
    /// </summary>
    public double? Equity { get; internal init; }

    /// <summary>What the hand can expect when both players follow their strategies from here.</summary>
    public double? Value { get; internal init; }

    /// <summary>What the hand can expect from each action. It is null unless the player is to act.</summary>
    public IReadOnlyList<double>? ActionValues { get; internal init; }

    /// <summary>Whether a lock fixes the hand's strategy here.</summary>
    public bool IsLocked { get; internal init; }

    /// <summary>
    /// What the hole cards add to the board, such as <c>top pair</c>. It is null unless there are two hole cards and a
    /// board of three to five.
    /// </summary>
    public string? Made => HasClasses ? HandClassifier.Made(Held, board, rules) : null;

    /// <summary>The hand's draws, such as <c>flush draw</c> and <c>gutshot</c>.</summary>
    public IReadOnlyList<string> Draws => HasClasses ? HandClassifier.Draws(Held, board, rules) : [];

    internal ulong Held { get; }

    private bool HasClasses => HandClassifier.Applies(CardSet.Count(Held), board);
}
