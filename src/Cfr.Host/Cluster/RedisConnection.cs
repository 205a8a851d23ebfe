using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Cfr.Engine;
using Cfr.Host.Settings;
using StackExchange.Redis;

namespace Cfr.Host.Cluster;

/// <summary>The node's one connection to Redis, which holds Orleans' membership table and nothing else.</summary>
internal sealed class RedisConnection(ClusterSettings settings) : IDisposable
{
    private const int TimeoutMilliseconds = 3000;
    private const int ReconnectMilliseconds = 500;

    private ConnectionMultiplexer? multiplexer;

    public IConnectionMultiplexer Multiplexer =>
        multiplexer ?? throw new InvalidOperationException("Redis is not connected yet.");

    public static bool IsRedisError(Exception error) =>
        error is RedisException or RedisTimeoutException or RedisCommandException;

    /// <summary>Connects for the first time. After that, the connection restores itself.</summary>
    public async Task ConnectAsync()
    {
        try
        {
            multiplexer = await ConnectionMultiplexer.ConnectAsync(Configuration());

            // Only a command on a key shows whether the database exists.
            await multiplexer.GetDatabase().KeyExistsAsync("cfr");
        }
        catch (Exception error) when (IsRedisError(error))
        {
            throw Explain(error);
        }
    }

    public async Task<bool> IsAnsweringAsync()
    {
        try
        {
            await Multiplexer.GetDatabase().PingAsync();
            return true;
        }
        catch (Exception error) when (IsRedisError(error))
        {
            return false;
        }
    }

    public void Dispose() => multiplexer?.Dispose();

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
            AsyncTimeout = TimeoutMilliseconds,
            BacklogPolicy = BacklogPolicy.FailFast,
            ReconnectRetryPolicy = new LinearRetry(ReconnectMilliseconds),
        };
        if (settings.RedisUsesTls && settings.Authorities is not null)
            configuration.SslClientAuthenticationOptions = TlsOptions;
        return configuration;
    }

    private SslClientAuthenticationOptions TlsOptions(string host) => new()
    {
        TargetHost = host,
        ClientCertificates = settings.Certificate is { } own ? [own] : null,
        RemoteCertificateValidationCallback = (_, certificate, _, errors) => Accepts(certificate, errors),
    };

    /// <summary>The cluster's authority may sign Redis's certificate, which must still name its host.</summary>
    private bool Accepts(X509Certificate? certificate, SslPolicyErrors errors)
    {
        if (errors == SslPolicyErrors.None) return true;
        return errors == SslPolicyErrors.RemoteCertificateChainErrors
            && certificate is X509Certificate2 presented
            && settings.IsSignedByAuthority(presented);
    }

    private Exception Explain(Exception error)
    {
        bool Mentions(string words) => error.ToString().Contains(words, StringComparison.OrdinalIgnoreCase);

        if (Mentions("database does not exist")
            || Mentions("DB index is out of range")
            || Mentions("switch to database"))
        {
            return new InputException(
                "cluster",
                $"Redis at {settings.RedisName} has no database {settings.Database}",
                "Give a lower number after the slash, or raise Redis's setting databases");
        }
        if (Mentions("AUTH") || Mentions("WRONGPASS"))
        {
            return new IOException(
                $"Redis at {settings.RedisName} has not let this node in. Check {ClusterSettings.PasswordVariable}, "
                + "and for rediss:// that --cluster-ca has signed Redis's certificate.",
                error);
        }
        return new IOException(
            $"no Redis answers at {settings.RedisName}. "
            + "Start it or check --cluster; one that uses TLS needs rediss://.",
            error);
    }
}
