namespace Cfr.Host.Cluster;

/// <summary>Runs the actions of each key one after another, in the order of their arrival.</summary>
internal sealed class KeyedLock
{
    private readonly Dictionary<string, Task> lastActions = [];

    public async Task RunAsync(string key, Func<Task> action)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Task previous;
        lock (lastActions)
        {
            previous = lastActions.GetValueOrDefault(key, Task.CompletedTask);
            lastActions[key] = done.Task;
        }
        try
        {
            await previous;
            await action();
        }
        finally
        {
            lock (lastActions)
            {
                if (lastActions[key] == done.Task) lastActions.Remove(key);
            }
            done.SetResult();
        }
    }
}
