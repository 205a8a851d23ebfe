using Cfr.Engine;
using Cfr.Engine.Checkpoints;

namespace Cfr.Host.Worker;

/// <summary>
/// What outlives the process: under jobs/ID, a job's record and its checkpoints. A checkpoint is named after its game's
/// fingerprint, so an edited game starts afresh beside the old one, and undoing the edit brings the old work back.
/// </summary>
internal sealed class StateFolder : IDisposable
{
    private readonly string root, scratch;
    private readonly FileStream ownership;
    private readonly Lock records = new();

    // The jobs whose files are gone, in order of leaving. A new file with the same game is one of them under another name.
    private readonly List<string> orphans = [];

    public StateFolder(WorkerOptions options)
    {
        (root, scratch) = (options.StateFolder, Path.Combine(options.StateFolder, "scratch"));
        try
        {
            Directory.CreateDirectory(scratch);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(root, "the state folder cannot be created", "Name a folder that you may write to with --state");
        }
        try
        {
            ownership = new FileStream(Path.Combine(root, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException)
        {
            throw new InputException(root, "another worker is using this state folder", "Stop it, or give this one its own with --state");
        }
        foreach (string leftover in Directory.GetFiles(scratch, "cfr-*.tmp")) File.Delete(leftover);
        orphans.AddRange(Directory.CreateDirectory(JobFolder("")).GetDirectories().Select(job => job.Name).Where(id => !File.Exists(options.PathOf(id))));
    }

    public string Scratch(string name) => Path.Combine(scratch, Path.GetFileName(name));

    /// <summary>A file that a job may write to by its name, and that is gone once this stream is closed.</summary>
    public FileStream CreateScratchFile() =>
        new(Scratch($"cfr-{Guid.NewGuid():N}.tmp"), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.DeleteOnClose);

    public (string Newest, string Previous) Checkpoints(string id, Game game)
    {
        string stem = Path.Combine(JobFolder(id), CheckpointFile.FingerprintOf(game));
        return (stem + ".ckpt", stem + ".previous.ckpt");
    }

    public JobRecord Read(string id) => File.Exists(RecordFile(id)) ? JobRecord.Read(RecordFile(id)) : JobRecord.None;

    public void Update(string id, Func<JobRecord, JobRecord> change)
    {
        lock (records)
        {
            JobRecord record = change(Read(id));
            Directory.CreateDirectory(JobFolder(id));
            record.Write(RecordFile(id));
        }
    }

    /// <summary>Notes that a job has been saved and its file is gone.</summary>
    public void Orphan(string id)
    {
        lock (records)
        {
            orphans.Remove(id);
            orphans.Add(id);
        }
    }

    /// <summary>Gives a job that has no state yet that of an orphan with the same game, and says whose it was.</summary>
    public string? Adopt(string id, Game game)
    {
        lock (records)
        {
            if (orphans.Remove(id) || Directory.Exists(JobFolder(id))) return null;
            string? former = orphans.FindLast(orphan => Checkpoints(orphan, game) is var paths && (File.Exists(paths.Newest) || File.Exists(paths.Previous)));
            if (former is null) return null;
            Directory.Move(JobFolder(former), JobFolder(id));
            orphans.Remove(former);
            return former;
        }
    }

    /// <summary>Moves a game file to a new folder under deleted/, and gives that folder.</summary>
    public string SetAsideFile(string path)
    {
        string bin = Directory.CreateDirectory(Path.Combine(root, "deleted", $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString()[..8]}")).FullName;
        if (Path.Exists(path)) File.Move(path, Path.Combine(bin, Path.GetFileName(path)));
        return bin;
    }

    /// <summary>Moves a job's record and checkpoints beside its file, at the same place below <paramref name="bin"/> as they had here.</summary>
    public void SetAsideState(string id, string bin)
    {
        if (Directory.Exists(JobFolder(id))) Directory.Move(JobFolder(id), Path.Combine(Directory.CreateDirectory(Path.Combine(bin, ".cfr", "jobs")).FullName, id));
    }

    public void Dispose() => ownership.Dispose();

    private string JobFolder(string id) => Path.Combine(root, "jobs", id);

    private string RecordFile(string id) => Path.Combine(JobFolder(id), "job.json");
}
