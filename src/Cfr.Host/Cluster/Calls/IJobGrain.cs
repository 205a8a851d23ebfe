using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>
/// A job in the cluster, keyed by its id. A call that has timed out may still be running, so each is safe to repeat.
/// </summary>
internal interface IJobGrain : IGrainWithStringKey
{
    private const string ShortTimeout = "00:00:05";

    // Loading or saving a large job takes long, and a call to a node fails as soon as that is declared dead.
    private const string LongTimeout = "1.00:00:00";

    /// <summary>Makes sure that the job runs somewhere, on the present version of its game file.</summary>
    [ResponseTimeout(ShortTimeout)]
    Task<Reply> RefreshAsync();

    /// <summary>Replies with a <see cref="JobView"/>.</summary>
    [ResponseTimeout(ShortTimeout)]
    Task<Reply> FindAsync();

    /// <summary>Replies with a <see cref="JobView"/> once the event has taken effect.</summary>
    [ResponseTimeout(LongTimeout)]
    Task<Reply> NotifyAsync(JobEvent jobEvent);

    /// <summary>Takes a <see cref="Query"/> as JSON, and replies with its result.</summary>
    [ResponseTimeout(LongTimeout)]
    Task<Reply> QueryAsync(string query, CancellationToken cancellation);

    /// <summary>Copies the strategy for a download, and replies with the id of the node that has the copy.</summary>
    [ResponseTimeout(LongTimeout)]
    Task<Reply> OpenDownloadAsync(string ticket, CancellationToken cancellation);

    /// <summary>Saves the job and migrates it. A job that cannot be saved replies with an error, and stays.</summary>
    [ResponseTimeout(LongTimeout)]
    Task<Reply> MoveAsync(SiloAddress destination);

    /// <summary>Saves the job and removes it. A job that cannot be saved replies with an error, and stays.</summary>
    [ResponseTimeout(LongTimeout)]
    Task<Reply> RemoveAsync();
}
