using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Jobs;

/// <summary>Estimates the memory that it takes to read a solution file.</summary>
internal static class ReadingMemory
{
    // A flop's tables are at least this many times as large as those below one turn card, even where suits merge.
    private const int BoardsInFlop = 16;

    /// <summary>The bytes to read a flop one turn card at a time, given the bytes of its whole tables.</summary>
    public static long OfOneBoard(long wholeBytes) => wholeBytes / BoardsInFlop;

    /// <summary>
    /// A spot is read a board at a time, unless it was cut after its first street, since the rest is then solved again
    /// on all boards at once. Any other game is loaded whole.
    /// </summary>
    /// <param name="solution">An open file.</param>
    /// <param name="query">The one line that is read, or null for all of them.</param>
    public static long Of(Solution solution, Query? query = null)
    {
        if (solution.Game.Pot is null) return solution.MemoryBytes;
        PokerTree tree = solution.Game.RequirePoker();
        if (tree.Flops is { } flops)
        {
            // Play before the flop is always stored, and nothing is solved again beyond one flop.
            long ofOneFlop = solution.MemoryBytes / Math.Max(1, flops.Count);
            return solution.CutAfter == Street.Flop ? ofOneFlop : OfOneBoard(ofOneFlop);
        }

        Street firstStreet = FirstStreet.IsFlopOrEarlier(tree) ? Street.Flop : Street.Turn;
        bool staysOnFirstStreet = query is { By: not AggregateBy.Card } && FirstStreet.Contains(tree, query.Text);
        bool solvesAllBoards = solution.CutAfter == firstStreet && !staysOnFirstStreet;
        return solvesAllBoards ? solution.MemoryBytes : OfOneBoard(solution.MemoryBytes);
    }
}
