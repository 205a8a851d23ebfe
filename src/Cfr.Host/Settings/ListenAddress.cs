using System.Net;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>Where the worker may listen.</summary>
internal sealed record ListenAddress(IPEndPoint EndPoint, bool IsSecure)
{
    public const string Default = "http://127.0.0.1:5170";

    /// <summary>Reads addresses separated by semicolons. Only a worker that is <paramref name="guarded"/> by a token may be open to other machines.</summary>
    public static IReadOnlyList<ListenAddress> ParseAll(string urls, bool guarded) =>
        [.. urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).DefaultIfEmpty("").Select(url => Parse(url, guarded))];

    /// <summary>The loopback address that a host name stands for, or null if it may lead elsewhere.</summary>
    public static IPAddress? Loopback(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        ? IPAddress.Loopback
        : IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address) ? address : null;

    private static ListenAddress Parse(string url, bool guarded)
    {
        string anyHost = url.Replace("//*", "//0.0.0.0", StringComparison.Ordinal).Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(anyHost, UriKind.Absolute, out Uri? parts) || parts is not { Scheme: "http" or "https", PathAndQuery: "/" })
            throw Quantities.Refuse("urls", url, $"Give an address such as {Default}");
        IPAddress? address = Loopback(parts.Host);
        if (address is null && !guarded)
            throw new InputException("urls", $"{url} is open to other machines, and the worker has no token", $"Set {WorkerConfiguration.TokenVariable}, or give an address such as {Default}");
        if (address is null && !IPAddress.TryParse(parts.Host, out address))
            throw Quantities.Refuse("urls", url, "Give one of this machine's IP addresses, or 0.0.0.0 for all of them");
        return new ListenAddress(new IPEndPoint(address, parts.Port), parts.Scheme == "https");
    }
}
