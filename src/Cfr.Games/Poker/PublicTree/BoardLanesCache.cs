namespace Cfr.Games.Poker;

/// <summary>Keeps the lanes of the boards that were last asked about, since finding them sorts both ranges.</summary>
/// <param name="start">The runout with which the whole game starts.</param>
internal sealed class BoardLanesCache(Runout start)
{
    // This holds a turn with all of its rivers.
    private const int MostBoards = 64;

    private readonly Dictionary<(int Deals, long Rank), BoardLanes> known = [];

    public Runout Start => start;

    /// <summary>The lanes of a board with these real cards in each round.</summary>
    public BoardLanes Of(ulong[] dealt)
    {
        (int, long) key = (dealt.Length, start.Dealing.RankOf(dealt));
        if (known.TryGetValue(key, out BoardLanes? lanes)) return lanes;
        if (known.Count == MostBoards) known.Clear();
        known[key] = new BoardLanes(start, dealt);
        return known[key];
    }
}
