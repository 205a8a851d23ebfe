namespace Cfr.Engine;

/// <summary>
/// Carries a solver's calls to one <c>Shard</c>, over any transport. The solver makes one call at a time.
/// </summary>
public interface IShardLink
{
    /// <summary>
    /// Has the shard serve the request exactly once, and gives its reply. An <see cref="InputException"/> or an
    /// <see cref="IOException"/> of the shard's should be thrown here too.
    /// </summary>
    /// <exception cref="ShardLostException">The shard is gone.</exception>
    Task<byte[]> CallAsync(byte[] request);
}

/// <summary>
/// A shard is gone. The others may be in the middle of an iteration, so dispose the solver and resume its checkpoint.
/// </summary>
/// <param name="message">Which shard was lost, and how.</param>
public sealed class ShardLostException(string message) : Exception(message);
