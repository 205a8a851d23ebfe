using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.Solving;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>A game's size as JSON. With <c>AtLeast</c>, the game is past a limit and the counts are lower bounds.</summary>
internal sealed record InfoBody(
    string Game,
    int Players,
    IReadOnlyList<ExactCount> Infosets,
    IReadOnlyList<ExactCount> Sequences,
    ExactCount Leaves,
    bool ConstantSum,
    int Precision,
    ExactCount MemoryBytes,
    bool AtLeast,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<int>? Hands = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<string>? Lines = null)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static InfoBody Of(Game game, Setup setup) => new(
        game.Title, game.Players.Count, [.. game.Facts.Infosets.Select(count => new ExactCount(count))], [.. game.Facts.Sequences.Select(count => new ExactCount(count))],
        new(game.Facts.Leaves), game.Facts.ConstantSum, setup.Precision, new(MemoryLimit.Needed(game, setup)), game.Facts.PastLimit is not null,
        game is PokerGame poker ? [.. poker.Dealing.Ranges.Select(range => range.Hands.Length)] : null)
    {
        Warnings = game.Warnings,
    };
}

/// <summary>A whole number of any size, written in full.</summary>
[JsonConverter(typeof(Converter))]
internal readonly record struct ExactCount(BigInteger Value)
{
    internal sealed class Converter : JsonConverter<ExactCount>
    {
        public override ExactCount Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(BigInteger.Parse(JsonElement.ParseValue(ref reader).GetRawText(), CultureInfo.InvariantCulture));

        public override void Write(Utf8JsonWriter writer, ExactCount value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Value.ToString(CultureInfo.InvariantCulture));
    }
}
