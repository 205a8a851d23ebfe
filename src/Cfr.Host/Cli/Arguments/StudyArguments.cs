using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Cli;

/// <summary>A study's folder where a command takes a solution: alone, or after the study's own file.</summary>
internal static class StudyArguments
{
    /// <summary>Gives null if the last of the paths is not a folder.</summary>
    public static StudyFolder? Open(Terminal terminal, string[] paths)
    {
        if (!Directory.Exists(paths[^1])) return null;
        var folder = StudyFolder.Open(paths[^1]);
        if (paths is not [var game, _] || terminal.Load(game).Fingerprint == folder.Study.Game.Fingerprint)
            return folder;
        throw new InputException(
            folder.Path, $"this folder holds another study than {game} is now", "Name the folder alone");
    }

    /// <summary>For a command that reads one game's strategy.</summary>
    public static void RefuseFolder(string path)
    {
        if (!StudyFolder.IsStudyFolder(path)) return;
        var folder = StudyFolder.Open(path);
        IReadOnlyList<StudyFlop> flops = folder.Study.Flops;
        string? solved = flops.Select(folder.SolutionPath).FirstOrDefault(File.Exists);
        throw new InputException(
            path,
            $"this is the folder of a study of {Printable.Count(flops.Count, "flop")}",
            $"Name one flop's file, such as {solved ?? folder.SolutionPath(flops[0])}, or use cfr report");
    }
}
