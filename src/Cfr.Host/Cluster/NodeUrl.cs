using System.Net;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Hosting;

namespace Cfr.Host.Cluster;

/// <summary>The address of this node's routes, as jobs show it.</summary>
internal sealed class NodeUrl(WorkerOptions options, IServer server, IHostApplicationLifetime lifetime)
{
    private string? url;

    /// <summary>Null until the web server listens, since the system may choose its port.</summary>
    public string? Value
    {
        get
        {
            if (lifetime.ApplicationStarted.IsCancellationRequested) url ??= Find();
            return url;
        }
    }

    private string Find()
    {
        string bound = server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First();
        IPAddress address = options.Addresses[0].EndPoint.Address;
        bool isEveryAddress = address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);
        if (!isEveryAddress) return bound;
        var reachable = new UriBuilder(bound) { Host = options.Cluster!.Address.Address.ToString() };
        return reachable.Uri.GetLeftPart(UriPartial.Authority);
    }
}
