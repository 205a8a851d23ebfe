using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// The deals so far in canonical form, which is the least of all that a swap of suits makes isomorphic to them.
/// </summary>
/// <param name="Dealing">The game's rules of dealing.</param>
/// <param name="Dealt">
/// The cards of each round so far. A first round without cards counts as dealt from the start.
/// </param>
/// <param name="Symmetries">The swaps of suits that change neither the game nor any of these deals.</param>
internal sealed record Runout(Dealing Dealing, ulong[] Dealt, SuitPermutation[] Symmetries)
{
    /// <summary>All cards on the board, with those that the game starts with.</summary>
    public ulong Cards { get; } = Dealing.Board | CardSet.Union(Dealt);

    /// <summary>The street of the public tree: the deals so far, without a first round that has no cards.</summary>
    public int Street => Dealing.BoardCards[0] == 0 ? Dealt.Length - 1 : Dealt.Length;

    /// <summary>The betting round on this board, or -1 before a first round that deals cards.</summary>
    public int Round => Dealt.Length - 1;

    public bool IsComplete => Dealt.Length == Dealing.BoardCards.Length;

    /// <summary>The cards that are not on the board.</summary>
    public ulong RemainingDeck => Dealing.Deck & ~Cards;

    /// <summary>How many cards the next round deals.</summary>
    public int NextDealSize => Dealing.BoardCards[Dealt.Length];

    public static Runout Start(Dealing dealing, SuitPermutation[] symmetries) =>
        new(dealing, dealing.BoardCards[0] == 0 ? [0] : [], symmetries);

    public Runout After(ulong cards) => new(Dealing, [.. Dealt, cards], SuitPermutation.Stabilizer(Symmetries, cards));

    /// <summary>Every real deal of the next round, in increasing order.</summary>
    public ulong[] RealDeals() => IsComplete ? [] : Dealing.PossibleDeals(Round + 1, RemainingDeck);

    /// <inheritdoc cref="Dealing.Probability"/>
    public double ProbabilityOf(ulong cards) => Dealing.Probability(Round + 1, RemainingDeck, cards);

    /// <summary>The next round's canonical deals, in increasing order.</summary>
    public ulong[] NextDeals() =>
        Array.FindAll(RealDeals(), cards => SuitPermutation.Orbit(Symmetries, cards).Least == cards);

    /// <summary>This runout and all that can follow it, parents first.</summary>
    public IEnumerable<Runout> SelfAndDescendants() =>
        NextDeals().SelectMany(cards => After(cards).SelfAndDescendants()).Prepend(this);
}
