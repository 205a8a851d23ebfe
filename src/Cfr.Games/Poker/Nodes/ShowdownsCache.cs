namespace Cfr.Games.Poker;

/// <summary>Keeps the <see cref="Showdowns"/> of the board that was last asked about, for one thread.</summary>
internal sealed class ShowdownsCache(PokerGame game)
{
    private Showdowns? last;

    public Showdowns On(ulong[] dealt)
    {
        if (last is null || !last.AreOn(dealt)) last = new Showdowns(game, dealt);
        return last;
    }
}
