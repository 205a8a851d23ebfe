using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Engine.Checkpoints;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Worker;

/// <summary>
/// What outlives the process: under jobs/ID, a job's own settings and its checkpoints. A checkpoint is named after its game's
/// fingerprint, so an edited game starts afresh beside the old one, and undoing the edit brings the old work back.
/// </summary>
internal sealed class StateFolder : IDisposable
{
    private const int Format = 1;

    private readonly string root, scratch;
    private readonly FileStream ownership;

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
    }

    public FileStream CreateScratchFile() =>
        new(Path.Combine(scratch, $"cfr-{Guid.NewGuid():N}.tmp"), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);

    public (string Newest, string Previous) Checkpoints(string id, Game game)
    {
        string stem = Path.Combine(Directory.CreateDirectory(JobFolder(id)).FullName, CheckpointFile.FingerprintOf(game));
        return (stem + ".ckpt", stem + ".previous.ckpt");
    }

    public SolveSettings ReadSettings(string id)
    {
        string path = SettingsFile(id);
        if (!File.Exists(path)) return SolveSettings.None;
        try
        {
            JsonNode stored = JsonNode.Parse(File.ReadAllText(path)) ?? throw new JsonException();
            if ((int?)stored["format"] > Format) throw new InputException(path, "a newer Cfr wrote this file", "Run that version, or a later one");
            return new SolveSettings((stored["settings"] ?? throw new JsonException()).AsObject().Select(item => KeyValuePair.Create(item.Key, $"{item.Value}")));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(path, "the job's settings are damaged", "Restore the file, or remove it to use the worker's defaults");
        }
    }

    public void WriteSettings(string id, SolveSettings settings)
    {
        Directory.CreateDirectory(JobFolder(id));
        var stored = new JsonObject
        {
            ["format"] = Format,
            ["settings"] = new JsonObject(settings.Given.Select(item => KeyValuePair.Create(item.Key, (JsonNode?)item.Value))),
        };
        Files.Replace(SettingsFile(id), file => file.Write(Encoding.UTF8.GetBytes(Json.Text(stored) + "\n")));
    }

    public void Dispose() => ownership.Dispose();

    private string JobFolder(string id) => Path.Combine(root, "jobs", id);

    private string SettingsFile(string id) => Path.Combine(JobFolder(id), "job.json");
}
