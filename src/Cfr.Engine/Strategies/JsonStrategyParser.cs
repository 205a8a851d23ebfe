using System.Text;
using System.Text.Json;
using Cfr.Common;

namespace Cfr.Engine.Strategies;

/// <summary>Parses a JSON strategy file token by token, so that a file may be larger than memory.</summary>
internal sealed class JsonStrategyParser(string path, IStrategyTarget target)
{
    private const int LongestToken = 1 << 28;
    private const int CharactersInRead = 1 << 14;

    // The depths of a document: { "infosets": [ { "probabilities": [ 0.5 ] } ] }.
    private const int DocumentDepth = 0;
    private const int SectionDepth = 1;
    private const int SetDepth = 2;
    private const int FieldDepth = 3;
    private const int ItemDepth = 4;

    private const string ExpectedShape =
        """In a list called "infosets", write each set as {"player": 1, "number": 1, "probabilities": [0.5, 0.5]}""";

    private readonly List<string> actions = [];
    private readonly List<double> probabilities = [];
    private byte[] buffer = new byte[1 << 17];

    // The place of the first byte of the buffer that has not been counted.
    private FilePlace place = new(path, 1);
    private int counted;

    // This is 1 if the document is the list of sets itself, so that depths count as if an object were around it.
    private int missingDepth;

    // The latest key of the document, and the latest key of a set.
    private Key section;
    private Key field;

    // What has been read of the current set, beside its actions and probabilities.
    private FilePlace setPlace;
    private long? player;
    private long? number;
    private string name = "";
    private bool probabilitiesHaveNames;

    private enum Key { Other, Format, Infosets, Player, Number, Name, Actions, Probabilities }

    public void Read(TextReader text)
    {
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        var state = new JsonReaderState(options);
        var plain = new PlainJson(text);
        Encoder utf8 = Encoding.UTF8.GetEncoder();
        char[] characters = new char[CharactersInRead];
        int mostBytesInRead = Encoding.UTF8.GetMaxByteCount(CharactersInRead);
        int length = 0;
        bool isLast = false;
        while (!isLast)
        {
            while (!isLast && buffer.Length - length >= mostBytesInRead)
            {
                int count = plain.Read(characters);
                isLast = count < characters.Length;
                length += utf8.GetBytes(characters.AsSpan(0, count), buffer.AsSpan(length), flush: isLast);
            }
            var json = new Utf8JsonReader(buffer.AsSpan(0, length), isLast, state);
            ParseTokens(ref json);
            state = json.CurrentState;
            length = KeepRest((int)json.BytesConsumed, length);
        }
    }

    private static Key KeyOf(ref Utf8JsonReader json) => json.GetString()!.Trim().ToUpperInvariant() switch
    {
        "FORMAT" => Key.Format,
        "INFOSETS" => Key.Infosets,
        "PLAYER" => Key.Player,
        "NUMBER" => Key.Number,
        "NAME" => Key.Name,
        "ACTIONS" => Key.Actions,
        "PROBABILITIES" => Key.Probabilities,
        _ => Key.Other,
    };

    /// <summary>
    /// Moves an unfinished token to the front of the buffer, makes room for more of it, and gives its length.
    /// </summary>
    private int KeepRest(int used, int length)
    {
        // The lines of the used bytes must be counted before those bytes are overwritten.
        PlaceOf(used);
        buffer.AsSpan(used..length).CopyTo(buffer);
        counted = 0;
        int rest = length - used;
        if (rest >= LongestToken)
            throw place.Refuse($"a value is longer than {Printable.Bytes(LongestToken)}", "Shorten it");
        if (rest > buffer.Length / 2) Array.Resize(ref buffer, buffer.Length * 2);
        return rest;
    }

    private void ParseTokens(ref Utf8JsonReader json)
    {
        try
        {
            while (json.Read())
                ParseToken(ref json);
        }
        catch (JsonException error)
        {
            var at = new FilePlace(path, error.LineNumber + 1 ?? 1, error.BytePositionInLine + 1 ?? 1);
            throw at.Refuse("this is not valid JSON", "Check that the file is complete, with text in double quotes");
        }
        catch (InvalidOperationException)
        {
            throw PlaceOf(json.TokenStartIndex)
                .Refuse("this text holds half of a surrogate pair", "Remove the \\u escape");
        }
    }

    private void ParseToken(ref Utf8JsonReader json)
    {
        if (json is { CurrentDepth: 0, TokenType: JsonTokenType.StartArray })
        {
            missingDepth = 1;
            section = Key.Infosets;
        }
        switch (json.CurrentDepth + missingDepth, json.TokenType)
        {
            case (SectionDepth, JsonTokenType.PropertyName):
                section = KeyOf(ref json);
                break;
            case (SectionDepth, _) when section == Key.Format:
                RequireKnownFormat(ref json);
                break;
            case (_, _) when section != Key.Infosets:
            case (DocumentDepth, _) or (SectionDepth, JsonTokenType.StartArray or JsonTokenType.EndArray):
                break;
            case (SetDepth, JsonTokenType.StartObject):
                StartSet(PlaceOf(json.TokenStartIndex));
                break;
            case (SetDepth, JsonTokenType.EndObject):
                EndSet();
                break;
            case (SectionDepth or SetDepth, _):
                throw WrongShape(PlaceOf(json.TokenStartIndex), "this is not an information set");
            case (FieldDepth, JsonTokenType.PropertyName):
                field = KeyOf(ref json);
                break;
            case (FieldDepth, not JsonTokenType.Null):
                ParseField(ref json);
                break;
            case (ItemDepth, _):
                ParseItem(ref json);
                break;
        }
    }

    private void RequireKnownFormat(ref Utf8JsonReader json)
    {
        long format = ReadWhole(ref json);
        if (format > StrategyWriter.Format)
            throw PlaceOf(json.TokenStartIndex).Refuse($"this file has format {format}", "Open it with a newer Cfr");
    }

    private void StartSet(FilePlace start)
    {
        setPlace = start;
        player = null;
        number = null;
        name = "";
        probabilitiesHaveNames = false;
        actions.Clear();
        probabilities.Clear();
    }

    private void EndSet()
    {
        if (player is null) throw WrongShape(setPlace, "this set has no \"player\"");
        if (number is null && name.Length == 0)
            throw WrongShape(setPlace, "this set has no \"number\" and no \"name\"");

        target.AddInfoset(new InfosetInFile(setPlace, player.Value, number, name), actions, probabilities);
    }

    private void ParseField(ref Utf8JsonReader json)
    {
        if (field == Key.Player) player = ReadWhole(ref json);
        if (field == Key.Number) number = ReadWhole(ref json);
        if (field == Key.Name && json.TokenType == JsonTokenType.String) name = json.GetString()!;

        // Probabilities that come as an object bring their own names.
        if (field != Key.Probabilities || json.TokenType != JsonTokenType.StartObject) return;
        probabilitiesHaveNames = true;
        actions.Clear();
    }

    private void ParseItem(ref Utf8JsonReader json)
    {
        switch (field, json.TokenType)
        {
            case (Key.Actions, JsonTokenType.String) when !probabilitiesHaveNames:
            case (Key.Probabilities, JsonTokenType.PropertyName):
                actions.Add(json.GetString()!);
                break;
            case (Key.Probabilities, JsonTokenType.Number) when json.TryGetDouble(out double probability):
                probabilities.Add(probability);
                break;
            case (Key.Probabilities, JsonTokenType.String) when TypedNumber.ParseShare(json.GetString()!) is { } share:
                probabilities.Add(share);
                break;
            case (Key.Probabilities, _):
                throw WrongShape(PlaceOf(json.TokenStartIndex), "this probability is not a number");
        }
    }

    private long ReadWhole(ref Utf8JsonReader json)
    {
        if (json.TokenType == JsonTokenType.Number && json.TryGetInt64(out long plain)) return plain;
        long? whole = json.TokenType switch
        {
            JsonTokenType.Number => TypedNumber.ParseWhole(Encoding.UTF8.GetString(json.ValueSpan)),
            JsonTokenType.String => TypedNumber.ParseWhole(json.GetString()!),
            _ => null,
        };
        return whole ?? throw WrongShape(PlaceOf(json.TokenStartIndex), "this is not a whole number");
    }

    /// <summary>
    /// The line and column of an offset in the buffer. Offsets come in order, so each byte is counted once.
    /// </summary>
    private FilePlace PlaceOf(long offset)
    {
        ReadOnlySpan<byte> passed = buffer.AsSpan(counted..(int)offset);
        int lastBreak = passed.LastIndexOf((byte)'\n');
        counted = (int)offset;
        place = lastBreak < 0
            ? place with { Column = place.Column + passed.Length }
            : place with { Line = place.Line + passed.Count((byte)'\n'), Column = passed.Length - lastBreak };
        return place;
    }

    private static InputException WrongShape(FilePlace at, string problem) => at.Refuse(problem, ExpectedShape);
}
