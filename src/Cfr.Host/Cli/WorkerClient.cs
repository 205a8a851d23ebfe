using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

/// <summary>Talks to a worker. Its refusals come back as bad input, and its absence as a failure.</summary>
internal sealed class WorkerClient : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    private readonly HttpClient http;

    public WorkerClient(string? url)
    {
        Uri address = ParseAddress(url ?? Variable("CFR_URL") ?? ListenAddress.Default);
        var handler = new SocketsHttpHandler { UseProxy = !address.IsLoopback };
        http = new HttpClient(handler) { BaseAddress = address, Timeout = LongestWait };
        if (Variable(WorkerConfiguration.TokenVariable) is { } token)
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", Token.Checked(token));
    }

    public async Task<JsonNode> SendAsync(HttpMethod method, string route, HttpContent? body = null)
    {
        try
        {
            using var request = new HttpRequestMessage(method, route) { Content = body };

            // This lets the worker refuse a large file before it is sent.
            request.Headers.ExpectContinue = body is not null;
            using HttpResponseMessage reply = await http.SendAsync(request);
            return await ReadAsync(reply);
        }
        catch (HttpRequestException error) when (error.HttpRequestError == HttpRequestError.SecureConnectionError)
        {
            throw new IOException(
                $"TLS with {http.BaseAddress} failed: {error.InnerException?.Message.TrimEnd('.')}. "
                + "Name the certificate to trust in SSL_CERT_FILE, or use http.",
                error);
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException or JsonException)
        {
            throw new IOException(
                $"no worker answers at {http.BaseAddress}. Start one with cfr serve, or give its address with --url.",
                error);
        }
    }

    public void Dispose() => http.Dispose();

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static Uri ParseAddress(string url)
    {
        string withScheme = url.Contains("://", StringComparison.Ordinal) ? url : $"http://{url}";

        // Routes are resolved against the address, which keeps its last segment only if that ends in a slash.
        string asFolder = withScheme.TrimEnd('/') + "/";
        if (Uri.TryCreate(asFolder, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https")
            return address;
        throw Quantities.Refuse("url", url, $"Give an address such as {ListenAddress.Default}");
    }

    private static async Task<JsonNode> ReadAsync(HttpResponseMessage reply)
    {
        JsonNode answer = JsonNode.Parse(await reply.Content.ReadAsStringAsync()) ?? throw new JsonException();
        if (reply.IsSuccessStatusCode) return answer;
        string detail = $"{(answer as JsonObject)?["detail"] ?? reply.ReasonPhrase}";
        if (reply.StatusCode < HttpStatusCode.InternalServerError) throw new InputException(detail);
        throw new IOException(detail);
    }
}
