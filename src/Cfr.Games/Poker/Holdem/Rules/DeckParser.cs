using Cfr.Common;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads which deck a spot is played with.</summary>
internal static class DeckParser
{
    public const string Full = "full";
    public const string Short = "short";

    /// <summary>The end of a sentence that starts with a card or a hand.</summary>
    public const string NotInDeck = "is not in the short deck, which has no card below a six";

    public static DeckRules Read(ISpotInput input)
    {
        bool isShort = input.Deck is { } deck && IsShort(deck);
        bool tripsBeatStraight = input.TripsBeatStraight?.AsFlag() ?? false;
        if (tripsBeatStraight && !isShort)
        {
            throw input.TripsBeatStraight!.RefuseName(
                $"{input.NameOf("trips_beat_straight")} is a rule of the short deck",
                $"Set {input.NameOf("deck")} to \"{Short}\", or leave the rule out");
        }
        return new DeckRules(isShort, tripsBeatStraight);
    }

    private static bool IsShort(SpotValue deck)
    {
        string name = deck.AsText(Short).Trim();
        if (name.Equals(Short, StringComparison.OrdinalIgnoreCase)) return true;
        if (name.Equals(Full, StringComparison.OrdinalIgnoreCase)) return false;
        string cure = $"Give \"{Full}\" for 52 cards, or \"{Short}\" for 36";
        throw deck.Refuse($"{deck.Name} cannot be {Printable.Quote(name)}", cure);
    }
}
