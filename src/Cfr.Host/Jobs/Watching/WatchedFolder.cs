using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>Lists the files of the watched folder, and logs once what it has to pass over.</summary>
internal sealed class WatchedFolder(WorkerOptions options, ILogger log)
{
    /// <summary>A binary save of PioSOLVER becomes a failed job, which says how to export its tree.</summary>
    private const string PioSaveExtension = ".cfr";

    private static readonly string[] TemporaryEndings =
        ["~", ".bak", ".orig", ".tmp", ".swp", ".part", ".crdownload"];

    private HashSet<string> loggedProblems = [];

    /// <summary>Whether a name is of the kind that editors and downloads give their own files.</summary>
    public static bool Ignores(string name) =>
        name is ['.' or '#', ..]
            || TemporaryEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    public bool IsJobFile(string name)
    {
        try
        {
            string path = options.PathOf(name);
            return GameFile.HasGameExtension(name)
                || name.EndsWith(PioSaveExtension, StringComparison.OrdinalIgnoreCase)
                || SolutionFile.IsMeantAsOne(path, name)
                || GameFile.StartsLikeGame(path);
        }
        catch (Exception error) when (error is InputException || DiskError.Is(error))
        {
            log.Warned(Printable.Line($"{name} is passed over, as it cannot be read: {error.Message}"));
            return false;
        }
    }

    /// <summary>Returns null if the folder cannot be read.</summary>
    public Dictionary<string, FileStamp>? List()
    {
        HashSet<string> problems = [];
        Dictionary<string, FileStamp>? files = [];
        try
        {
            foreach (string path in Directory.EnumerateFiles(options.Folder))
            {
                string name = Path.GetFileName(path);
                if (Ignores(name)) continue;
                FileStamp? stamp = FileStamp.Of(path);
                if (stamp is { Content.Kind: FileKind.Ordinary })
                    files[name] = stamp.Value;
                else if (WhyUnusable(path, stamp) is { } reason)
                    problems.Add($"{name} is passed over, as {reason}.");
            }
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            problems.Add($"The folder cannot be read, and the jobs go on as they are: {error.Message}");
            files = null;
        }
        foreach (string problem in problems.Except(loggedProblems)) log.Warned(Printable.Line(problem));
        loggedProblems = problems;
        return files;
    }

    /// <summary>Returns null for a file that has merely gone since it was listed.</summary>
    private static string? WhyUnusable(string path, FileStamp? stamp)
    {
        if (stamp is not null) return "it is a device or a pipe";
        if (FileStatus.OfEntry(path) is not null) return "it is a link that leads to no file";

        // The runtime puts the replacement character for bytes that it cannot decode, and then cannot find the file.
        bool isUndecodable = Path.GetFileName(path).Contains('\uFFFD', StringComparison.Ordinal);
        return isUndecodable ? "its name is not UTF-8. Rename it" : null;
    }
}
