using System.Text.Json;

namespace Cfr.Engine.Strategies;

/// <summary>Parses a JSON strategy file token by token, so that a file may be larger than memory.</summary>
internal sealed class JsonStrategy(string path, StrategyReader target)
{
    private const int LongestToken = 1 << 28;
    private const string Shape = "Write each set as {\"player\": 1, \"number\": 1, \"probabilities\": [0.5, 0.5]} in a list called \"infosets\"";

    private readonly List<double> probabilities = [];
    private byte[] buffer = new byte[1 << 16];
    private Field section, field;
    private long? player, number;
    private (long Line, long Column) place = (1, 1), entryPlace;
    private int counted;

    private enum Field { Other, Format, Infosets, Player, Number, Probabilities }

    public void Read(Stream text)
    {
        var state = new JsonReaderState(new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        int length = 0;
        for (bool last = false; !last;)
        {
            length += text.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
            last = length < buffer.Length;
            var json = new Utf8JsonReader(buffer.AsSpan(0, length), last, state);
            try
            {
                while (json.Read()) Take(ref json);
            }
            catch (JsonException error)
            {
                throw Refuse((error.LineNumber + 1 ?? 1, error.BytePositionInLine + 1 ?? 1), "this is not valid JSON", "Check that the file is complete");
            }
            catch (InvalidOperationException)
            {
                throw Refuse(PlaceOf((int)json.TokenStartIndex), "this key holds half of a surrogate pair", "Remove the \\u escape");
            }
            int used = (int)json.BytesConsumed;
            state = json.CurrentState;
            PlaceOf(used);
            buffer.AsSpan(used, length - used).CopyTo(buffer);
            (length, counted) = (length - used, 0);
            if (length == LongestToken) throw Refuse(place, $"a value is longer than {Printable.Bytes(LongestToken)}", "Shorten it");
            if (length == buffer.Length) Array.Resize(ref buffer, length * 2);
        }
    }

    private void Take(ref Utf8JsonReader json)
    {
        switch (json.CurrentDepth, json.TokenType)
        {
            case (1, JsonTokenType.PropertyName):
                section = json.ValueTextEquals("infosets"u8) ? Field.Infosets : json.ValueTextEquals("format"u8) ? Field.Format : Field.Other;
                break;
            case (1, _) when section == Field.Format && Whole(ref json) > StrategyWriter.Format:
                throw Refuse(PlaceOf(json.TokenStartIndex), $"this strategy file has format {Whole(ref json)}", "Open it with a newer Cfr");
            case (_, _) when section != Field.Infosets:
            case (0, _) or (1, JsonTokenType.StartArray or JsonTokenType.EndArray):
                break;
            case (2, JsonTokenType.StartObject):
                (entryPlace, player, number) = (PlaceOf(json.TokenStartIndex), null, null);
                probabilities.Clear();
                break;
            case (2, JsonTokenType.EndObject):
                if (player is null || number is null) throw Refuse(entryPlace, $"this set has no \"{(player is null ? "player" : "number")}\"", Shape);
                if (target.Take(player.Value, number.Value, probabilities) is var (problem, cure)) throw Refuse(entryPlace, problem, cure);
                break;
            case (1 or 2, _):
                throw Refuse(PlaceOf(json.TokenStartIndex), "this is not an information set", Shape);
            case (3, JsonTokenType.PropertyName):
                field = json.ValueTextEquals("player"u8) ? Field.Player
                    : json.ValueTextEquals("number"u8) ? Field.Number
                    : json.ValueTextEquals("probabilities"u8) ? Field.Probabilities : Field.Other;
                break;
            case (3, _) when field == Field.Player:
                player = Whole(ref json);
                break;
            case (3, _) when field == Field.Number:
                number = Whole(ref json);
                break;
            case (4, _) when field == Field.Probabilities:
                probabilities.Add(json.TokenType == JsonTokenType.Number && json.TryGetDouble(out double probability)
                    ? probability
                    : throw Refuse(PlaceOf(json.TokenStartIndex), "this probability is not a number", Shape));
                break;
        }
    }

    private long Whole(ref Utf8JsonReader json) => json.TokenType == JsonTokenType.Number && json.TryGetInt64(out long value)
        ? value
        : throw Refuse(PlaceOf(json.TokenStartIndex), "this is not a whole number", Shape);

    /// <summary>The line and column of an offset in the buffer. Offsets come in order, so each byte is counted once.</summary>
    private (long Line, long Column) PlaceOf(long offset)
    {
        ReadOnlySpan<byte> passed = buffer.AsSpan(counted..(int)offset);
        int lastBreak = passed.LastIndexOf((byte)'\n');
        counted = (int)offset;
        return place = lastBreak < 0 ? (place.Line, place.Column + passed.Length) : (place.Line + passed.Count((byte)'\n'), passed.Length - lastBreak);
    }

    private InputException Refuse((long Line, long Column) at, string problem, string cure) => new($"{path}:{at.Line}:{at.Column}", problem, cure);
}
