using Cfr.Host.Jobs;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace Cfr.Host.Cluster;

/// <summary>Serves <see cref="INodeService"/>. Orleans runs one grain service on every silo.</summary>
internal sealed class NodeGrainService(
    GrainId id,
    Silo silo,
    ILoggerFactory loggers,
    ClusterStatus status,
    Downloads downloads,
    ShardHost shards,
    StudyHelpers helpers,
    ILogger log) : GrainService(id, silo, loggers), INodeService
{
    public Task<Reply> GetStatusAsync() => Task.Run(() => Reply.OfJson(status.OwnStatus()));

    public Task<Reply> GetReportAsync() => Task.Run(() => Reply.OfJson(status.OwnReport()));

    public Task<Reply> ReadDownloadAsync(string ticket) =>
        Reply.FromAsync(async () => Reply.OfBytes(await downloads.ReadAsync(ticket, CancellationToken.None)), log);

    public Task<Reply> CloseDownloadAsync(string ticket) => Task.Run(async () =>
    {
        await downloads.CloseAsync(ticket);
        return Reply.Empty;
    });

    public Task<Reply> ReconcileHelpersAsync()
    {
        async Task<Reply> ReconcileAsync()
        {
            await helpers.ReconcileAsync();
            return Reply.Empty;
        }

        return Reply.FromAsync(ReconcileAsync, log);
    }

    public Task<Reply> CallShardAsync(string session, long callNumber, Immutable<byte[]> request) =>
        Task.Run(() => shards.CallAsync(session, callNumber, request.Value));
}
