using Orleans.Concurrency;
using Orleans.Services;

namespace Cfr.Host.Cluster;

/// <summary>The calls that concern one node, whichever jobs it owns.</summary>
internal interface INodeService : IGrainService
{
    private const string StatusTimeout = "00:00:02";

    /// <summary>Replies with a <see cref="NodeStatus"/>.</summary>
    [ResponseTimeout(StatusTimeout)]
    Task<Reply> GetStatusAsync();

    /// <summary>Replies with a <see cref="NodeReport"/>.</summary>
    [ResponseTimeout(StatusTimeout)]
    Task<Reply> GetReportAsync();

    /// <summary>
    /// Replies with a download's next page, which is empty after the last. This one call is not safe to repeat.
    /// </summary>
    [ResponseTimeout("00:10:00")]
    Task<Reply> ReadDownloadAsync(string ticket);

    Task<Reply> CloseDownloadAsync(string ticket);

    /// <inheritdoc cref="StudyHelpers.ReconcileAsync"/>
    [ResponseTimeout("00:10:00")]
    Task<Reply> ReconcileHelpersAsync();

    /// <inheritdoc cref="ShardHost.CallAsync"/>
    Task<Reply> CallShardAsync(string session, long callNumber, Immutable<byte[]> request);
}
