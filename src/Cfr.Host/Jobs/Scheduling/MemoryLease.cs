namespace Cfr.Host.Jobs;

/// <summary>A part of the memory budget for a request that no job's tables answer. Any thread may dispose it.</summary>
internal sealed class MemoryLease(long bytes, Action onReleased) : IDisposable
{
    private readonly TaskCompletionSource granted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool isReleased;

    public long Bytes => bytes;

    public Task Granted => granted.Task;

    public bool IsGranted => granted.Task.IsCompletedSuccessfully;

    public bool IsReleased => isReleased;

    public void Grant() => granted.TrySetResult();

    public void Refuse(RequestException error) => granted.TrySetException(error);

    public void Dispose()
    {
        if (IsGranted) ProcessMemory.Collect(bytes);
        isReleased = true;
        onReleased();
    }
}
