namespace Cfr.Host.Jobs;

/// <summary>
/// The jobs, as the routes and the folder watcher see them. An unknown id throws a <see cref="RequestException"/> with
/// the status 404.
/// </summary>
internal interface IJobs
{
    /// <summary>In the order of their ids.</summary>
    ValueTask<IReadOnlyList<JobBody>> ListAsync();

    ValueTask<JobView> FindAsync(string id);

    /// <summary>Reports a new or changed game file, and does not wait for it to be read.</summary>
    Task AddAsync(string id);

    /// <summary>Reports an event, and waits until it has taken effect.</summary>
    /// <exception cref="RequestException">
    /// 409: the job had to be saved for that and could not be, so it stays as it is.
    /// </exception>
    Task<JobView> NotifyAsync(string id, JobEvent jobEvent);

    /// <summary>Answers between two iterations, loading the job if need be. Most results are JSON.</summary>
    Task<string> QueryAsync(string id, Query query, CancellationToken cancellation);

    /// <summary>The strategy file of one iteration, in pages that are made as they are asked for.</summary>
    IAsyncEnumerable<byte[]> DownloadAsync(string id, CancellationToken cancellation);
}
