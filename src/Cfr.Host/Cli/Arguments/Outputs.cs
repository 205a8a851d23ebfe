using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Cli;

/// <summary>The files that one command writes. Each is checked and locked before the work starts.</summary>
internal sealed class Outputs(params string[] inputs) : IDisposable
{
    private readonly List<string> named = [.. inputs];
    private readonly List<OutputFile> claimed = [];

    /// <summary>Refuses a path that is one of the command's other files, under whatever name.</summary>
    public OutputFile Claim(string path)
    {
        bool isFile = path.Length > 0 && !FilePaths.IsDevice(path);
        string? same = isFile ? named.Find(other => other.Length > 0 && FilePaths.AreOneFile(other, path)) : null;
        if (same is not null)
        {
            string problem = same == path ? "this file is named twice" : $"this is the same file as {same}";
            throw new InputException(path, $"{problem}, and would be overwritten", "Give the output a name of its own");
        }
        var file = OutputFile.Claim(path);
        named.Add(path);
        claimed.Add(file);
        return file;
    }

    /// <summary>
    /// For a table or a strategy, which must not take the place of a game, a checkpoint or a solution.
    /// </summary>
    public OutputFile ClaimForResult(string path)
    {
        OutputFile file = ClaimForSolution(path);
        if (!Solution.IsSolutionFile(path)) return file;
        throw new InputException(
            path, "this file holds a solution, and would be overwritten", "Give the output another name");
    }

    /// <summary>For a solution file, which may take the place of an earlier one.</summary>
    public OutputFile ClaimForSolution(string path)
    {
        OutputFile file = Claim(path);
        if (IsStored(path) && (CheckpointInfo.IsCheckpoint(path) || HoldsGame(path)))
        {
            throw new InputException(
                path,
                "this file holds a game or a checkpoint, and would be overwritten",
                "Give the output another name");
        }
        return file;
    }

    /// <summary>Whether the path names a file that is on a disk already.</summary>
    public static bool IsStored(string path) => File.Exists(path) && !FilePaths.IsDevice(path);

    /// <summary>Takes every step even if one fails, since each result is worth having without the others.</summary>
    public static void WriteAll(params Action[] steps)
    {
        List<string> failures = [];
        foreach (Action step in steps)
        {
            try
            {
                step();
            }
            catch (Exception error) when (DiskError.Is(error))
            {
                failures.Add(DiskError.Describe(error));
            }
        }
        if (failures.Count > 0) throw new IOException(string.Join("; ", failures));
    }

    public void Dispose() => claimed.ForEach(file => file.Dispose());

    private static bool HoldsGame(string path) => !Solution.IsSolutionFile(path) && GameFile.StartsLikeGame(path);
}
