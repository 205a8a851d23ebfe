using System.Net;
using Cfr.Host.Settings;
using Microsoft.Extensions.Configuration;

namespace Cfr.Host.Tests;

/// <summary>How a worker reads and checks its settings. No socket is opened.</summary>
public sealed class WorkerSettingsTests : WorkerTestBase
{
    [Theory]
    [InlineData("http://0.0.0.0:5170")]
    [InlineData("http://*:5170")]
    [InlineData("http://[::]:5170")]
    [InlineData("http://127.0.0.1:5170;http://192.0.2.1:5170")]
    public void Listening_beyond_loopback_needs_a_token(string urls)
    {
        Assert.Contains("CFR_TOKEN", Solves.Refusal(() => Options($"ASPNETCORE_URLS={urls}")));
        WorkerOptions withToken = Options($"CFR_URLS={urls}", "CFR_TOKEN=correct-horse");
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

    [Theory]
    [InlineData("redis://192.0.2.1", null)]
    [InlineData("redis://127.0.0.1", "192.0.2.2")]
    public void Beyond_loopback_TLS_is_required(string redis, string? address)
    {
        WorkerConfiguration given = ConfigurationWith("cluster-address", address);
        Assert.Contains("mutual TLS", Solves.Refusal(() => new ClusterSettings(redis, given)));
    }

    [Theory]
    [InlineData("horse@", null, null, "horse")]
    [InlineData(":horse@", "other", null, "horse")]
    [InlineData("user:@", "horse", "user", "horse")]
    [InlineData("user@", "horse", "user", "horse")]
    [InlineData("", "horse", null, "horse")]
    public void A_login_is_read_as_redis_cli_reads_it(string login, string? variable, string? user, string password)
    {
        var settings = new ClusterSettings($"redis://{login}127.0.0.1", ConfigurationWith("redis-password", variable));
        Assert.Equal((user, password), (settings.User, settings.Password));
    }

    private WorkerConfiguration ConfigurationWith(string key, string? value)
    {
        Dictionary<string, string> flags = value is null ? [] : new() { [key] = value };
        return new WorkerConfiguration(Folder.Root, new ConfigurationBuilder().Build(), flags);
    }

    /// <summary>The options that these variables and --flags give.</summary>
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
