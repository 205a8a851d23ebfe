using System.IO.Hashing;
using System.Text;
using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;

namespace Cfr.Host.Cluster;

/// <summary>
/// Each node keeps an empty file, nodes/NODE.REDIS, open and locked in the state folder. Only
/// <see cref="StartupChecks"/> looks at these, to compare the users of the folder with the members of the cluster.
/// They never decide who may take a job.
/// </summary>
internal sealed class NodeMarkers : IDisposable
{
    private static readonly TimeSpan LeftoverAge = TimeSpan.FromDays(1);

    private readonly string folder;
    private readonly string ownExtension;
    private readonly FileStream ownMarker;

    public NodeMarkers(StateFolder state, NodeIdentity identity, ClusterSettings settings)
    {
        folder = Directory.CreateDirectory(Path.Combine(state.Root, "nodes")).FullName;
        ownExtension = $".{HashOfRedisAddress(settings)}";
        ownMarker = new FileStream(
            Path.Combine(folder, identity.Id + ownExtension),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 0,
            FileOptions.DeleteOnClose);
        DeleteLeftovers();
    }

    /// <summary>Whether a node was started on this state folder, and has not stopped cleanly since.</summary>
    public bool Contains(string node) =>
        Directory.EnumerateFiles(folder).Any(marker => Path.GetFileNameWithoutExtension(marker) == node);

    /// <summary>The running nodes with another --cluster, which may still lead to the same Redis.</summary>
    public string[] NodesWithOtherRedisAddress() =>
    [
        .. Directory.EnumerateFiles(folder)
            .Where(marker => Path.GetExtension(marker) != ownExtension && IsLocked(marker))
            .Select(marker => Path.GetFileNameWithoutExtension(marker)),
    ];

    public void Dispose() => DiskError.Try(ownMarker.Dispose);

    private static string HashOfRedisAddress(ClusterSettings settings)
    {
        // On two machines, one loopback address means two servers.
        string machine = ListenAddress.Loopback(settings.Host) is null ? "" : Environment.MachineName;
        byte[] address = Encoding.UTF8.GetBytes($"{machine} {settings.RedisName}/{settings.Database}");
        return Convert.ToHexStringLower(XxHash3.Hash(address));
    }

    private static bool IsLocked(string marker)
    {
        try
        {
            File.OpenHandle(marker, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            return false;
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            return error is IOException failure && DiskError.IsLocked(failure);
        }
    }

    /// <summary>A node that is killed leaves its marker. A new one is kept, as it may not be locked yet.</summary>
    private void DeleteLeftovers()
    {
        foreach (string marker in Directory.GetFiles(folder))
        {
            bool isOld = DateTime.UtcNow - File.GetLastWriteTimeUtc(marker) > LeftoverAge;
            if (isOld && !IsLocked(marker)) DiskError.Try(() => File.Delete(marker));
        }
    }
}
