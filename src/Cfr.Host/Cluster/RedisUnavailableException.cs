namespace Cfr.Host.Cluster;

/// <summary>The membership table cannot be read, though Redis answered when the node started.</summary>
internal sealed class RedisUnavailableException(Exception cause)
    : IOException("Redis has stopped answering. Check it, and start this node again.", cause);
