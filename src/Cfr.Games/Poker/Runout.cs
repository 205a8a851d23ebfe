using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>The deals so far, as the least of all that are alike, and the swaps of suits that still change nothing.</summary>
/// <param name="Dealing">The game's.</param>
/// <param name="Dealt">The cards of each round so far. A first round without cards counts as dealt from the start.</param>
/// <param name="Group">The swaps.</param>
internal sealed record Runout(Dealing Dealing, ulong[] Dealt, SuitSwap[] Group)
{
    public ulong Cards { get; } = Dealt.Aggregate(Dealing.Board, (all, cards) => all | cards);

    public int Stage => Dealt.Length - (Dealing.BoardCards[0] == 0 ? 1 : 0);

    public bool IsFull => Dealt.Length == Dealing.BoardCards.Length;

    public static Runout Start(Dealing dealing, SuitSwap[] group) => new(dealing, dealing.BoardCards[0] == 0 ? [0] : [], group);

    public Runout After(ulong cards) => new(Dealing, [.. Dealt, cards], SuitSwap.Keeping(Group, cards));

    /// <summary>The next round's different deals, in increasing order.</summary>
    public ulong[] Deals() =>
        IsFull ? [] : Array.FindAll(CardSet.Subsets(Dealing.Deck & ~Cards, Dealing.BoardCards[Dealt.Length]), cards => SuitSwap.Orbit(Group, cards).Least == cards);

    public IEnumerable<Runout> Family() => Deals().SelectMany(cards => After(cards).Family()).Prepend(this);
}
