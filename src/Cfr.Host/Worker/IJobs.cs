namespace Cfr.Host.Worker;

/// <summary>What has happened to a job. Each includes those before it.</summary>
internal enum Change
{
    /// <summary>Nothing, unless the job is new or its file has another stamp.</summary>
    None,

    /// <summary>Its limits have changed, or it has been paused or resumed.</summary>
    Steering,

    /// <summary>Its file or its options have changed, so it is saved and read again.</summary>
    Game,

    /// <summary>Its file is gone, so it is saved and forgotten.</summary>
    Leave,
}

/// <summary>The jobs, as the routes and the folder watcher see them. An id that is not known gets a 404 <see cref="Refusal"/>.</summary>
internal interface IJobs
{
    /// <summary>The ids of those whose files came from this process's watched folder.</summary>
    IEnumerable<string> Filed { get; }

    /// <summary>By id.</summary>
    ValueTask<IReadOnlyList<JobBody>> ListAsync();

    ValueTask<JobView> FindAsync(string id);

    /// <summary>Tells of a game file, and does not wait for it to be read.</summary>
    Task AddAsync(string id);

    /// <summary>Tells of a change, and waits until it has taken effect.</summary>
    Task<JobView> ChangeAsync(string id, Change change);

    /// <summary>Answers between two iterations, loading the job if need be.</summary>
    Task<string> AskAsync(string id, Query query, CancellationToken abandoned);
}
