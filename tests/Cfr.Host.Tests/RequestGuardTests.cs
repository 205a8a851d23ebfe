using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.Extensions.Configuration;

namespace Cfr.Host.Tests;

public sealed class RequestGuardTests : WorkerTestBase
{
    private const string Secret = "correct-horse";

    [Fact]
    public async Task A_token_guards_all_but_liveness_and_is_never_logged()
    {
        using var worker = new WorkerProcess(Folder.Root, $"CFR_TOKEN={Secret}");
        async Task<int> Status(string path, params (string, string)[] headers) =>
            (await worker.Send(HttpMethod.Get, path, "", headers)).Status;
        (string, string) right = ("Authorization", $"Bearer {Secret}");
        foreach (string path in new[] { "/api/jobs", "/API/jobs/a/events", "/metrics", "/openapi/v1.json", "/absent" })
            Assert.Equal(401, await Status(path));
        Assert.Equal(401, await Status("/api/jobs", ("Authorization", $"Bearer {Secret}x")));
        Assert.Equal(200, await Status("/healthz"));
        Assert.Equal(200, await Status("/api/jobs", right, ("Host", "solver.example")));
        Assert.Equal(403, await Status("/api/jobs", right, ("Origin", "http://elsewhere.example")));
        Assert.Equal(0, worker.Terminate());
        Assert.DoesNotContain(Secret, worker.Log);
    }

    [Theory]
    [InlineData("http://0.0.0.0:5170")]
    [InlineData("http://*:5170")]
    [InlineData("http://[::]:5170")]
    [InlineData("http://127.0.0.1:5170;http://192.0.2.1:5170")]
    public void Listening_beyond_loopback_needs_a_token(string urls)
    {
        Assert.Contains("CFR_TOKEN", Solves.Refusal(() => Options($"ASPNETCORE_URLS={urls}")));
        WorkerOptions withToken = Options($"CFR_URLS={urls}", $"CFR_TOKEN={Secret}");
        Assert.False(IPAddress.IsLoopback(withToken.Addresses[^1].EndPoint.Address));
    }

    [Fact]
    public void A_flag_overrides_the_environment_which_overrides_the_file()
    {
        Folder.Write(
            "appsettings.json",
            """{ "Cfr": { "Memory": "100MB", "CheckpointEvery": "5m", "Iterations": 7, "Threads": 1 } }""");
        WorkerOptions options = Options("CFR_MEMORY=128MiB", "Cfr:Iterations=8", "CFR_THREADS=2", "--threads=3");
        Assert.Equal(128L << 20, options.Memory);
        Assert.Equal(TimeSpan.FromMinutes(5), options.CheckpointEvery);
        Assert.Equal(8, options.Defaults.Stop.Iterations);
        Assert.Equal(3, options.Threads);
    }

    [Theory]
    [InlineData("""{ "Cfr": { "Memroy": "1GB" } }""", "memory")]
    [InlineData("""{ "Cfr": { "Memory": "lots" } }""", "8GB")]
    [InlineData("""{ "Cfr": { "Memory": 8 } }""", "the program itself")]
    [InlineData("""{ "Cfr": { "Urls": "https://127.0.0.1:1" } }""", "--certificate")]
    [InlineData("{\n \"Cfr\" 1 }", "appsettings.json:2:8")]
    public void Bad_configuration_is_refused_at_the_start(string file, string hint)
    {
        Folder.Write("appsettings.json", file);
        Assert.Contains(hint, Solves.Refusal(() => Options()));
    }

    [Fact]
    public async Task No_name_leaves_the_folder()
    {
        Folder.Write("outside.game", Kuhn);
        using var worker = new WorkerProcess(Directory.CreateDirectory(Folder["games"]).FullName);
        string[] names =
            ["..", "..%2Fa.game", "..%5Ca.game", "%2Fa.game", "C:a.game", ".cfr", "a%00.game", "a%0A.game"];
        foreach (string name in names)
            Assert.Equal(400, (await worker.Send(HttpMethod.Post, $"/api/jobs?name={name}", Kuhn)).Status);
        Assert.Equal(404, (await worker.Send(HttpMethod.Delete, "/api/jobs/..%2Foutside.game")).Status);
        Assert.Equal([Folder["outside.game"]], Directory.GetFiles(Folder.Root, "*.game", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Https_serves_with_a_PEM_certificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256);
        DateTimeOffset now = DateTimeOffset.Now;
        using X509Certificate2 certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        using var worker = new WorkerProcess(
            Folder.Root,
            "--urls", "https://127.0.0.1:0",
            "--certificate", Folder.Write("own.crt", certificate.ExportCertificatePem()),
            "--certificate-key", Folder.Write("own.key", key.ExportPkcs8PrivateKeyPem()));

        var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, shown, _, _) => certificate.Equals(shown);
        using var client = new HttpClient(handler);
        Assert.Equal("[]", await client.GetStringAsync($"{worker.Url}/api/jobs", Cancellation));
    }

    [Fact]
    public async Task Past_the_limit_of_waiting_requests_the_refusal_names_it()
    {
        Folder.Write("a.game", Kuhn);
        WorkerOptions options = Options();
        using var state = new StateFolder(options);
        using var threads = new SolvingThreads();
        using var downloads = new Downloads(state);
        using var board = new JobScheduler(
            options, state, threads, downloads, Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance);
        // The commands wait in the channel until the board starts, so no question is answered before the last is asked.
        _ = board.AddAsync("a.game");
        var asked = new Task<string>[JobScheduler.MostPendingQueries + 1];
        for (int index = 0; index < asked.Length; index++)
            asked[index] = board.QueryAsync("a.game", new Query(QueryKind.Measure), Cancellation);
        await board.StartAsync(Cancellation);
        RequestException refusal = await Assert.ThrowsAsync<RequestException>(() => asked[^1]);
        Assert.Equal(503, refusal.Status);
        Assert.Contains($"{JobScheduler.MostPendingQueries}", refusal.Message);
        await Task.WhenAll(asked[..^1]);
        await board.StopAsync(Cancellation);
    }

    /// <summary>The options that these variables and --flags give. No socket is opened.</summary>
    private WorkerOptions Options(params string[] settings)
    {
        Dictionary<string, string> flags = [];
        Dictionary<string, string> variables = [];
        foreach (string setting in settings)
        {
            string[] parts = setting.Split('=');
            if (setting[0] == '-') flags[parts[0].TrimStart('-')] = parts[1];
            else variables[parts[0]] = parts[1];
        }
        IConfiguration environment = new ConfigurationBuilder().AddInMemoryCollection(variables).Build();
        return new WorkerOptions(Folder.Root, new WorkerConfiguration(Folder.Root, environment, flags));
    }
}
