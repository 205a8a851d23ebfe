namespace Cfr.Host.Jobs;

/// <summary>A query, and the client that waits for it.</summary>
internal sealed class PendingQuery(Query query, CancellationToken cancellation)
{
    private readonly TaskCompletionSource<string> result = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile string? heldResult;

    public Query Query => query;

    public CancellationToken Cancellation => cancellation;

    /// <summary>When it arrived, by the scheduler's count.</summary>
    public long Number { get; set; }

    public Task<string> Result => result.Task.WaitAsync(cancellation);

    /// <summary>Whether it has its result, or nobody waits for one any more.</summary>
    public bool IsOver => heldResult is not null || result.Task.IsCompleted || cancellation.IsCancellationRequested;

    /// <summary>Returns whether anyone still waits for the result.</summary>
    public bool Complete(string json) => result.TrySetResult(json) && !cancellation.IsCancellationRequested;

    /// <summary>
    /// For a result that the job's view is about to show too. The client gets it once that view is published, so that
    /// its next request cannot see an older one.
    /// </summary>
    public void HoldResult(string json) => heldResult = json;

    public void DeliverHeldResult()
    {
        if (heldResult is { } json) Complete(json);
    }

    public void Fail(Exception error) => result.TrySetException(error);
}
