using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Cfr.Engine;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using StackExchange.Redis;

namespace Cfr.Host.Cluster;

/// <summary>Each node's card in Redis. By the others' cards, a starting node finds out that it does not belong with them before it has touched a job.</summary>
internal sealed class Registry(WorkerOptions options, Heartbeats heartbeats) : IDisposable
{
    private const string Prefix = "cfr:node:";

    // Nodes of one minor release agree on their messages and on every bit of a shard.
    private static readonly string Version = typeof(Registry).Assembly.GetName().Version!.ToString(2);
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RenewalCheck = TimeSpan.FromMilliseconds(200);

    private readonly ClusterSettings settings = options.Cluster!;
    private ConnectionMultiplexer? redis;
    private bool hasCard;

    public ConfigurationOptions Configuration()
    {
        var configuration = new ConfigurationOptions
        {
            EndPoints = { { settings.Host, settings.Port } },
            DefaultDatabase = settings.Database,
            User = settings.User,
            Password = settings.Password,
            Ssl = settings.RedisUsesTls,
            ConnectRetry = 1,
            AsyncTimeout = 3000,
            ReconnectRetryPolicy = new LinearRetry(500),
        };
        if (settings is { RedisUsesTls: true, Authorities: not null })
        {
            configuration.SslClientAuthenticationOptions = host => new SslClientAuthenticationOptions
            {
                TargetHost = host,
                ClientCertificates = settings.Certificate is { } own ? [own] : null,
                RemoteCertificateValidationCallback = (_, shown, _, errors) =>
                    errors == SslPolicyErrors.None || (errors == SslPolicyErrors.RemoteCertificateChainErrors && shown is X509Certificate2 certificate && settings.Trusts(certificate)),
            };
        }
        return configuration;
    }

    /// <summary>Shows its own card first, so that of two nodes that start together, at least one sees the other.</summary>
    public async Task EnterAsync()
    {
        try
        {
            redis = await ConnectionMultiplexer.ConnectAsync(Configuration());
            hasCard = await ShowCardAsync();
            Dictionary<string, Card> cards = await ReadCardsAsync();
            string? stranger = await heartbeats.FindBeatingAsync(except: cards.Keys);
            if (stranger is not null && !(await ReadCardsAsync()).ContainsKey(stranger))
            {
                throw new InputException(
                    options.StateFolder,
                    $"a node that {settings.RedisName} does not know is using this state folder",
                    "Give all nodes of a folder the same --cluster");
            }
            foreach ((string node, Card card) in cards)
            {
                if (Objection(node, card) is { } objection && await IsRenewedAsync(node)) throw objection;
            }
        }
        catch (Exception error) when (error is RedisException or RedisTimeoutException or RedisCommandException)
        {
            throw Explain(error);
        }
    }

    /// <summary>Gives false while Redis is away.</summary>
    public async Task<bool> RenewAsync()
    {
        try
        {
            return redis!.IsConnected && await ShowCardAsync();
        }
        catch (Exception error) when (error is RedisException or RedisTimeoutException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        if (hasCard && redis!.IsConnected)
            redis.GetDatabase().KeyDelete(Prefix + heartbeats.Own, CommandFlags.FireAndForget);
        redis?.Dispose();
    }

    private Task<bool> ShowCardAsync() =>
        redis!.GetDatabase().StringSetAsync(Prefix + heartbeats.Own, Json.Text(new Card(Version, Environment.MachineName, settings.Certificate is not null)), Lifetime, When.Always);

    private async Task<Dictionary<string, Card>> ReadCardsAsync()
    {
        Dictionary<string, Card> cards = [];
        await foreach (RedisKey key in redis!.GetServers()[0].KeysAsync(settings.Database, $"{Prefix}*"))
        {
            if ((string?)await redis.GetDatabase().StringGetAsync(key) is { } card) cards[key.ToString()[Prefix.Length..]] = Json.Read<Card>(card);
        }
        return cards;
    }

    private Exception Explain(Exception error)
    {
        bool Says(string words) => error.ToString().Contains(words, StringComparison.OrdinalIgnoreCase);
        if (Says("database does not exist") || Says("DB index is out of range") || Says("switch to database"))
        {
            return new InputException(
                "cluster",
                $"Redis at {settings.RedisName} has no database {settings.Database}",
                "Give a lower number after the slash, or raise Redis's setting databases");
        }
        string message = Says("AUTH") || Says("WRONGPASS")
            ? $"Redis at {settings.RedisName} has not let this node in. Check {ClusterSettings.PasswordVariable}, "
                + "and for rediss:// that --cluster-ca has signed Redis's certificate."
            : $"no Redis answers at {settings.RedisName}. "
                + "Start it or check --cluster; one that uses TLS needs rediss://.";
        return new IOException(message, error);
    }

    /// <summary>
    /// The card of a node that was killed stays for some seconds, but only a live node's gets more time.
    /// </summary>
    private async Task<bool> IsRenewedAsync(string node)
    {
        IDatabase database = redis!.GetDatabase();
        TimeSpan? before = null;
        while (await database.KeyExistsAsync(Prefix + node))
        {
            TimeSpan? left = await database.KeyTimeToLiveAsync(Prefix + node);
            if (left is null) return await database.KeyExistsAsync(Prefix + node);
            if (left > before) return true;
            before = left;
            await Task.Delay(RenewalCheck);
        }
        return false;
    }

    private InputException? Objection(string node, Card card)
    {
        if (card.Version != Version)
        {
            return new InputException(
                "cluster",
                $"this node runs Cfr {Version}, and one on {card.Machine} runs {card.Version}",
                "Stop every node, and start all on one version");
        }
        if (card.UsesTls != settings.Certificate is not null)
        {
            return new InputException(
                "cluster",
                $"a node on {card.Machine} {(card.UsesTls ? "uses" : "does not use")} mutual TLS, unlike this one",
                "Give --cluster-certificate to all nodes or to none");
        }
        if (heartbeats.HasFile(node)) return null;
        return new InputException(
            options.StateFolder,
            $"a node on {card.Machine} does not share this state folder",
            "Mount one folder on every machine, and name it with --state");
    }

    /// <summary>Later versions may add fields, and must keep these.</summary>
    internal sealed record Card(string Version, string Machine, bool UsesTls);
}
