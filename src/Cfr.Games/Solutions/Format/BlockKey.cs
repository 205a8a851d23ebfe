namespace Cfr.Games.Solutions;

/// <summary>What a block of a solution file holds. The numbers are part of the stored format.</summary>
internal enum BlockKind
{
    Header = 0,
    GameText = 1,
    Board = 2,
    Infosets = 3,
    TurnSummaries = 4,
    Index = 5,
}

/// <summary>The name of a block in a solution file's index.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Deals">For a board, how many rounds have been dealt.</param>
/// <param name="Number">A board's rank, the number of a page of information sets, or the id of a deal.</param>
internal readonly record struct BlockKey(BlockKind Kind, int Deals = 0, long Number = 0);
