using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Jobs;

/// <summary>
/// Copies what a new job is to start from. The copy goes into that job's own folder, so the start survives a restart,
/// and whatever happens to the job that it came from.
/// </summary>
internal sealed class WarmStarts(StateFolder state, SolutionFiles files, Analyses analyses)
{
    /// <summary>Checks that the game can start from a job, and copies that job's strategy to an unused path.</summary>
    public async Task CopyAsync(Selection source, Game game, string copy, CancellationToken cancellation)
    {
        if (source.IsWholeStudy && game.AsStudy() is not null)
        {
            await analyses.RunLongAsync(files: [], () => CopyFlops(source, game, copy, cancellation), cancellation);
            return;
        }
        using SolutionFile file = await files.GetUncutAsync(source, cancellation);
        void CheckAndCopy()
        {
            RequireSameTree(file.Path, game);
            FileContent.Copy(file.Path, copy);
        }

        await analyses.RunLongAsync([file], CheckAndCopy, cancellation);
    }

    /// <summary>Moves a copy into the folder of a job whose file is about to be written.</summary>
    public void MoveInto(string id, Game game, string copy)
    {
        JobFolder folder = state.Folders.Of(id);
        folder.Create();
        if (Directory.Exists(copy)) folder.Disk.RenameFolder(copy, folder.StartOf(game));
        else folder.Disk.Rename(copy, folder.StartOf(game));
        folder.Disk.SyncFolder(folder.Location);
    }

    private static void RequireSameTree(string path, Game game)
    {
        if (game.AsStudy() is { } study)
        {
            StudySolver.Check(study, new StudySettings { StartFrom = path });
            return;
        }
        using var earlier = Solution.Open(path);
        earlier.RequireSameTree(game);
    }

    private void CopyFlops(Selection study, Game game, string copy, CancellationToken cancellation)
    {
        StudyFolder from = files.FolderOf(study);
        StudyFlop[] solved = [.. from.Study.Flops.Where(flop => File.Exists(from.SolutionPath(flop)))];
        if (solved.Length == 0) throw RequestException.NoSolvedFlop(study.Id);
        RequireSameTree(from.Path, game);

        var to = StudyFolder.Create(copy, from.Study);
        foreach (StudyFlop flop in solved)
        {
            cancellation.ThrowIfCancellationRequested();
            FileContent.Copy(from.SolutionPath(flop), to.SolutionPath(flop));
        }
    }
}
