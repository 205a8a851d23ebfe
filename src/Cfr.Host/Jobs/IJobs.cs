namespace Cfr.Host.Jobs;

/// <summary>
/// The jobs, as the routes and the folder see them. An id that is not known gets a 404 <see cref="Refusal"/>.
/// </summary>
internal interface IJobs
{
    /// <summary>By id.</summary>
    ValueTask<IReadOnlyList<JobBody>> ListAsync();

    ValueTask<JobView> FindAsync(string id);

    /// <summary>Tells of a game file, and does not wait for it to be read.</summary>
    Task AddAsync(string id);

    /// <summary>Tells of an event, and waits until it has taken effect.</summary>
    /// <exception cref="Refusal">
    /// 409: the job had to be saved for that and could not be, so it stays as it is.
    /// </exception>
    Task<JobView> TellAsync(string id, JobEvent happening);

    /// <summary>Answers between two iterations, loading the job if need be.</summary>
    Task<string> AskAsync(string id, Query query, CancellationToken abandoned);

    /// <summary>The strategy file of one iteration, in pages that are made as they are asked for.</summary>
    IAsyncEnumerable<byte[]> DownloadAsync(string id, CancellationToken abandoned);
}
