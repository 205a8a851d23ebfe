using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>
/// The result of a call between nodes. Errors travel as replies too, since Orleans carries only exceptions that it
/// knows. An exception from a call therefore always means that the call or its reply was lost.
/// </summary>
/// <param name="Status">An HTTP status.</param>
/// <param name="Text">The result as JSON, or the error's message.</param>
/// <param name="Bytes">A result that is too large for JSON.</param>
[GenerateSerializer, Immutable]
internal sealed record Reply(int Status, string Text, byte[] Bytes)
{
    public const int Ok = 200;

    /// <summary>A shard is still working on the call, which should be sent again.</summary>
    public const int Pending = 202;

    /// <summary>The shard no longer exists.</summary>
    public const int Gone = 410;

    /// <summary>The job is not on the node that the call has reached. It may be elsewhere, or nowhere.</summary>
    public const int Misdirected = 421;

    /// <summary>A shard has found its checkpoint damaged.</summary>
    public const int Damaged = 422;

    public const int ServerError = 500;

    public static Reply Empty { get; } = OfText("");

    public bool IsOk => Status == Ok;

    public static Reply OfText(string text) => new(Ok, text, []);

    public static Reply OfJson<T>(T value) => OfText(Json.Text(value));

    public static Reply OfBytes(byte[] bytes) => new(Ok, "", bytes);

    public static Reply Error(int status, string message) => new(status, message, []);

    /// <summary>Runs a call on the thread pool, so that it never blocks Orleans' scheduler.</summary>
    public static async Task<Reply> FromAsync(Func<Task<Reply>> call, ILogger log)
    {
        try
        {
            return await Task.Run(call);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            if (RequestException.For(error) is { } expected) return Error(expected.Status, expected.Message);
            log.Faulted(error);
            return Error(ServerError, "This is a fault in Cfr. Please report it with the log of the job's node.");
        }
    }

    public T Read<T>() => Json.Read<T>(Text);
}
