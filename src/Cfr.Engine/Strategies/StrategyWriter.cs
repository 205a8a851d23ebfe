using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Cfr.Engine.Solving;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Strategies;

/// <summary>Streams the average strategy, one information set at a time. Equal strategies give equal bytes.</summary>
internal static class StrategyWriter
{
    public const int Format = 1;

    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static bool IsCsv(string path) => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    public static void Write(Game game, IGameForm form, Stream stream, bool csv)
    {
        if (csv) WriteCsv(game, form, stream);
        else WriteJson(game, form, stream);
    }

    public static IEnumerable<(Infoset Infoset, double[] Probabilities)> Entries(Game game, IGameForm form)
    {
        foreach (Infoset infoset in game.Infosets())
        {
            double[] probabilities = new double[infoset.Actions.Count];
            form.GetAverage(infoset.Player, infoset.Index, probabilities);
            yield return (infoset, probabilities);
        }
    }

    private static void WriteJson(Game game, IGameForm form, Stream stream)
    {
        var buffer = new ArrayBufferWriter<byte>();
        Encoding.UTF8.GetBytes($"{{\"format\":{Format},\"game\":\"{Encoder.Encode(game.Title)}\",\"infosets\":[", buffer);
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = Encoder });
        bool first = true;
        foreach ((Infoset infoset, double[] probabilities) in Entries(game, form))
        {
            buffer.Write(first ? "\n"u8 : ",\n"u8);
            first = false;
            json.WriteStartObject();
            json.WriteNumber("player"u8, infoset.Player + 1);
            json.WriteNumber("number"u8, infoset.Number);
            json.WriteString("name"u8, infoset.Name);
            json.WriteStartArray("actions"u8);
            foreach (string action in infoset.Actions) json.WriteStringValue(action);
            json.WriteEndArray();
            json.WriteStartArray("probabilities"u8);
            foreach (double probability in probabilities) json.WriteNumberValue(probability);
            json.WriteEndArray();
            json.WriteEndObject();
            json.Flush();
            json.Reset();
            if (buffer.WrittenCount < 1 << 16) continue;
            stream.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
        }
        stream.Write(buffer.WrittenSpan);
        if (form.Joint is { } joint) WriteJoint(joint, stream);
        stream.Write("\n]}\n"u8);
    }

    private static void WriteJoint(Sequences.JointPlay joint, Stream stream)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        string separator = "\n],\"joint\":[\n";
        foreach ((int[] actions, double probability) in joint.Cells())
        {
            text.Write(string.Create(CultureInfo.InvariantCulture, $"{separator}{{\"actions\":[{string.Join(',', actions.Select(action => action + 1))}],\"probability\":{probability}}}"));
            separator = ",\n";
        }
    }

    private static void WriteCsv(Game game, IGameForm form, Stream stream)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        text.Write("player,number,name,action,probability\n");
        foreach ((Infoset infoset, double[] probabilities) in Entries(game, form))
        {
            string start = string.Create(CultureInfo.InvariantCulture, $"{infoset.Player + 1},{infoset.Number},{Csv.Cell(infoset.Name)},");
            for (int action = 0; action < probabilities.Length; action++)
                text.Write(string.Create(CultureInfo.InvariantCulture, $"{start}{Csv.Cell(infoset.Actions[action])},{probabilities[action]}\n"));
        }
    }
}

internal static class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>A label as a cell that a spreadsheet shows and does not run: an apostrophe goes before what looks like a formula.</summary>
    public static string Cell(string label)
    {
        if (label.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || label is ['\t' or '\r', ..]) label = "'" + label;
        return label.AsSpan().ContainsAny(NeedQuotes) ? $"\"{label.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : label;
    }
}
