using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Cfr.Host.Output;

/// <summary>How commands and routes write JSON.</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // The relaxed encoder leaves olh+ as it is. It still escapes control characters, and this JSON is never placed
        // in a page.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.TypeInfoResolver = JsonTypeInfoResolver.Combine(Bodies.Default, new DefaultJsonTypeInfoResolver());
        return options;
    }

    public static string Text<T>(T document) => JsonSerializer.Serialize(document, Options);

    public static T Read<T>(string text) => JsonSerializer.Deserialize<T>(text, Options) ?? throw new JsonException();

    public static JsonObject Object<T>(T body) => JsonSerializer.SerializeToNode(body, Options)!.AsObject();

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonArray Array(IEnumerable<string> texts) => Array(texts, text => text);

    /// <summary>A one-word member of an enum, as JSON and messages give it.</summary>
    public static string? Word<T>(T? value)
        where T : struct, Enum => value?.ToString().ToLowerInvariant();
}

/// <summary>
/// Generated serializers for what a short command prints, since reflection would take longer than the command.
/// </summary>
[JsonSerializable(typeof(ReportBody))]
[JsonSerializable(typeof(InfoBody))]
[JsonSerializable(typeof(NodeBody))]
[JsonSerializable(typeof(AggregateBody))]
[JsonSerializable(typeof(StudyAggregateBody))]
[JsonSerializable(typeof(StudyBody))]
[JsonSerializable(typeof(PointBody))]
[JsonSerializable(typeof(JsonNode))]
internal sealed partial class Bodies : JsonSerializerContext;
