using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Jobs;

/// <summary>
/// The first street of a large spot, as a temporary solution file. From the tables, the values at each of its nodes
/// take a pass over most of the tree. The file takes one such pass for all of them, so it is made for an idle job.
/// </summary>
internal sealed class FirstStreetCopy(Solver solver, string scratchFolder) : IDisposable
{
    /// <summary>A pass over smaller tables is too quick to notice.</summary>
    public const long LeastTableBytes = 50_000_000;

    private readonly string path = new ScratchFiles(scratchFolder).NewPath();

    // The iteration at which a node was last asked for, which is that of the copy if there is one.
    private long iteration = -1;
    private Solution? copy;

    /// <summary>The copy if it has the node at a line, or null if that is to be read from the tables.</summary>
    /// <param name="line">The way to the node.</param>
    /// <param name="isFinished">If not, the job counts as idle once it is asked twice in one iteration.</param>
    public Solution? Holding(string line, bool isFinished)
    {
        bool isIdle = isFinished || iteration == solver.Iterations;
        if (iteration != solver.Iterations) Drop();
        if (!IsOnFirstStreet(line)) return null;
        iteration = solver.Iterations;

        // With a full disk, the tables still answer.
        if (copy is null && isIdle && !DiskError.Try(Write)) Drop();
        return copy;
    }

    public void Dispose() => Drop();

    private bool IsOnFirstStreet(string line)
    {
        if (solver.Game.Pot is null || solver.Plan.Form != GameForm.PublicTree) return false;
        PokerTree tree = solver.Game.RequirePoker();
        return FirstStreet.IsFlopOrEarlier(tree) && FirstStreet.Contains(tree, line);
    }

    private void Write()
    {
        using (var tables = Solution.Of(solver))
        using (FileStream file = File.Create(path))
            tables.Write(file, Street.Flop);
        copy = Solution.Open(path);
    }

    private void Drop()
    {
        copy?.Dispose();
        copy = null;
        if (File.Exists(path)) ScratchFiles.Delete(path);
    }
}
