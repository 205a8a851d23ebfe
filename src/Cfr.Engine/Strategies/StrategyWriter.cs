using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Cfr.Common;
using Cfr.Engine.Forms;

namespace Cfr.Engine.Strategies;

/// <summary>Streams the average strategy, one information set at a time. Equal strategies give equal bytes.</summary>
internal static class StrategyWriter
{
    public const int Format = 1;

    // Small enough to stay off the large object heap, which only a full collection frees.
    private const int PageBytes = 48_000;

    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static void Write(Game game, IStrategy strategy, Stream stream, StrategyFormat format)
    {
        if (format == StrategyFormat.Csv)
        {
            WriteCsv(game, strategy, stream);
            return;
        }
        foreach (ReadOnlyMemory<byte> page in JsonPages(game, strategy))
            stream.Write(page.Span);
    }

    public static IEnumerable<(Infoset Infoset, double[] Probabilities)> Entries(Game game, IStrategy strategy)
    {
        foreach (Infoset infoset in game.Infosets())
        {
            double[] probabilities = new double[infoset.Actions.Count];
            strategy.GetAverage(infoset.PlayerIndex, infoset.Index, probabilities);
            yield return (infoset, probabilities);
        }
    }

    /// <summary>The JSON file in pages, none empty. Each is valid until the next is asked for.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> JsonPages(Game game, IStrategy strategy)
    {
        var page = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(page, new JsonWriterOptions { Encoder = Encoder });

        // Each entry is a JSON document of its own to the writer, so that the text between entries can be chosen here.
        void EndEntry()
        {
            json.Flush();
            json.Reset();
        }

        Encoding.UTF8.GetBytes($"{{\"format\":{Format},\"game\":\"{Encoder.Encode(game.Title)}\",\"infosets\":[", page);
        bool isFirst = true;
        foreach ((Infoset infoset, double[] probabilities) in Entries(game, strategy))
        {
            page.Write(isFirst ? "\n"u8 : ",\n"u8);
            isFirst = false;
            WriteInfoset(json, infoset, probabilities);
            EndEntry();
            if (page.WrittenCount < PageBytes) continue;
            yield return page.WrittenMemory;
            page.ResetWrittenCount();
        }
        foreach ((int place, (int[] actions, double probability)) in (strategy.JointCells ?? []).Index())
        {
            page.Write(place == 0 ? "\n],\"joint\":[\n"u8 : ",\n"u8);
            WriteJointCell(json, actions, probability);
            EndEntry();
            if (page.WrittenCount < PageBytes) continue;
            yield return page.WrittenMemory;
            page.ResetWrittenCount();
        }
        page.Write("\n]}\n"u8);
        yield return page.WrittenMemory;
    }

    private static void WriteInfoset(Utf8JsonWriter json, Infoset infoset, double[] probabilities)
    {
        json.WriteStartObject();
        json.WriteNumber("player"u8, infoset.PlayerIndex + 1);
        json.WriteNumber("number"u8, infoset.Number);
        json.WriteString("name"u8, infoset.Name);
        json.WriteStartArray("actions"u8);
        foreach (string action in infoset.Actions)
            json.WriteStringValue(action);
        json.WriteEndArray();
        json.WriteStartArray("probabilities"u8);
        foreach (double probability in probabilities)
            json.WriteNumberValue(probability);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteJointCell(Utf8JsonWriter json, int[] actions, double probability)
    {
        json.WriteStartObject();
        json.WriteStartArray("actions"u8);
        foreach (int action in actions)
            json.WriteNumberValue(action + 1);
        json.WriteEndArray();
        json.WriteNumber("probability"u8, probability);
        json.WriteEndObject();
    }

    private static void WriteCsv(Game game, IStrategy strategy, Stream stream)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var text = new StreamWriter(stream, utf8, bufferSize: 1 << 16, leaveOpen: true);
        text.Write("player,number,name,action,probability\n");
        foreach ((Infoset infoset, double[] probabilities) in Entries(game, strategy))
        {
            string infosetCells = string.Create(
                CultureInfo.InvariantCulture, $"{infoset.PlayerIndex + 1},{infoset.Number},{Csv.Cell(infoset.Name)}");
            foreach ((int action, double probability) in probabilities.Index())
            {
                string actionCell = Csv.Cell(infoset.Actions[action]);
                text.Write(string.Create(CultureInfo.InvariantCulture, $"{infosetCells},{actionCell},{probability}\n"));
            }
        }
    }
}
