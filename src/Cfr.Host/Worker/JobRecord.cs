using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Worker;

/// <summary>What users have said about a job, as job.json holds it.</summary>
internal sealed record JobRecord(SolveSettings Settings, bool Paused)
{
    private const int Format = 1;

    public static JobRecord None { get; } = new(SolveSettings.None, false);

    public static JobRecord Read(string path)
    {
        try
        {
            JsonNode stored = JsonNode.Parse(File.ReadAllText(path)) ?? throw new JsonException();
            if ((int?)stored["format"] > Format) throw new InputException(path, "a newer Cfr wrote this file", "Run that version, or a later one");
            JsonObject settings = (stored["settings"] ?? throw new JsonException()).AsObject();
            return new JobRecord(new SolveSettings(settings.Select(item => KeyValuePair.Create(item.Key, $"{item.Value}"))), (bool?)stored["paused"] ?? false);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(path, "the job's settings are damaged", "Restore the file, or remove it to use the worker's defaults");
        }
    }

    public void Write(string path)
    {
        var stored = new JsonObject
        {
            ["format"] = Format,
            ["settings"] = new JsonObject(Settings.Given.Select(item => KeyValuePair.Create(item.Key, (JsonNode?)item.Value))),
            ["paused"] = Paused,
        };
        Files.Replace(path, file => file.Write(Encoding.UTF8.GetBytes(Json.Text(stored) + "\n")));
    }
}
