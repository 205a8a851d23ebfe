using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cfr.Engine;

namespace Cfr.Host.Output;

/// <summary>The JSON that commands and routes share.</summary>
internal static class Json
{
    // Relaxed, so that olh+ reads as olh+. Control characters are still escaped, and this JSON is never placed in a page.
    private static readonly JsonSerializerOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Text(JsonNode document) => document.ToJsonString(Options);

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static string? Word<T>(T? value)
        where T : struct, Enum => value?.ToString().ToLowerInvariant();

    public static JsonObject Of(Report report)
    {
        var json = new JsonObject
        {
            ["game"] = report.Game,
            ["algorithm"] = report.Algorithm,
            ["iterations"] = report.Iterations,
            ["seconds"] = report.Seconds,
            ["stoppedBy"] = Word(report.StoppedBy),
            ["exploitability"] = report.Exploitability,
            ["nashConv"] = report.NashConv,
            ["values"] = Array(report.Values, value => value),
            ["gains"] = Array(report.Gains, gain => gain),
        };
        if (report.PercentOfPot is { } percent) json["percentOfPot"] = percent;
        if (report.MbbPerHand is { } mbb) json["mbbPerHand"] = mbb;
        return json;
    }

    public static JsonObject Of(HistoryPoint point) =>
        new() { ["iteration"] = point.Iteration, ["seconds"] = point.Seconds, ["exploitability"] = point.Exploitability };
}
