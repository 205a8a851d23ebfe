using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>What users have said about a job, as job.json holds it.</summary>
internal sealed record JobRecord(SolveSettings Settings, bool Paused)
{
    private const int Format = 1;

    public static JobRecord None { get; } = new(SolveSettings.None, false);

    public static JobRecord Read(string path)
    {
        const string Cure = "Mend the file, or remove it to use the worker's defaults";
        (int? format, KeyValuePair<string, string>[] settings, bool paused) = Parse(path, Cure);
        if (format > Format)
            throw new InputException(path, "a newer Cfr wrote this file", "Run that version, or a later one");
        try
        {
            return new JobRecord(new SolveSettings(settings), paused);
        }
        catch (InputException refusal)
        {
            throw new InputException(path, refusal.Message.TrimEnd('.'), Cure);
        }
    }

    public void Write(OutputFile file)
    {
        var stored = new JsonObject
        {
            ["format"] = Format,
            ["settings"] = new JsonObject(Settings.Given.Select(item => KeyValuePair.Create(item.Key, (JsonNode?)item.Value))),
            ["paused"] = Paused,
        };
        file.Replace(stream => stream.Write(Encoding.UTF8.GetBytes(Json.Text(stored) + "\n")));
    }

    private static (int? Format, KeyValuePair<string, string>[] Settings, bool Paused) Parse(string path, string cure)
    {
        using var text = new StreamReader(InputFile.Open(path));
        try
        {
            JsonNode stored = JsonNode.Parse(text.ReadToEnd()) ?? throw new JsonException();
            if ((int?)stored["format"] is > Format and int newer) return (newer, [], false);
            JsonObject settings = (stored["settings"] ?? throw new JsonException()).AsObject();
            bool paused = (bool?)stored["paused"] ?? false;
            return (Format, [.. settings.Select(item => KeyValuePair.Create(item.Key, $"{item.Value}"))], paused);
        }
        catch (Exception error) when (
            error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(path, "the job's settings are damaged", cure);
        }
    }
}
