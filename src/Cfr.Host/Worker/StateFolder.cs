using Cfr.Engine;
using Cfr.Engine.Checkpoints;

namespace Cfr.Host.Worker;

/// <summary>
/// What outlives the process: under jobs/ID, a job's record and its checkpoints. A checkpoint is named after its game's
/// fingerprint, so an edited game starts afresh beside the old one, and undoing the edit brings the old work back.
/// </summary>
internal sealed class StateFolder : IDisposable
{
    private static readonly TimeSpan LockPatience = TimeSpan.FromSeconds(20);

    private readonly WorkerOptions options;
    private readonly FileStream ownership;
    private readonly Lock records = new();

    public StateFolder(WorkerOptions options)
    {
        (this.options, Root) = (options, Path.GetFullPath(options.StateFolder));
        if (!Try(() => Array.ForEach([Scratch(""), JobFolder(""), Marker(""), options.GamesFolder], folder => Directory.CreateDirectory(folder))))
            throw new InputException(options.StateFolder, "the state folder cannot be created", "Name a folder that you may write to with --state");
        try
        {
            // A single worker's lock is exclusive, and the nodes of a cluster share theirs.
            ownership = options.Cluster is null
                ? new FileStream(Path.Combine(Root, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                : new FileStream(Path.Combine(Root, "lock"), FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read);
        }
        catch (IOException)
        {
            throw new InputException(options.StateFolder, "another worker is using this state folder", "Stop it, or give this one its own with --state");
        }
        DateTime abandoned = options.Cluster is null ? DateTime.MaxValue : DateTime.UtcNow.AddDays(-1);
        foreach (string leftover in Directory.GetFiles(Scratch(""), "cfr-*.tmp").Where(path => File.GetLastWriteTimeUtc(path) < abandoned)) File.Delete(leftover);
        foreach (string id in Names(Directory.GetDirectories(JobFolder(""))).Where(id => !HasFile(id) && !File.Exists(Marker(id)))) Orphan(id);
    }

    public string Root { get; }

    /// <summary>For what may fail, such as on a full disk or because another node was quicker, and is tried again or not needed.</summary>
    public static bool Try(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public string Scratch(string name) => Path.Combine(Root, "scratch", Path.GetFileName(name));

    /// <summary>A file that a job may write to by its name, and that is gone once this stream is closed.</summary>
    public FileStream CreateScratchFile() =>
        new(Scratch($"cfr-{Guid.NewGuid():N}.tmp"), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.DeleteOnClose);

    /// <summary>The ids of a cluster's jobs, in order.</summary>
    public IEnumerable<string> SharedGames() => Names(Directory.GetFiles(options.GamesFolder)).Where(id => !FolderWatcher.Ignores(id)).Order(StringComparer.Ordinal);

    /// <summary>Copies a watched file, with its stamp, to where all nodes see it.</summary>
    public void Share(string id)
    {
        string copy = Scratch($"cfr-{Guid.NewGuid():N}.tmp"), source = Files.Target(options.PathOf(id));
        File.Copy(source, copy);
        File.SetLastWriteTimeUtc(copy, File.GetLastWriteTimeUtc(source));
        File.Move(copy, options.GamePath(id), overwrite: true);
    }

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
            Directory.CreateDirectory(JobFolder(id));
            // Other nodes change records too.
            FileStream? turn = null;
            if (options.Cluster is not null && !SpinWait.SpinUntil(() => Try(() => turn = new(RecordFile(id) + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None)), LockPatience))
                throw Refusal.Unavailable("Another node is changing the job's settings. Ask again in a moment.");
            using (turn) change(Read(id)).Write(RecordFile(id));
        }
    }

    /// <summary>Notes that a job has been saved and its file is gone. A new file with the same game is then that job under another name.</summary>
    public void Orphan(string id) => Try(() => File.WriteAllBytes(Marker(id), []));

    /// <summary>Gives a job that has no state yet that of the latest orphan with the same game, and says whose it was.</summary>
    public string? Adopt(string id, Game game)
    {
        File.Delete(Marker(id));
        if (Directory.Exists(JobFolder(id))) return null;
        string? former = Names(Directory.GetFiles(Marker("")).OrderByDescending(File.GetLastWriteTimeUtc))
            .FirstOrDefault(orphan => Checkpoints(orphan, game) is var paths && (File.Exists(paths.Newest) || File.Exists(paths.Previous)) && !HasFile(orphan));
        if (former is null || !Try(() => Directory.Move(JobFolder(former), JobFolder(id)))) return null;
        File.Delete(Marker(former));
        return former;
    }

    /// <summary>Puts a job's file in a new folder under deleted/, and gives that folder. A cluster's copy is for the job's owner to remove.</summary>
    public string SetAsideFile(string id)
    {
        string bin = Directory.CreateDirectory(Path.Combine(Root, "deleted", $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString()[..8]}")).FullName;
        if (Path.Exists(options.PathOf(id))) File.Move(options.PathOf(id), Path.Combine(bin, id));
        else if (File.Exists(options.GamePath(id))) File.Copy(options.GamePath(id), Path.Combine(bin, id));
        return bin;
    }

    /// <summary>Moves a job's record and checkpoints beside its file, so that <paramref name="bin"/> can be served as it is.</summary>
    public void SetAsideState(string id, string bin)
    {
        if (Directory.Exists(JobFolder(id))) Directory.Move(JobFolder(id), Path.Combine(Directory.CreateDirectory(Path.Combine(bin, ".cfr", "jobs")).FullName, id));
        File.Delete(Marker(id));
    }

    /// <summary>The URLs of the nodes that last solved a job, the leader first.</summary>
    public string[] ReadNodes(string id) => File.Exists(NodesFile(id)) ? File.ReadAllLines(NodesFile(id)) : [];

    public void WriteNodes(string id, IEnumerable<string> urls) => Try(() =>
    {
        Directory.CreateDirectory(JobFolder(id));
        File.WriteAllLines(NodesFile(id), urls);
    });

    public void Dispose() => ownership.Dispose();

    private static IEnumerable<string> Names(IEnumerable<string> paths) => paths.Select(path => Path.GetFileName(path));

    private bool HasFile(string id) => File.Exists(options.PathOf(id)) || File.Exists(options.GamePath(id));

    private string JobFolder(string id) => Path.Combine(Root, "jobs", id);

    private string Marker(string id) => Path.Combine(Root, "left", id);

    private string RecordFile(string id) => Path.Combine(JobFolder(id), "job.json");

    private string NodesFile(string id) => Path.Combine(JobFolder(id), "nodes.txt");
}
