using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>How a node finds Redis, and how the nodes reach and authenticate each other.</summary>
internal sealed class ClusterSettings
{
    public const string PasswordVariable = "CFR_REDIS_PASSWORD";

    private const int DefaultRedisPort = 6379;

    public ClusterSettings(string url, WorkerConfiguration given)
    {
        (Uri redis, int database) = ParseRedisUrl(url);
        Host = redis.DnsSafeHost;
        Port = redis.Port < 0 ? DefaultRedisPort : redis.Port;
        Database = database;
        RedisUsesTls = redis.Scheme == "rediss";
        (User, Password) = ParseLogin(redis.UserInfo, given["redis-password"]);

        if (given["cluster-certificate"] is { } certificatePath)
            Certificate = Certificates.Load(certificatePath, given["cluster-key"], given["certificate-password"])[0];
        if (given["cluster-ca"] is { } authoritiesPath) Authorities = Certificates.LoadAuthorities(authoritiesPath);
        if (Certificate is not null && (Authorities is null || !IsSignedByAuthority(Certificate)))
        {
            throw new InputException(
                "cluster-certificate",
                "it is not valid today under an authority in --cluster-ca",
                "Give the PEM file of the authority that signed every node's certificate");
        }
        Address = ChooseAddress(given["cluster-address"]);
    }

    public string Host { get; }

    public int Port { get; }

    public int Database { get; }

    public bool RedisUsesTls { get; }

    public string? User { get; }

    public string? Password { get; }

    /// <summary>Where this node listens for the others. Port 0 is any free one.</summary>
    public IPEndPoint Address { get; }

    public X509Certificate2? Certificate { get; }

    public X509Certificate2Collection? Authorities { get; }

    /// <summary>Redis's address without the login, for messages.</summary>
    public string RedisName => $"{(RedisUsesTls ? "rediss" : "redis")}://{Host}:{Port}";

    /// <summary>
    /// Whether one of the cluster's own authorities has signed a certificate. Its name does not count: any holder is a
    /// node.
    /// </summary>
    public bool IsSignedByAuthority(X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.CustomTrustStore.AddRange(Authorities!);
        return chain.Build(certificate);
    }

    /// <summary>The error does not quote the address, which may hold a password.</summary>
    private static (Uri Url, int Database) ParseRedisUrl(string text)
    {
        if (Uri.TryCreate(text, UriKind.Absolute, out Uri? url)
            && url is { Scheme: "redis" or "rediss", Host.Length: > 0, Query: "" })
        {
            string path = url.AbsolutePath.Trim('/');
            if (path.Length == 0) return (url, Database: 0);
            if (byte.TryParse(path, NumberStyles.None, CultureInfo.InvariantCulture, out byte database))
                return (url, database);
        }
        throw new InputException(
            "cluster",
            "this is not an address of Redis",
            "Give redis://HOST:PORT, or rediss://HOST:PORT for TLS, with /N for a database other than 0");
    }

    /// <summary>
    /// A lone word is the password, as it is to redis-cli, unless another password makes it the user's name.
    /// </summary>
    private static (string? User, string? Password) ParseLogin(string userInfo, string? otherPassword)
    {
        string?[] parts =
            [.. userInfo.Split(':', 2).Select(part => part.Length > 0 ? Uri.UnescapeDataString(part) : null)];
        if (parts is [var user, var password]) return (user, password ?? otherPassword);
        string? word = parts[0];
        bool isUserName = otherPassword is not null && otherPassword != word;
        return isUserName ? (word, otherPassword) : (null, word);
    }

    private static IPEndPoint ParseAddress(string text)
    {
        if (IPEndPoint.TryParse(text, out IPEndPoint? parsed)
            && !parsed.Address.Equals(IPAddress.Any)
            && !parsed.Address.Equals(IPAddress.IPv6Any))
        {
            return parsed;
        }
        throw Quantities.Refuse(
            "cluster-address", text, "Give the IP address at which other nodes reach this one, with or without :PORT");
    }

    /// <summary>This machine's address on the route to a host. Connecting a UDP socket sends nothing.</summary>
    private static IPAddress FindAddressToward(string host, int port)
    {
        try
        {
            using var socket = new Socket(SocketType.Dgram, ProtocolType.Udp);
            socket.Connect(host, port);
            IPAddress own = ((IPEndPoint)socket.LocalEndPoint!).Address;
            return own.IsIPv4MappedToIPv6 ? own.MapToIPv4() : own;
        }
        catch (SocketException error)
        {
            throw new IOException($"there is no way to Redis at {host}: {error.Message}. Check --cluster.", error);
        }
    }

    private IPEndPoint ChooseAddress(string? text)
    {
        IPEndPoint? chosen = text is null ? null : ParseAddress(text);
        bool isRedisOnLoopback = ListenAddress.Loopback(Host) is not null;
        bool isNodeOnLoopback = chosen is null ? isRedisOnLoopback : IPAddress.IsLoopback(chosen.Address);
        if (!isNodeOnLoopback && Certificate is null)
        {
            throw new InputException(
                "cluster",
                "nodes beyond loopback need mutual TLS",
                "Give each node --cluster-certificate and --cluster-ca");
        }
        if (chosen is not null) return chosen;
        IPAddress own = isRedisOnLoopback ? IPAddress.Loopback : FindAddressToward(Host, Port);
        return new IPEndPoint(own, port: 0);
    }
}
