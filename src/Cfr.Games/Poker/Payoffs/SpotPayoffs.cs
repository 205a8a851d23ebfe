using Cfr.Engine.Trees;

namespace Cfr.Games.Poker;

/// <summary>Turns the chips that a player of a spot wins or loses into that player's payoff.</summary>
internal abstract class SpotPayoffs
{
    /// <param name="player">0 for oop and 1 for ip.</param>
    /// <param name="chipsWon">The player's stack after the hand, less that as the spot starts.</param>
    public abstract double Of(int player, double chipsWon);

    /// <summary>Adds whatever defines the payoffs beyond the spot's chips.</summary>
    public virtual void AddTo(Fingerprint fingerprint)
    {
    }
}

/// <summary>The payoff is the chips won, in the user's unit.</summary>
internal sealed class ChipPayoffs(int chipsInUnit) : SpotPayoffs
{
    public override double Of(int player, double chipsWon) => chipsWon / chipsInUnit;
}
