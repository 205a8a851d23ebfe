using System.Threading.Channels;

namespace Cfr.Host.Jobs;

/// <summary>Commands that any thread may send, and that the scheduler's loop runs one at a time.</summary>
internal sealed class CommandQueue
{
    private const int MostQueued = 1024;

    private readonly Channel<Action> channel =
        Channel.CreateBounded<Action>(new BoundedChannelOptions(MostQueued) { SingleReader = true });

    /// <summary>Waits until the loop has run the command, and passes on its result or its refusal.</summary>
    /// <exception cref="RequestException">The command has refused, or the queue is closed.</exception>
    public async Task<T> RunAsync<T>(Func<T> command)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        void RunAndReport()
        {
            try
            {
                done.SetResult(command());
            }
            catch (RequestException error)
            {
                done.SetException(error);
            }
        }

        try
        {
            await channel.Writer.WriteAsync(RunAndReport);
        }
        catch (ChannelClosedException)
        {
            throw RequestException.Stopping();
        }
        return await done.Task;
    }

    /// <inheritdoc cref="RunAsync{T}"/>
    public Task RunAsync(Action command) => RunAsync(() =>
    {
        command();
        return true;
    });

    /// <summary>Blocks until the queue has room for the command, and does not wait for it to run.</summary>
    public void Send(Action command) => channel.Writer.WriteAsync(command).AsTask().Wait();

    /// <summary>Sends an empty command, so that the loop notices what has changed without one.</summary>
    public void Wake() => channel.Writer.TryWrite(() => { });

    /// <summary>For the loop: waits for a command, and runs all that there are.</summary>
    public async Task RunNextAsync()
    {
        await channel.Reader.WaitToReadAsync();
        RunQueued();
    }

    /// <summary>For the loop: refuses later commands, and runs those that have come.</summary>
    public void Close()
    {
        channel.Writer.Complete();
        RunQueued();
    }

    private void RunQueued()
    {
        while (channel.Reader.TryRead(out Action? command)) command();
    }
}
