using System.Text.Json;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Cfr.Host.Http;

/// <summary>Reads the options, limits and choices that a request carries.</summary>
internal static class RequestSettings
{
    private const int MostBodyBytes = 4096;

    /// <summary>Every parameter but the route's own is an option. Of several values for one, the last holds.</summary>
    public static SolveSettings FromQuery(HttpRequest request, params string[] ownKeys)
    {
        Dictionary<string, string> given = [];
        foreach ((string key, StringValues values) in request.Query)
        {
            if (ownKeys.Contains(key, StringComparer.OrdinalIgnoreCase)) continue;
            given[key] = RestorePlus(values[^1] ?? "");
        }
        return new SolveSettings(given);
    }

    /// <summary>A parameter that names a member of an enum, or null if it is absent or empty.</summary>
    public static T? Choice<T>(string parameter, string? text)
        where T : struct, Enum => string.IsNullOrEmpty(text) ? null : Quantities.Choice<T>(parameter, text);

    /// <summary>Reads the body as JSON whatever its content type, since curl -d calls everything a form.</summary>
    public static async Task<SolveSettings> LimitsFromBodyAsync(HttpRequest request)
    {
        ReadOnlyMemory<byte> body = await ReadBodyAsync(request, MostBodyBytes);
        try
        {
            var given = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(body.Span);
            if (given is { Count: > 0 }) return new SolveSettings(given.Select(AsLimit));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // It is refused below, like an object with nothing in it.
        }
        throw new InputException(
            "body",
            "this is not a JSON object with a target, iterations or a time",
            """Send one such as { "target": "0.01%" }""");
    }

    /// <summary>Reads a small body into memory, and refuses a larger one.</summary>
    public static async Task<ReadOnlyMemory<byte>> ReadBodyAsync(HttpRequest request, int mostBytes)
    {
        byte[] buffer = new byte[mostBytes + 1];
        int length = await request.Body.ReadAtLeastAsync(
            buffer, buffer.Length, throwOnEndOfStream: false, request.HttpContext.RequestAborted);
        if (length <= mostBytes) return buffer.AsMemory(0, length);
        throw new RequestException(
            StatusCodes.Status413PayloadTooLarge, $"The body is larger than the limit of {mostBytes} bytes.");
    }

    /// <summary>
    /// In a query a bare + means a space, yet people type algorithm=cfr+, and must not get plain cfr for it.
    /// </summary>
    private static string RestorePlus(string value)
    {
        string name = value.Split(':', 2)[0];
        if (!name.EndsWith(' ')) return value;
        string nameWithPlus = name[..^1] + "+";
        return Algorithm.Names.Contains(nameWithPlus) ? nameWithPlus + value[name.Length..] : value;
    }

    private static KeyValuePair<string, string> AsLimit(KeyValuePair<string, JsonElement> member)
    {
        (string key, JsonElement value) = member;
        if (!SolveSettings.Limits.Contains(key))
        {
            string problem = $"{Printable.Quote(key)} is not a limit that can be changed";
            throw new InputException("body", problem, Spelling.Suggest(key, SolveSettings.Limits));
        }
        string text = value.ValueKind == JsonValueKind.Null ? SolveSettings.NoLimit : value.ToString();
        return KeyValuePair.Create(key, text);
    }
}
