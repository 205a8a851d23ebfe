using System.Net;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Api;

/// <summary>Where the worker may listen.</summary>
internal static class ListenAddress
{
    public const string Default = "http://127.0.0.1:5170";

    public static IReadOnlyList<IPEndPoint> ParseAll(string urls) =>
        [.. urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).DefaultIfEmpty("").Select(Parse)];

    /// <summary>The loopback address that a host name stands for, or null if it may lead elsewhere.</summary>
    public static IPAddress? Loopback(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        ? IPAddress.Loopback
        : IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address) ? address : null;

    private static IPEndPoint Parse(string url)
    {
        string anyHost = url.Replace("//*", "//0.0.0.0", StringComparison.Ordinal).Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(anyHost, UriKind.Absolute, out Uri? address) || address is not { Scheme: "http", PathAndQuery: "/" })
            throw Quantities.Refuse("urls", url, $"Give an address such as {Default}");
        return new IPEndPoint(
            Loopback(address.Host) ?? throw new InputException("urls", $"{url} is open to other machines, and the worker listens on loopback only", $"Give an address such as {Default}"),
            address.Port);
    }
}
