using Cfr.Engine;
using Cfr.Engine.PublicTree;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Solutions;

/// <summary>Writes a solution file from a solver's tables.</summary>
internal static class SolutionWriter
{
    /// <param name="stream">It is left open.</param>
    /// <param name="solver">The strategy.</param>
    /// <param name="header">The report and the history.</param>
    /// <param name="cutAfter">The last street to store, as <see cref="Streets.CutAfter"/> gives it.</param>
    public static void Write(Stream stream, Solver solver, SolutionHeader header, Street? cutAfter)
    {
        var storedGame = StoredGame.Of(solver.Game);
        bool hasBoards = solver.Game is SpotGame || solver.Compiled is CompiledPublicTree;
        header = header with
        {
            HasBoards = hasBoards,
            MergesSuits = solver.Compiled is CompiledPublicTree && solver.Plan.Setup.MergesSuits,
            CutAfter = cutAfter,
        };

        var blocks = new BlockFileWriter(stream);
        blocks.Write(new BlockKey(BlockKind.Header), header.Write);
        blocks.Write(new BlockKey(BlockKind.GameText), storedGame.Write);
        if (hasBoards)
            WriteBoards(blocks, solver, cutAfter);
        else
            InfosetPages.Write(blocks, solver);
        blocks.Finish();
    }

    private static void WriteBoards(BlockFileWriter blocks, Solver solver, Street? cutAfter)
    {
        var game = (PokerGame)solver.Game;
        using var profile = new SolverProfile(solver);
        new BoardWriter(blocks, game, profile.Tree, solver.Pool, Streets.RoundOf(game, cutAfter)).WriteAll();
    }
}
