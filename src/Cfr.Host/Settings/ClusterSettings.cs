using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>How a node finds Redis, and how the nodes reach and trust each other.</summary>
internal sealed class ClusterSettings
{
    public const string PasswordVariable = "CFR_REDIS_PASSWORD";

    private const int RedisPort = 6379;

    public ClusterSettings(string url, WorkerConfiguration given)
    {
        // No refusal quotes the address, which may hold a password.
        if (!Uri.TryCreate(url, UriKind.Absolute, out Uri? parts) || parts is not { Scheme: "redis" or "rediss", Host.Length: > 0, Query: "" }
            || !byte.TryParse($"0{parts.AbsolutePath.Trim('/')}", out byte database))
        {
            throw new InputException("cluster", "this is not an address of Redis", "Give redis://HOST:PORT, or rediss://HOST:PORT for TLS, with /N for a database other than 0");
        }
        (Host, Port, Database, RedisUsesTls) = (parts.DnsSafeHost, parts.Port < 0 ? RedisPort : parts.Port, database, parts.Scheme == "rediss");
        (User, Password) = ReadLogin(parts.UserInfo, given["redis-password"]);
        Certificate = given["cluster-certificate"] is { } own ? Certificates.Load(own, given["cluster-key"], given["certificate-password"])[0] : null;
        Authorities = given["cluster-ca"] is { } authorities ? Certificates.LoadAuthorities(authorities) : null;
        if (Certificate is not null && (Authorities is null || !Trusts(Certificate)))
            throw new InputException("cluster-certificate", "it is not valid today under an authority in --cluster-ca", "Give the PEM file of the authority that signed every node's certificate");

        bool onLoopback = ListenAddress.Loopback(Host) is not null;
        IPEndPoint? chosen = given["cluster-address"] is not { } text ? null
            : IPEndPoint.TryParse(text, out IPEndPoint? parsed) && !parsed.Address.Equals(IPAddress.Any) && !parsed.Address.Equals(IPAddress.IPv6Any) ? parsed
            : throw Quantities.Refuse("cluster-address", text, "Give the IP address at which other nodes reach this one, with or without :PORT");
        if (Certificate is null && !(chosen is null ? onLoopback : IPAddress.IsLoopback(chosen.Address)))
            throw new InputException("cluster", "nodes beyond loopback need mutual TLS", "Give each node --cluster-certificate and --cluster-ca");
        Address = chosen ?? new IPEndPoint(onLoopback ? IPAddress.Loopback : AddressToward(Host, Port), 0);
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

    /// <summary>Redis's address, fit for a message.</summary>
    public string RedisName => $"{(RedisUsesTls ? "rediss" : "redis")}://{Host}:{Port}";

    /// <summary>Whether one of the cluster's own authorities has signed a certificate. Its name does not count: any holder is a node.</summary>
    public bool Trusts(X509Certificate2 certificate)
    {
        using var chain = new X509Chain { ChainPolicy = { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true } };
        chain.ChainPolicy.CustomTrustStore.AddRange(Authorities!);
        return chain.Build(certificate);
    }

    /// <summary>
    /// A lone word is the password, as it is to redis-cli, unless another password makes it the user's name.
    /// </summary>
    private static (string? User, string? Password) ReadLogin(string userInfo, string? otherPassword)
    {
        string?[] parts =
            [.. userInfo.Split(':', 2).Select(part => part.Length > 0 ? Uri.UnescapeDataString(part) : null)];
        if (parts is [var user, var password]) return (user, password ?? otherPassword);
        return otherPassword is null || otherPassword == parts[0] ? (null, parts[0]) : (parts[0], otherPassword);
    }

    /// <summary>Asks the routing table, and sends nothing.</summary>
    private static IPAddress AddressToward(string host, int port)
    {
        try
        {
            using var probe = new Socket(SocketType.Dgram, ProtocolType.Udp);
            probe.Connect(host, port);
            IPAddress own = ((IPEndPoint)probe.LocalEndPoint!).Address;
            return own.IsIPv4MappedToIPv6 ? own.MapToIPv4() : own;
        }
        catch (SocketException error)
        {
            throw new IOException($"there is no way to Redis at {host}: {error.Message}. Check --cluster.", error);
        }
    }
}
