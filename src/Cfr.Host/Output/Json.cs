using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker;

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
        if (report.CorrelatedGap is { } gap) json["correlatedGap"] = gap;
        if (report.PercentOfPot is { } percent) json["percentOfPot"] = percent;
        if (report.MbbPerHand is { } mbb) json["mbbPerHand"] = mbb;
        return json;
    }

    public static JsonObject Of(NodeReport node) => new()
    {
        ["line"] = node.Line.ToString(),
        ["player"] = node.Line.Node.Player + 1,
        ["board"] = node.BoardName,
        ["pot"] = node.Pot,
        ["actions"] = Array(node.Line.Node.Actions, action => action),
        ["frequencies"] = Array(Enumerable.Range(0, node.Line.Node.Children.Length), action => node.Mean(hand => hand.Probabilities[action])),
        ["equity"] = node.Mean(hand => hand.Equity),
        ["value"] = node.Mean(hand => hand.Value),
        ["hands"] = Array(node.Hands, hand => new JsonObject
        {
            ["hand"] = CardSet.Name(hand.Cards),
            ["reach"] = hand.Reach,
            ["equity"] = hand.Equity,
            ["value"] = hand.Value,
            ["probabilities"] = Array(hand.Probabilities, probability => probability),
            ["actionValues"] = hand.ActionValues is { } values ? Array(values, value => value) : null,
        }),
    };

    public static JsonObject Of(HistoryPoint point)
    {
        var json = new JsonObject { ["iteration"] = point.Iteration, ["seconds"] = point.Seconds, ["exploitability"] = point.Exploitability };
        if (point.CorrelatedGap is { } gap) json["correlatedGap"] = gap;
        return json;
    }
}
