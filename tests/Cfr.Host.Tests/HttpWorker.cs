using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Cfr.Host.Tests;

/// <summary>A whole worker on a free loopback port, as a client sees it: its routes and its log.</summary>
internal abstract class HttpWorker : IDisposable
{
    private protected const string AnyFreePort = "http://127.0.0.1:0";

    public string Url => Client.BaseAddress.OriginalString;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = Wait.Timeout };

    public string Log => string.Join('\n', LogLines);

    private protected ConcurrentQueue<string> LogLines { get; } = [];

    public abstract void Dispose();

    public int CountInLog(string text) => Regex.Count(Log, Regex.Escape(text));

    public Task UntilLogged(string text, int times = 1) =>
        Wait.Until(() => Task.FromResult(CountInLog(text) >= times), () => $"\"{text}\" is missing from\n{Log}");

    public async Task<JsonNode> Get(string path) => JsonNode.Parse(await Client.GetStringAsync(path));

    public async Task<(int Status, JsonNode Body)> Send(
        HttpMethod method, string path, string body = "", params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path) { Content = new StringContent(body) };
        foreach ((string name, string value) in headers) request.Headers.Add(name, value);
        using HttpResponseMessage response = await Client.SendAsync(request);
        string text = await response.Content.ReadAsStringAsync();
        return ((int)response.StatusCode, text.Length > 0 ? JsonNode.Parse(text) : null);
    }

    /// <summary>Submits a file that is not text.</summary>
    public async Task<(int Status, JsonNode Body)> Upload(string query, byte[] file)
    {
        using var content = new ByteArrayContent(file);
        using HttpResponseMessage response = await Client.PostAsync($"/api/jobs?{query}", content);
        return ((int)response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync()));
    }

    /// <summary>Asserts that a request is refused with this status, and returns the message.</summary>
    public async Task<string> Refusal(int status, HttpMethod method, string path, string body = "")
    {
        (int answered, JsonNode problem) = await Send(method, path, body);
        Assert.True(answered == status, $"{path} gave {answered}: {problem}\n{Log}");
        return (string)problem["detail"];
    }

    public Task<byte[]> Strategy(string id) => Client.GetByteArrayAsync($"/api/jobs/{id}/strategy");

    public async Task<long> Iterations(string id) => (long)(await Get($"/api/jobs/{id}"))["iterations"];

    /// <summary>The value of a gauge that has one series.</summary>
    public async Task<double> Gauge(string name)
    {
        Match line = Regex.Match(await Client.GetStringAsync("/metrics"), $@"^{name}\S* (\S+)", RegexOptions.Multiline);
        return double.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>Returns the iterations at which the job has stopped.</summary>
    public async Task<long> Pause(string id)
    {
        (int status, JsonNode job) = await Send(HttpMethod.Post, $"/api/jobs/{id}/pause");
        Assert.True(status == 200, $"{job}\n{Log}");
        return (long)job["iterations"];
    }

    /// <summary>Changes the job's limit of iterations, and returns the job.</summary>
    public async Task<JsonNode> SetIterations(string id, long iterations)
    {
        (_, JsonNode job) = await Send(HttpMethod.Patch, $"/api/jobs/{id}", $$"""{ "iterations": {{iterations}} }""");
        return job;
    }

    /// <summary>Waits until the job is done.</summary>
    public async Task<long> FinalIterations(string id) => (long)(await Until(id, "done"))["iterations"];

    public Task<JsonNode> Until(string id, string state) => Until(id, job => (string)job["state"] == state);

    /// <summary>Waits until the job is listed and meets the condition, and returns it.</summary>
    public async Task<JsonNode> Until(string id, Func<JsonNode, bool> condition)
    {
        JsonNode job = null;
        async Task<bool> IsMet()
        {
            JsonArray jobs = (await Get("/api/jobs")).AsArray();
            job = jobs.FirstOrDefault(listed => (string)listed["id"] == id);
            return job is not null && condition(job);
        }

        await Wait.Until(IsMet, () => $"{id} stayed at {job}\n{Log}");
        return job;
    }

    public Task<JsonNode> UntilOn(string id, HttpWorker node) => Until(id, job => (string)job["node"] == node.Url);

    /// <summary>Waits until the job has done more than so many iterations.</summary>
    public Task<JsonNode> Past(string id, long iterations) => Until(id, job => (long)job["iterations"] > iterations);

    /// <summary>Waits until a listed job has got further than it is, and returns its iterations.</summary>
    public async Task<long> UntilProgress(string id)
    {
        JsonNode job = await Past(id, await Iterations(id));
        return (long)job["iterations"];
    }

    /// <summary>Tells the variables of the environment, which are written NAME=value, from the other options.</summary>
    private protected static (string[] Flags, Dictionary<string, string> Variables) Split(string[] options)
    {
        static bool IsVariable(string option) => Regex.IsMatch(option, "^[A-Z]+_[A-Za-z_]+=");

        IEnumerable<string[]> variables = options.Where(IsVariable).Select(option => option.Split('=', count: 2));
        string[] flags = [.. options.Where(option => !IsVariable(option))];
        return (flags, variables.ToDictionary(variable => variable[0], variable => variable[1]));
    }
}
