using System.Text.RegularExpressions;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// Shortens the worker's absolute paths in messages for clients, to whom they mean nothing. The log keeps them whole.
/// </summary>
internal static class ShortPaths
{
    /// <summary>
    /// A job's file becomes the job's id, and a stored file is named from the state folder on, as in .cfr/jobs/ID.
    /// </summary>
    public static string In(string message, WorkerOptions options)
    {
        string stateFolder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(options.StateFolder));
        string stateName = Path.GetFileName(stateFolder) + Path.DirectorySeparatorChar;
        (string Folder, string Replacement)[] folders =
        [
            (options.GamesFolder, ""),
            (Path.GetFullPath(options.GamesFolder), ""),
            (stateFolder, stateName),
        ];

        // One folder may be inside the other, and then the inner one decides.
        foreach ((string folder, string replacement) in folders.OrderByDescending(each => each.Folder.Length))
        {
            if (Path.IsPathRooted(folder)) message = ReplaceFolder(message, folder, replacement);
        }
        return message;
    }

    private static string ReplaceFolder(string message, string folder, string replacement)
    {
        const string AtStartOfWord = "(?<=^|[ '])";
        string prefix = Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
        return Regex.Replace(message, AtStartOfWord + Regex.Escape(prefix), _ => replacement);
    }
}
