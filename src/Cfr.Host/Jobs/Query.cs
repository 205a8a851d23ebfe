namespace Cfr.Host.Jobs;

internal enum QueryKind { Measure, Node, Infosets, Strategy }

/// <summary>
/// Something that only a job's tables can tell. <c>Text</c> is a node's line, a search, or a download's ticket.
/// </summary>
internal sealed record Query(QueryKind Kind, string Text = "", int Skip = 0, int Take = 0)
{
    /// <summary>Once it is answered, <see cref="Downloads"/> has the strategy under its ticket.</summary>
    public static Query NewDownload() => new(QueryKind.Strategy, Guid.NewGuid().ToString("N"));
}

/// <summary>A query, and the client that waits for it.</summary>
internal sealed class Question(Query query, CancellationToken abandoned)
{
    private readonly TaskCompletionSource<string> answer = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Query Query => query;

    /// <summary>When it was asked, by the board's count.</summary>
    public long Number { get; set; }

    public Task<string> Answered => answer.Task.WaitAsync(abandoned);

    /// <summary>Whether it has its answer, or nobody waits for one any more.</summary>
    public bool IsOver => answer.Task.IsCompleted || abandoned.IsCancellationRequested;

    /// <summary>Gives whether anyone still waits for the answer.</summary>
    public bool Answer(string json) => answer.TrySetResult(json) && !abandoned.IsCancellationRequested;

    public void Refuse(Exception reason) => answer.TrySetException(reason);
}
