using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Host.Jobs;

/// <summary>
/// The folder with one job's record and checkpoints. It moves when the job's file does, and is the job's identity. A
/// checkpoint is named after its game's fingerprint, so an edited game starts afresh beside the old one, and undoing
/// the edit brings the old work back. KEY.file says which file is the job's, and FINGERPRINT.seen which games it has
/// held. Those marks are empty files, which even a full disk can usually create.
/// </summary>
internal sealed class JobFolder(string path, Disk disk)
{
    private const string FileMarkExtension = ".file";
    private const string GameMarkExtension = ".seen";
    private const string StudyExtension = ".study";
    private const string StartExtension = ".start";

    private readonly Lock locationLock = new();

    public string Location { get; private set; } = path;

    public Disk Disk => disk;

    public string RecordFile => Path.Combine(Location, "job.json");

    /// <summary>The <see cref="FileStamp.Key"/> of the job's file, or null if none has been marked.</summary>
    public string? FileKey =>
        Files($"*{FileMarkExtension}").Select(Path.GetFileNameWithoutExtension).FirstOrDefault();

    /// <summary>Whether it holds settings, a checkpoint, a study's flops or a solution to start from.</summary>
    public bool HasWork => File.Exists(RecordFile)
        || Files("*.ckpt*").Any(file => !IsHidden(file))
        || HasEntry($"*{StudyExtension}")
        || HasEntry($"*{StartExtension}");

    private string NodesFile => Path.Combine(Location, "nodes.txt");

    public string NewestCheckpoint(string fingerprint) => Path.Combine(Location, $"{fingerprint}.ckpt");

    public string PreviousCheckpoint(string fingerprint) => Path.Combine(Location, $"{fingerprint}.previous.ckpt");

    /// <summary>A study's folder is named after its tree, so an edit of its list keeps the solved flops.</summary>
    public string StudyOf(string treeFingerprint) => Path.Combine(Location, treeFingerprint + StudyExtension);

    /// <summary>Where a warm start is kept: a solution file, or for a study also another study's folder.</summary>
    public string StartOf(Game game) =>
        Path.Combine(Location, (game.AsStudy()?.TreeFingerprint ?? game.Fingerprint) + StartExtension);

    public void Create()
    {
        if (Directory.Exists(Location)) return;
        Directory.CreateDirectory(Location);
        disk.SyncFolder(Path.GetDirectoryName(Location)!);
    }

    /// <summary>Keeps the folder from being moved during the work.</summary>
    public void WhileInPlace(Action work)
    {
        lock (locationLock) work();
    }

    /// <summary>Only <see cref="JobFolders"/> moves a folder, since it finds them by their paths.</summary>
    public void MoveTo(string destination)
    {
        if (Directory.Exists(Location))
        {
            string parent = Path.GetDirectoryName(destination)!;
            Directory.CreateDirectory(parent);
            disk.RenameFolder(Location, destination);
            DiskError.Try(() => disk.SyncFolder(parent));
        }
        Location = destination;
    }

    /// <summary>
    /// Records which file is the job's. If the disk refuses, the job goes on, and only a rename while the worker is
    /// stopped goes unnoticed.
    /// </summary>
    public void MarkFile(string key) => DiskError.Try(() =>
    {
        Directory.CreateDirectory(Location);
        string mark = MarkPath(key, FileMarkExtension);
        foreach (string other in Files($"*{FileMarkExtension}").Except([mark])) File.Delete(other);
        Touch(mark);
    });

    /// <summary>Records that the job has held this game.</summary>
    public void MarkGame(Game game) => DiskError.Try(() => Touch(MarkPath(game.Fingerprint, GameMarkExtension)));

    /// <summary>Whether the job has ever held this game.</summary>
    public bool HasHeld(Game game) => Files($"{game.Fingerprint}.*").Length > 0;

    public JobRecord ReadRecord() => File.Exists(RecordFile) ? JobRecord.Read(RecordFile) : JobRecord.None;

    /// <summary>The URLs of the nodes that last solved the job, the leader first.</summary>
    public string[] ReadNodes()
    {
        if (!File.Exists(NodesFile)) return [];
        using var text = new StreamReader(InputFile.Open(NodesFile));
        return text.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    public void WriteNodes(IEnumerable<string> urls) => DiskError.Try(() =>
    {
        Create();
        byte[] lines = Encoding.UTF8.GetBytes(string.Concat(urls.Select(url => $"{url}\n")));
        OutputFile.Write(NodesFile, file => file.Write(lines), disk);
    });

    private static bool IsHidden(string file) => Path.GetFileName(file).StartsWith('.');

    private static void Touch(string mark)
    {
        if (!File.Exists(mark)) File.Create(mark).Dispose();
    }

    private string MarkPath(string name, string extension) => Path.Combine(Location, name + extension);

    private bool HasEntry(string pattern) =>
        Directory.Exists(Location) && Directory.EnumerateFileSystemEntries(Location, pattern).Any();

    private string[] Files(string pattern) => Directory.Exists(Location) ? Directory.GetFiles(Location, pattern) : [];
}
