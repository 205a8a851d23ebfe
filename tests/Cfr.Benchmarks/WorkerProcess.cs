using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Benchmarks;

/// <summary>A real <c>cfr serve</c> on a free loopback port.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private readonly Process process;

    public WorkerProcess(string folder, params string[] options)
    {
        string[] words = CfrProgram.Words(["serve", folder, "--urls", "http://127.0.0.1:0", .. options]);
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        process = Process.Start(start)!;

        // The log is read and dropped, since a full pipe would stop the worker.
        process.BeginErrorReadLine();
        string announcement = process.StandardOutput.ReadLine()
            ?? throw new InvalidOperationException("The worker did not start.");
        Url = (string)JsonNode.Parse(announcement)!["urls"]![0]!;
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Url) };
    }

    public string Url { get; }

    public HttpClient Client { get; }

    /// <summary>The process, with its figures read afresh.</summary>
    public Process Process
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    public async Task SendAsync(HttpMethod method, string route, string body = "")
    {
        using var request = new HttpRequestMessage(method, route) { Content = new StringContent(body) };
        using HttpResponseMessage reply = await Client.SendAsync(request);
        if (!reply.IsSuccessStatusCode) throw new InvalidOperationException(await reply.Content.ReadAsStringAsync());
    }

    public async Task<JsonNode> UntilAsync(string id, Func<JsonNode, bool> condition)
    {
        while (true)
        {
            JsonNode job = JsonNode.Parse(await Client.GetStringAsync($"/api/jobs/{id}"))!;
            if (job["error"] is { } error) throw new InvalidOperationException($"{error}");
            if (condition(job)) return job;
            await Task.Delay(100);
        }
    }

    public Task<JsonNode> DoneAsync(string id) => UntilAsync(id, job => (string?)job["state"] == "done");

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        Client.Dispose();
    }
}
