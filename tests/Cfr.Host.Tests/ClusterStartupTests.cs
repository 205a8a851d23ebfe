using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using StackExchange.Redis;

namespace Cfr.Host.Tests;

/// <summary>Which nodes may join a cluster, and what the others are told.</summary>
public sealed class ClusterStartupTests : ClusterTestBase
{
    [Fact]
    public async Task A_node_that_does_not_belong_is_told_why()
    {
        StartHostedNode();
        string absent = $"redis://127.0.0.1:{RedisProcess.FreePort()}";
        Assert.Contains("no Redis answers", await StartupError(absent, "other"));
        Assert.Contains("redis://HOST:PORT", await StartupError("127.0.0.1:6379", "other"));
        Assert.Contains("does not share this state folder", await StartupError(Redis.Url, "other"));
        Assert.Contains("the same --cluster", await StartupError($"{Redis.Url}/1", ".cfr"));
        Run single = await Run.Of("serve", Folder.Root, "--urls", "http://127.0.0.1:0");
        Assert.Contains("another worker", single.Error);
    }

    [Theory]
    [InlineData(@" \d+\.\d+ plain", " 0.0 plain", "runs 0.0")]
    [InlineData(" plain", " tls", "uses mutual TLS, unlike this one")]
    public async Task A_node_of_another_version_or_security_is_refused(string pattern, string replacement, string error)
    {
        // Database 2 gets a live copy of a node's membership table, in which the silo's name is changed.
        const string TableKey = "cfr/members/cfr";
        StartHostedNode();
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync($"127.0.0.1:{Redis.Port}");
        async Task CopyTable()
        {
            foreach (HashEntry row in await redis.GetDatabase(0).HashGetAllAsync(TableKey))
            {
                string changed = Regex.Replace(row.Value, pattern, replacement);
                await redis.GetDatabase(2).HashSetAsync(TableKey, row.Name, changed);
            }
        }

        await CopyTable();
        Task<string> startup = Task.Run(() => StartupError($"{Redis.Url}/2", "other"));
        await Wait.Until(async () =>
        {
            await CopyTable();
            return startup.IsCompleted;
        });

        Assert.Contains(error, await startup);
    }

    [Fact]
    public async Task A_killed_node_keeps_no_other_out()
    {
        StartNode().Dispose();
        Directory.Delete(Folder[".cfr/nodes"], recursive: true);
        Assert.Empty((await StartHostedNode().Get("/api/jobs")).AsArray());
    }

    [Fact]
    public async Task Nodes_may_call_one_Redis_by_different_names()
    {
        StartHostedNode();
        HostedWorker second = StartHostedNode("--cluster", $"redis://localhost:{Redis.Port}");
        await second.UntilLogged("nodes now: 2");
    }

    [Fact]
    public async Task A_database_that_Redis_lacks_is_named()
    {
        Run run = await Run.Of("serve", Folder.Root, "--urls", "http://127.0.0.1:0", "--cluster", $"{Redis.Url}/16");
        Assert.Equal(2, run.Status);
        Assert.Contains("has no database 16", run.Error);
    }

    [Fact]
    public async Task With_TLS_only_nodes_of_one_authority_get_in()
    {
        const string Password = "CFR_REDIS_PASSWORD=horse";
        using X509Certificate2 ours = CreateAuthority("ours");
        using X509Certificate2 theirs = CreateAuthority("theirs");
        string authority = Folder.Write("ca.pem", ours.ExportCertificatePem());
        string certificate = IssueCertificate(ours, "own.pem");
        StartRedis(
            "--tls-cert-file", certificate, "--tls-key-file", certificate, "--tls-auth-clients", "no",
            "--requirepass", "horse");
        string[] tls = ["--cluster-certificate", certificate, "--cluster-ca", authority];

        string ErrorOfNode(params string[] options) =>
            Assert.ThrowsAny<Exception>(() => StartHostedNode(options)).Message;

        HttpWorker[] nodes = [StartNode([Password, .. tls]), StartHostedNode([Password, .. tls])];
        await StartSavedJob(nodes[0], "a.toml", "&shards=2");
        Assert.Contains("has not let this node in", ErrorOfNode(["CFR_REDIS_PASSWORD=wrong", .. tls]));
        await AssertEndsWithSameBits(nodes[1], "a.toml");

        // The outsider accepts both authorities, so it is the members who must turn it away.
        string both = Folder.Write("both.pem", $"{ours.ExportCertificatePem()}\n{theirs.ExportCertificatePem()}");
        string outsider = IssueCertificate(theirs, "outsider.pem");
        Assert.Contains("cannot join", ErrorOfNode(Password, "--cluster-certificate", outsider, "--cluster-ca", both));
        Assert.DoesNotContain("horse", nodes[0].Log);
    }

    private static X509Certificate2 CreateAuthority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-2), DateTimeOffset.Now.AddDays(2));
    }

    /// <summary>Returns the path of a PEM file with the certificate and its key.</summary>
    private string IssueCertificate(X509Certificate2 authority, string file)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=node", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate =
            request.Create(authority, DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1), serialNumber: [1]);
        return Folder.Write(file, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
    }

    private async Task<string> StartupError(string redis, string state)
    {
        Run run = await Run.Of(
            "serve", Folder.Root, "--urls", "http://127.0.0.1:0", "--cluster", redis, "--state", Folder[state]);
        Assert.NotEqual(0, run.Status);
        return run.Error;
    }
}
