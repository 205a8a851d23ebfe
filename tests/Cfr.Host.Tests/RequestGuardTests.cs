using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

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

    [Fact]
    public async Task No_name_leaves_the_folder()
    {
        Folder.Write("outside.game", Kuhn);
        using var worker = new HostedWorker(Directory.CreateDirectory(Folder["games"]).FullName);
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
}
