using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Cfr.Host.Tests;

/// <summary>A real <c>cfr serve</c> on a free loopback port, and a client for it.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly Process process;
    private readonly ConcurrentQueue<string> log = [];
    private bool disposed;

    /// <summary>An option of the form NAME=value goes into the environment.</summary>
    public WorkerProcess(string folder, params string[] options)
    {
        static bool IsVariable(string option) => Regex.IsMatch(option, "^[A-Z]+_[A-Za-z_]+=");
        string[] urls = options.Contains("--urls") ? [] : ["--urls", "http://127.0.0.1:0"];
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "cfr.dll"), "serve", folder, .. urls, "--json", .. options.Where(option => !IsVariable(option))];
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string[] variable in options.Where(IsVariable).Select(option => option.Split('=', 2))) start.Environment[variable[0]] = variable[1];
        process = Process.Start(start);
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.BeginErrorReadLine();
        string announcement = process.StandardOutput.ReadLine();
        if (announcement is null) process.WaitForExit();
        Url = (string)JsonNode.Parse(announcement ?? throw new InvalidOperationException($"The worker did not start: {Log}"))["urls"][0];
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Url) };
    }

    public string Url { get; }

    public HttpClient Client { get; }

    public string Log => string.Join('\n', log);

    public static async Task Eventually(Func<Task<bool>> condition, Func<string> otherwise = null)
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(20)) Assert.True(waited.Elapsed < Patience, otherwise?.Invoke());
    }

    public static Task Eventually(Func<bool> condition) => Eventually(() => Task.FromResult(condition()));

    public Task<byte[]> Strategy(string id) => Client.GetByteArrayAsync($"/api/jobs/{id}/strategy");

    public void Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>Sets the bytes that the process may write to one file.</summary>
    public void LimitFileSize(string bytes)
    {
        using var limit = Process.Start(Programs.Require("prlimit"), [$"--pid={process.Id}", $"--fsize={bytes}:"]);
        limit.WaitForExit();
        Assert.Equal(0, limit.ExitCode);
    }

    /// <summary>Sends a signal, and gives the exit status.</summary>
    public int Terminate(string signal = "TERM")
    {
        Signal(signal);
        Assert.True(process.WaitForExit(Patience), Log);
        process.WaitForExit();
        return process.ExitCode;
    }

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
        JsonNode job = null;
        await Eventually(async () => (job = (await Get("/api/jobs")).AsArray().FirstOrDefault(job => (string)job["id"] == id)) is not null && condition(job), () => $"{id} stayed at {job}\n{Log}");
        return job;
    }

    public Task<JsonNode> Past(string id, long iterations) => Until(id, job => (long)job["iterations"] > iterations);

    /// <summary>Ends the process as kill -9 does.</summary>
    public void Dispose()
    {
        if (disposed) return;
        disposed = true;
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Client.Dispose();
    }
}
