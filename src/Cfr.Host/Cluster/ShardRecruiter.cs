using System.Diagnostics;
using System.Net;
using System.Text;
using Cfr.Engine;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Hosting;

namespace Cfr.Host.Cluster;

/// <summary>Finds the nodes for a job's other shards, and carries the leader's calls to them.</summary>
internal sealed class ShardRecruiter(WorkerOptions options, StateFolder state, Peers peers, Epochs epochs, Heartbeats heartbeats, IServer server, IHostApplicationLifetime lifetime) : ICluster
{
    public string? OwnUrl => !lifetime.ApplicationStarted.IsCancellationRequested ? null
        : field ??= server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First() is var url && options.Addresses[0].EndPoint.Address is var address
            && (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
            ? new UriBuilder(url) { Host = options.Cluster!.Address.Address.ToString() }.Uri.GetLeftPart(UriPartial.Authority)
            : url;

    public IReadOnlyList<long> Budgets() => [.. peers.SurveyAsync().GetAwaiter().GetResult().Where(node => node.Url is not null || node.Id == heartbeats.Own).Select(node => node.Budget)];

    public string EpochFolder(string id) => epochs.FolderOf(id);

    public ShardSet? Recruit(string id, int count, long bytes)
    {
        NodeStatus[] nodes = peers.SurveyAsync().GetAwaiter().GetResult();
        NodeStatus[] others = [.. Placement.Offers(nodes.Where(node => node.Id != heartbeats.Own), bytes).Take(count - 1)];
        if (others.Length < count - 1) return null;
        var order = new ShardOrder(id, heartbeats.Own, Path.GetRelativePath(state.Root, EpochFolder(id)), 0, count, bytes);
        Link[] links = [.. others.Select(node => new Link(peers, heartbeats, node))];
        var shards = new ShardSet([OwnUrl!, .. others.Select(node => node.Url!)], new ShardGroup(links, state.Root), () => Array.ForEach(links, link => link.Close()));
        try
        {
            Task.WhenAll(links.Select((link, i) => link.CallAsync(Encoding.UTF8.GetBytes(Json.Text(order with { Index = i + 1 }))))).GetAwaiter().GetResult();
            return shards;
        }
        catch
        {
            shards.Dismiss();
            throw;
        }
    }

    /// <summary>Sends a call again for as long as the node lives, so that a new silo on either side costs no work.</summary>
    private sealed class Link(Peers peers, Heartbeats heartbeats, NodeStatus node) : IShardLink
    {
        private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60), Pause = TimeSpan.FromMilliseconds(250);

        private readonly string session = Guid.NewGuid().ToString("N");
        private long calls;

        public async Task<byte[]> CallAsync(byte[] request)
        {
            (long number, Stopwatch? failing) = (calls++, null);
            while (true)
            {
                switch (await peers.ShardAsync(node.Id, session, number, request))
                {
                    case { Status: Reply.Ok } reply: return reply.Bytes;
                    case { Status: Reply.Damaged } damage: throw new InputException(damage.Text) { IsDamage = true };
                    case { Status: StatusCodes.Status500InternalServerError } trouble: throw new IOException($"{node.Url}: {trouble.Text}");
                    case { } refusal: throw new ShardLostException($"the shard on {node.Url} is lost: {refusal.Text}");
                }
                failing ??= Stopwatch.StartNew();
                if (!heartbeats.IsAlive(node.Id) || failing.Elapsed > Patience) throw new ShardLostException($"the shard on {node.Url} does not answer");
                await Task.Delay(Pause);
                await peers.SurveyAsync();
            }
        }

        /// <summary>Waits briefly, so that the room is free again by the time the job next asks for it.</summary>
        public void Close()
        {
            if (heartbeats.IsAlive(node.Id)) peers.ShardAsync(node.Id, session, ShardHost.Closing, []).Wait(TimeSpan.FromSeconds(2));
        }
    }
}
