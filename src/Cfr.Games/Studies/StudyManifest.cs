using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Games.Studies;

/// <summary>
/// The file that makes a folder a study's. It is the study as a spot file, under a first line that gives the folder's
/// format and the tree's fingerprint. That line tells it from a user's own file of the same name.
/// </summary>
internal sealed partial class StudyManifest(string folder)
{
    public const string Name = "study.toml";

    private const int Version = 1;
    private const int MostBytesInFirstLine = 128;

    // Another process that starts on the same folder holds the lock for one small write.
    private const int LockTries = 100;

    private static readonly TimeSpan LockPause = TimeSpan.FromMilliseconds(50);

    private readonly string path = Path.Combine(folder, Name);

    public bool Exists => ReadFirstLine() is not null;

    public bool IsOfTree(Study study) => ReadFirstLine()?.Tree == study.TreeFingerprint;

    public Study Read()
    {
        if (ReadFirstLine() is not { } firstLine)
        {
            string problem = Path.Exists(folder) ? "this is not a study's folder" : "there is no such folder";
            throw new InputException(folder, problem, "Name one that cfr solve STUDY --solution DIR has made");
        }
        RequireKnownVersion(firstLine);

        Study? study = GameFile.Load(path).AsStudy();
        if (study?.TreeFingerprint == firstLine.Tree) return study;
        throw new InputException(
            path,
            "this file has been changed, and is no longer the study that the folder's flops were solved for",
            "Solve the original study with this folder again, which restores the file and keeps the flops");
    }

    /// <summary>Makes the folder this study's. Only its list of flops may differ from the one that is there.</summary>
    public void Write(Study study)
    {
        if (folder.Length == 0 || File.Exists(folder))
            throw new InputException(folder, "this is not a folder", "Name a folder for the study's solution files");
        try
        {
            Directory.CreateDirectory(folder);
            WriteIfChanged(study);
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            string cause = DiskError.Describe(error).TrimEnd('.');
            throw new InputException(folder, $"this folder cannot be written: {cause}", "Choose another folder");
        }
    }

    private void WriteIfChanged(Study study)
    {
        string text = $"# A Cfr study folder, format {Version}, tree {study.TreeFingerprint}\n{study.ToText()}";
        RequireFreeFor(study);
        if (File.Exists(path) && File.ReadAllText(path) == text) return;

        // Another study may have taken the folder before the lock was ours.
        using OutputFile file = Lock();
        RequireFreeFor(study);
        file.Replace(stream => stream.Write(Encoding.UTF8.GetBytes(text)));
    }

    private void RequireFreeFor(Study study)
    {
        // The listing comes first, since another process may make the manifest at any moment, and its flops after it.
        string? entry = Directory.EnumerateFileSystemEntries(folder)
            .Select(each => Path.GetFileName(each))
            .FirstOrDefault(name => !name.StartsWith('.'));
        if (ReadFirstLine() is not { } firstLine)
        {
            if (entry is null) return;
            string problem = $"this is not a study's folder, and it holds {Printable.Quote(entry)}";
            throw new InputException(folder, problem, "Name a new or an empty folder");
        }

        RequireKnownVersion(firstLine);
        if (firstLine.Tree == study.TreeFingerprint) return;
        throw new InputException(
            folder,
            $"this folder holds a study with other ranges, sizes, locks or payoffs than {study.Game.Source} has now",
            "Name another folder. Only the flops and their weights may change");
    }

    private void RequireKnownVersion(FirstLine firstLine)
    {
        if (firstLine.Version <= Version) return;
        string problem = $"this study's folder has format {firstLine.Version}, and this Cfr reads up to {Version}";
        throw new InputException(folder, problem, "Open it with a newer Cfr");
    }

    private OutputFile Lock()
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                return OutputFile.Lock(path);
            }
            catch (FileInUseException) when (tries < LockTries)
            {
                Thread.Sleep(LockPause);
            }
        }
    }

    private FirstLine? ReadFirstLine()
    {
        // Opening a named pipe would wait for a writer.
        if (folder.Length == 0 || !File.Exists(path) || FilePaths.IsDevice(path)) return null;

        using FileStream file = InputFile.Open(path);
        string start = Encoding.UTF8.GetString(InputFile.ReadStart(file, MostBytesInFirstLine));
        if (FirstLinePattern().Match(start) is not { Success: true, Groups: var groups }) return null;
        int version = int.Parse(groups["version"].ValueSpan, CultureInfo.InvariantCulture);
        return new FirstLine(version, groups["tree"].Value);
    }

    [GeneratedRegex(@"\A\uFEFF?# A Cfr study folder, format (?<version>[0-9]{1,9})(?:, tree (?<tree>[0-9a-f]+))?")]
    private static partial Regex FirstLinePattern();

    private sealed record FirstLine(int Version, string Tree);
}
