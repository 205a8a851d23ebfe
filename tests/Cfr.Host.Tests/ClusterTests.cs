using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Cfr.Host.Cluster;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using StackExchange.Redis;

namespace Cfr.Host.Tests;

public sealed class ClusterTests : ClusterScene
{
    [Fact]
    public async Task A_new_node_takes_work_answers_for_all_and_hands_over_on_SIGTERM()
    {
        WorkerProcess first = Node();
        await Begin(first, "a.toml", Turn);
        await Begin(first, "b.toml", Turn);
        WorkerProcess second = Node();
        JsonNode moved = null;
        await WorkerProcess.Eventually(async () => (moved = (await first.Get("/api/jobs")).AsArray().FirstOrDefault(job => (string)job["node"] == second.Url)) is not null);
        string id = (string)moved["id"], other = id == "a.toml" ? "b.toml" : "a.toml";
        Assert.Equal(2, (int)(await first.Get($"/api/jobs/{id}/node?line=x"))["player"]);
        Assert.Equal(400, (await first.Send(HttpMethod.Get, $"/api/jobs/{id}/node?line=f")).Status);
        Assert.Equal(409, (await second.Send(HttpMethod.Post, $"/api/jobs?name={id}", Kuhn)).Status);
        Assert.Equal(400, (await second.Send(HttpMethod.Post, "/api/jobs?name=c.game&shards=2", Kuhn)).Status);
        Assert.Equal(204, (await second.Send(HttpMethod.Delete, $"/api/jobs/{other}")).Status);
        Assert.Equal(404, (await first.Send(HttpMethod.Get, $"/api/jobs/{other}")).Status);

        long seen = (long)(await second.Get($"/api/jobs/{id}"))["iterations"];
        Assert.Equal(0, second.Terminate());
        Assert.InRange((long)(await first.Until(id, job => (string)job["node"] == first.Url))["iterations"], seen, long.MaxValue);
        await AssertEndsUnbroken(first, id);
    }

    [Fact]
    public async Task A_node_that_does_not_belong_is_told_why()
    {
        Node();
        async Task<string> Refusal(string redis, string state) =>
            await Run.Of("serve", Folder.Root, "--urls", "http://127.0.0.1:0", "--cluster", redis, "--state", Folder[state]) is { Status: not 0 } run ? run.Error : "";
        Assert.Contains("no Redis answers", await Refusal($"redis://127.0.0.1:{RedisProcess.FreePort()}", "other"));
        Assert.Contains("redis://HOST:PORT", await Refusal("127.0.0.1:6379", "other"));
        Assert.Contains("does not share this state folder", await Refusal(Redis.Url, "other"));
        Assert.Contains("the same --cluster", await Refusal($"{Redis.Url}/1", ".cfr"));
        Assert.Contains("another worker", (await Run.Of("serve", Folder.Root, "--urls", "http://127.0.0.1:0")).Error);
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync($"127.0.0.1:{Redis.Port}");
        await redis.GetDatabase(2).StringSetAsync("cfr:node:old", """{ "version": "0.0", "machine": "m", "usesTls": false }""");
        Assert.Contains("runs 0.0", await Refusal($"{Redis.Url}/2", "other"));
    }

    [Fact]
    public async Task With_TLS_only_nodes_of_one_authority_get_in()
    {
        using X509Certificate2 ours = Authority("ours"), theirs = Authority("theirs");
        string ca = Folder.Write("ca.pem", ours.ExportCertificatePem()), own = Issue(ours, "own.pem");
        Redis = new RedisProcess(Folder.Root, "--tls-cert-file", own, "--tls-key-file", own, "--tls-auth-clients", "no", "--requirepass", "horse");
        string[] member = ["CFR_REDIS_PASSWORD=horse", "--cluster-certificate", own, "--cluster-ca", ca];
        WorkerProcess[] nodes = [Node(member), Node(member)];
        await Begin(nodes[0], "a.toml", Turn, "&shards=2");
        string Refusal(params string[] options) => Assert.Throws<InvalidOperationException>(() => Node(options)).Message;
        Assert.Contains("has not let this node in", Refusal(["CFR_REDIS_PASSWORD=wrong", .. member[1..]]));
        await AssertEndsUnbroken(nodes[1], "a.toml");
        // The stranger trusts both authorities, so it is the members who must turn it away.
        string both = Folder.Write("both.pem", $"{ours.ExportCertificatePem()}\n{theirs.ExportCertificatePem()}");
        Assert.Contains("cannot join", Refusal(member[0], "--cluster-certificate", Issue(theirs, "stranger.pem"), "--cluster-ca", both));
        Assert.DoesNotContain("horse", nodes[0].Log);
    }

    [Theory]
    [InlineData("redis://192.0.2.1", "")]
    [InlineData("redis://127.0.0.1", "192.0.2.2")]
    public void Beyond_loopback_TLS_is_required(string redis, string address)
    {
        Dictionary<string, string> flags = address.Length == 0 ? [] : new() { ["cluster-address"] = address };
        var given = new Settings.WorkerConfiguration(Folder.Root, new Microsoft.Extensions.Configuration.ConfigurationBuilder().Build(), flags);
        Assert.Contains("mutual TLS", Solves.Refusal(() => new ClusterSettings(redis, given)));
    }

    [Fact]
    public void Moves_end_and_leave_no_core_idle_beside_a_crowded_node() => Gen.Select(Gen.Int[1, 8], Gen.Int[0, 20]).Array[1, 6].ForAll(200, shapes =>
    {
        int ids = 0;
        List<NodeStatus> nodes = [.. shapes.Select((shape, i) =>
            new NodeStatus($"{i}", "url", shape.Item1, 0, 0, 0, [.. Enumerable.Range(0, shape.Item2).Select(_ => new JobBody($"{ids++}", JobState.Running))], []))];
        for (int moves = 0; Placement.Move(nodes) is var (job, giver, taker); moves++)
        {
            Assert.InRange(moves, 0, ids * nodes.Count);
            nodes[nodes.IndexOf(giver)] = giver with { Jobs = [.. giver.Jobs.Except([job])] };
            nodes[nodes.IndexOf(taker)] = taker with { Jobs = [.. taker.Jobs, job] };
        }
        Assert.False(nodes.Any(node => node.Load < node.Threads) && nodes.Any(node => node.Load > node.Threads));
    });

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("::1")]
    public async Task A_grain_goes_to_the_silo_in_its_key_before_that_silo_is_known(string address)
    {
        var silo = SiloAddress.New(IPAddress.Parse(address), 11111, 7);
        string key = Home.Key(silo, "a@b:c.toml");
        var target = new Orleans.Runtime.Placement.PlacementTarget(GrainId.Create("job", key), [], default, 0);
        Assert.Equal((silo, "a@b:c.toml"), (await new Home.Director().OnAddActivation(new Home(), target, context: null), Home.NameIn(key)));
    }

    [Fact]
    public void A_job_that_waits_for_memory_goes_where_it_fits()
    {
        NodeStatus Free(string id, long bytes) => new(id, "url", 1, 0, bytes, 0, [], []);
        NodeStatus full = Free("full", 0) with { Jobs = [new JobBody("a") { MemoryBytes = 100 }], Waiting = ["a"] };
        Assert.Null(Placement.Move([full, Free("small", 99)]));
        Assert.Equal("large", Placement.Move([full, Free("small", 99), Free("large", 100)])?.To.Id);
    }

    private static X509Certificate2 Authority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256) { CertificateExtensions = { X509BasicConstraintsExtension.CreateForCertificateAuthority() } };
        return request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-2), DateTimeOffset.Now.AddDays(2));
    }

    private string Issue(X509Certificate2 authority, string file)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        using X509Certificate2 certificate = new CertificateRequest("CN=node", key, HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } }
            .Create(authority, DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1), [1]);
        return Folder.Write(file, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
    }
}
