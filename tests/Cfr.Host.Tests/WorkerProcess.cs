using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>A real <c>cfr serve</c> on a free loopback port, and a client for it.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly Process process;

    public WorkerProcess(string folder, params string[] options)
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "cfr.dll"), "serve", folder, "--urls", "http://127.0.0.1:0", "--json", .. options];
        process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        process.BeginErrorReadLine();
        string announcement = "";
        while (!announcement.EndsWith('}')) announcement += process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The worker did not start.");
        Url = (string)JsonNode.Parse(announcement)["urls"][0];
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Url) };
    }

    public string Url { get; }

    public HttpClient Client { get; }

    public async Task<JsonNode> Get(string path) => JsonNode.Parse(await Client.GetStringAsync(path));

    public async Task<(int Status, JsonNode Body)> Send(HttpMethod method, string path, string body = "", params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path) { Content = new StringContent(body) };
        foreach ((string name, string value) in headers) request.Headers.Add(name, value);
        using HttpResponseMessage response = await Client.SendAsync(request);
        string text = await response.Content.ReadAsStringAsync();
        return ((int)response.StatusCode, text.Length > 0 ? JsonNode.Parse(text) : null);
    }

    public Task<JsonNode> Until(string id, string state) => Until(id, job => (string)job["state"] == state);

    public async Task<JsonNode> Until(string id, Func<JsonNode, bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(20))
        {
            JsonNode job = (await Get("/api/jobs")).AsArray().FirstOrDefault(job => (string)job["id"] == id);
            if (job is not null && condition(job)) return job;
            Assert.True(waited.Elapsed < Patience, $"{id} stayed at {job}");
        }
    }

    /// <summary>Ends the process as kill -9 does.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Client.Dispose();
    }
}
