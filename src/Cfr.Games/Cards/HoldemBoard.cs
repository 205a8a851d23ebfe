namespace Cfr.Games.Cards;

/// <summary>How many cards a hold'em board has on its first street and on its last.</summary>
internal static class HoldemBoard
{
    public const int FlopCards = 3;
    public const int RiverCards = 5;
}
