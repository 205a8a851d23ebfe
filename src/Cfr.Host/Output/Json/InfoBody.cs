using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Settings;

namespace Cfr.Host.Output;

/// <summary>
/// A game's size as JSON. With <c>AtLeast</c>, the game is past a limit and the counts are lower bounds. A study
/// has the counts and the memory of its largest flop, and the hands of its whole ranges.
/// </summary>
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

    /// <summary>What the game is compiled into: sequence or public-tree.</summary>
    public string Form { get; init; } = "";

    /// <summary>How many flops a study has.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Flops { get; init; }

    /// <summary>The flops of a spot that starts before the flop.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? DealtFlops { get; init; }

    public static InfoBody Of(Game game, SolvePlan plan) => new(
        game.Title,
        game.Players.Count,
        Infosets: [.. game.Size.Infosets.Select(count => new ExactCount(count))],
        Sequences: [.. game.Size.Sequences.Select(count => new ExactCount(count))],
        Leaves: new ExactCount(game.Size.Leaves),
        game.ConstantSum,
        plan.Precision,
        MemoryBytes: new ExactCount(plan.MemoryBytes + MachineMemory.RuntimeBytes),
        AtLeast: game.Size.ExceededLimit is not null,
        Hands: game.AsPoker()?.HandCounts)
    {
        Warnings = game.Warnings,
        Form = Quantities.NameOf(plan.Form),
        Flops = game.AsStudy()?.Flops.Count,
        DealtFlops = game.AsPoker()?.Flops,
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
