namespace Cfr.Games.Poker.Holdem;

/// <summary>What messages say of a spot. None of it changes a number.</summary>
/// <param name="Source">What refusals of the whole game name.</param>
/// <param name="Title">The game's title, or the empty text for the name of its file.</param>
/// <param name="Warnings">Likely mistakes.</param>
/// <param name="HowToShrink">The cure for a game that is too large, in the words of its file or its code.</param>
internal sealed record SpotOrigin(string Source, string Title, IReadOnlyList<string> Warnings, string HowToShrink)
{
    public static SpotOrigin Of(ISpotInput input) => new(input.Source, input.Title, input.Warnings, input.HowToShrink);
}
