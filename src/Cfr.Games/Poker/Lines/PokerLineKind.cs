namespace Cfr.Games.Poker;

/// <summary>What happens at the end of a <see cref="PokerLine"/>.</summary>
public enum PokerLineKind
{
    /// <summary>A player is to act.</summary>
    Decision,

    /// <summary>A card is to be dealt, and the betting then goes on.</summary>
    Deal,

    /// <summary>The hand is over, as all players but one have folded.</summary>
    Fold,

    /// <summary>The betting is over and the best hand wins. After a called all-in, cards may still come.</summary>
    Showdown,
}
