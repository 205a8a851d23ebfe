using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

/// <summary>Talks to a worker. Its refusals come back as bad input, and its absence as a failure.</summary>
internal sealed class WorkerClient : IDisposable
{
    private readonly HttpClient http;

    public WorkerClient(string? url)
    {
        url ??= Environment.GetEnvironmentVariable("CFR_URL") is { Length: > 0 } usual ? usual : ListenAddress.Default;
        string whole = (url.Contains("://", StringComparison.Ordinal) ? url : $"http://{url}").TrimEnd('/') + "/";
        if (!Uri.TryCreate(whole, UriKind.Absolute, out Uri? address) || address.Scheme is not ("http" or "https"))
            throw Quantities.Refuse("url", url, $"Give an address such as {ListenAddress.Default}");
        http = new HttpClient(new SocketsHttpHandler { UseProxy = !address.IsLoopback }) { BaseAddress = address, Timeout = TimeSpan.FromMinutes(10) };
        if (Environment.GetEnvironmentVariable(WorkerConfiguration.TokenVariable) is { Length: > 0 } token) http.DefaultRequestHeaders.Authorization = new("Bearer", Token.Checked(token));
    }

    public static IEnumerable<string> Table(IEnumerable<JsonNode?> jobs) => Columns.Align(
    [
        ["Job", "State", "Iterations", "Exploitability", ""],
        .. jobs.Select(job => new[]
        {
            $"{job?["id"]}",
            $"{job?["state"]}",
            $"{(long?)job?["iterations"]:N0}",
            (double?)job?["exploitability"] is { } figure ? $"{ReportText.Figure(figure)} {job?["unit"]}" : "",
            $"{job?["error"] ?? Nodes(job)}",
        }),
    ]);

    public static IEnumerable<string> Warnings(IEnumerable<JsonNode?> jobs) =>
        jobs.SelectMany(job => job?["warnings"] as JsonArray ?? []).Select(warning => $"{warning}");

    public async Task<JsonNode> SendAsync(HttpMethod method, string route, HttpContent? body = null)
    {
        try
        {
            using var request = new HttpRequestMessage(method, route) { Content = body };
            // Lets the worker refuse a large file before it is sent.
            request.Headers.ExpectContinue = body is not null;
            using HttpResponseMessage reply = await http.SendAsync(request);
            JsonNode answer = JsonNode.Parse(await reply.Content.ReadAsStringAsync()) ?? throw new JsonException();
            if (reply.IsSuccessStatusCode) return answer;
            string detail = $"{(answer as JsonObject)?["detail"] ?? reply.ReasonPhrase}";
            throw reply.StatusCode < HttpStatusCode.InternalServerError ? new InputException(detail) : new IOException(detail);
        }
        catch (HttpRequestException error) when (error.HttpRequestError == HttpRequestError.SecureConnectionError)
        {
            throw new IOException($"TLS with {http.BaseAddress} failed: {error.InnerException?.Message.TrimEnd('.')}. Name the certificate to trust in SSL_CERT_FILE, or use http.", error);
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException or JsonException)
        {
            throw new IOException($"no worker answers at {http.BaseAddress}. Start one with cfr serve, or give its address with --url.", error);
        }
    }

    public void Dispose() => http.Dispose();

    /// <summary>Only a cluster's jobs have the field shards.</summary>
    private static string Nodes(JsonNode? job) => job?["shards"] is not JsonArray shards ? "" : shards.Count > 0 ? string.Join(" + ", shards) : $"{job["node"]}";
}
