using System.Collections.Concurrent;
using System.Globalization;
using Cfr.Common;
using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>
/// Who owns each job, as the name of one folder: owners/ID/EPOCH-NODE. Taking a job renames that folder, which only one node
/// can do. The owner drafts its checkpoints there, so once it has lost the job, the rename that would commit one finds no
/// source. No check comes before the write, and so there is no moment at which a frozen node could slip through.
/// </summary>
internal sealed class Epochs(StateFolder state, Heartbeats heartbeats)
{
    private const string Nobody = "free";

    private readonly ConcurrentDictionary<string, string> claimed = [];

    public ICollection<string> Claimed => claimed.Keys;

    public bool Holds(string id) => claimed.ContainsKey(id);

    /// <summary>The folder of this node's epoch, which is gone if another node has taken the job.</summary>
    public string FolderOf(string id) => claimed[id];

    /// <summary>The live node that owns a job, if any.</summary>
    public string? OwnerOf(string id) => Current(id) is { } epoch && !IsFree(epoch.Node, id) ? epoch.Node : null;

    public bool TryClaim(string id)
    {
        DiskError.Try(() => Claim(id));
        return Holds(id);
    }

    public void Release(string id)
    {
        if (claimed.TryRemove(id, out string? own)) DiskError.Try(() => Pass(id, Parse(own), Nobody));
    }

    private static (long Number, string Node) Parse(string folder) =>
        Path.GetFileName(folder).Split('-') is [var number, var node] && long.TryParse(number, CultureInfo.InvariantCulture, out long parsed) ? (parsed, node) : (-1, "");

    private void Claim(string id)
    {
        if (Current(id) is null)
        {
            // Made elsewhere and moved into place whole, so that there is never a second first epoch.
            string first = state.Scratch($"cfr-{Guid.NewGuid():N}");
            Directory.CreateDirectory(Path.Combine(first, $"0-{Nobody}"));
            Directory.CreateDirectory(Path.GetDirectoryName(Home(id))!);
            if (!DiskError.Try(() => Directory.Move(first, Home(id)))) Directory.Delete(first, recursive: true);
        }
        if (Current(id) is not { } epoch || !IsFree(epoch.Node, id)) return;
        string own = claimed[id] = Pass(id, epoch, heartbeats.Own);
        foreach (string draft in Directory.GetFiles(own)) File.Delete(draft);
    }

    private bool IsFree(string node, string id) => node == heartbeats.Own ? !Holds(id) : !heartbeats.IsAlive(node);

    private string Home(string id) => Path.Combine(state.Root, "owners", id);

    private (long Number, string Node)? Current(string id) =>
        Directory.Exists(Home(id)) && Directory.GetDirectories(Home(id)).Select(Parse).DefaultIfEmpty((-1, "")).Max() is { Item1: >= 0 } epoch ? epoch : null;

    private string Pass(string id, (long Number, string Node) from, string node)
    {
        string next = Path.Combine(Home(id), $"{from.Number + 1}-{node}");
        Directory.Move(Path.Combine(Home(id), $"{from.Number}-{from.Node}"), next);
        return next;
    }
}
