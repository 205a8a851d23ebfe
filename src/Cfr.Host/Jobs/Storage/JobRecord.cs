using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>A job's own settings and its pause, as job.json holds them.</summary>
internal sealed record JobRecord(SolveSettings Settings, bool Paused)
{
    private const int Format = 1;
    private const string CureForDamage = "Mend the file, or remove it to use the worker's defaults";

    public static JobRecord None { get; } = new(SolveSettings.None, Paused: false);

    public static JobRecord Read(string path)
    {
        (KeyValuePair<string, string>[] settings, bool paused) = Parse(path);
        try
        {
            return new JobRecord(new SolveSettings(settings), paused);
        }
        catch (InputException error)
        {
            throw new InputException(path, error.Message.TrimEnd('.'), CureForDamage);
        }
    }

    public void Write(OutputFile file)
    {
        var settings = new JsonObject();
        foreach ((string key, string value) in Settings.Given) settings.Add(key, value);
        var stored = new JsonObject { ["format"] = Format, ["settings"] = settings, ["paused"] = Paused };
        byte[] bytes = Encoding.UTF8.GetBytes(Json.Text(stored) + "\n");
        file.Replace(stream => stream.Write(bytes));
    }

    private static (KeyValuePair<string, string>[] Settings, bool Paused) Parse(string path)
    {
        using var text = new StreamReader(InputFile.Open(path));
        try
        {
            JsonNode stored = JsonNode.Parse(text.ReadToEnd()) ?? throw new JsonException();
            if ((int?)stored["format"] > Format)
                throw new InputException(path, "a newer Cfr wrote this file", "Run that version, or a later one");
            JsonObject settings = stored["settings"]?.AsObject() ?? throw new JsonException();
            bool paused = (bool?)stored["paused"] ?? false;
            return ([.. settings.Select(item => KeyValuePair.Create(item.Key, $"{item.Value}"))], paused);
        }
        catch (Exception error) when (IsMalformedJson(error))
        {
            throw new InputException(path, "the job's settings are damaged", CureForDamage);
        }
    }

    private static bool IsMalformedJson(Exception error) => error is not InputException
        and (JsonException or InvalidOperationException or FormatException or ArgumentException);
}
