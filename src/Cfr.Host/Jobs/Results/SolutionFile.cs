using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Jobs;

/// <summary>A job's strategy as a solution file, which any node can read.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Scratch">If it was written for one request, the stream whose end deletes it.</param>
internal sealed record SolutionFile(string Path, string Name, FileStream? Scratch = null) : IDisposable
{
    public const string Extension = ".solution";

    /// <summary>
    /// Whether a file starts or is named like a solution. One whose start is damaged is so refused as a solution, and
    /// not as a game.
    /// </summary>
    public static bool IsMeantAsOne(string path, string name) =>
        name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) || Solution.IsSolutionFile(path);

    /// <summary>Runs work on some files, and has its refusals cite their names in place of their paths.</summary>
    public static T WithNamesInRefusals<T>(IReadOnlyList<SolutionFile> files, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error)
        {
            string message = error.Message;
            foreach (SolutionFile file in files)
                message = message.Replace(file.Path, file.Name, StringComparison.Ordinal);
            throw new InputException(message);
        }
    }

    public void Dispose() => Scratch?.Dispose();
}
