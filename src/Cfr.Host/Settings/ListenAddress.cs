using System.Net;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>Where the worker may listen.</summary>
internal sealed record ListenAddress(IPEndPoint EndPoint, bool IsSecure)
{
    public const string Default = "http://127.0.0.1:5170";

    /// <summary>Reads addresses separated by semicolons. Only a worker with a token may be open to others.</summary>
    public static IReadOnlyList<ListenAddress> ParseAll(string urls, bool hasToken)
    {
        string[] listed = urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return [.. listed.DefaultIfEmpty("").Select(url => Parse(url, hasToken))];
    }

    /// <summary>The loopback address that a host name stands for, or null if it may lead elsewhere.</summary>
    public static IPAddress? Loopback(string host)
    {
        if (host.Equals("localhost", StringComparison.OrdinalIgnoreCase)) return IPAddress.Loopback;
        return IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address) ? address : null;
    }

    private static ListenAddress Parse(string url, bool hasToken)
    {
        // ASP.NET Core's users write * or + for all of a machine's addresses.
        string withoutWildcard = url
            .Replace("//*", "//0.0.0.0", StringComparison.Ordinal)
            .Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        Uri.TryCreate(withoutWildcard, UriKind.Absolute, out Uri? parts);
        if (parts is not { Scheme: "http" or "https", PathAndQuery: "/" })
            throw Quantities.Refuse("urls", url, $"Give an address such as {Default}");

        IPAddress address = Loopback(parts.Host) ?? OpenAddress(url, parts.Host, hasToken);
        return new ListenAddress(new IPEndPoint(address, parts.Port), IsSecure: parts.Scheme == "https");
    }

    private static IPAddress OpenAddress(string url, string host, bool hasToken)
    {
        if (!hasToken)
        {
            throw new InputException(
                "urls",
                $"{url} is open to other machines, and the worker has no token",
                $"Set {WorkerConfiguration.TokenVariable}, or give an address such as {Default}");
        }
        if (IPAddress.TryParse(host, out IPAddress? address)) return address;
        throw Quantities.Refuse("urls", url, "Give one of this machine's IP addresses, or 0.0.0.0 for all of them");
    }
}
