using System.Collections.Concurrent;

namespace Cfr.Host.Cluster;

/// <summary>The epochs that this node has begun and has not given up. Another node may have ended one since.</summary>
internal sealed class HeldEpochs(NodeIdentity identity, Epochs epochs, Membership membership)
{
    private readonly ConcurrentDictionary<string, Epoch> held = [];

    public ICollection<string> Jobs => held.Keys;

    public Epoch this[string id] => held[id];

    /// <summary>Moves a file into the job's epoch, whose end deletes it. This fails if the job is lost.</summary>
    public void DeleteFenced(string id, string path) =>
        File.Move(path, Path.Combine(epochs.FolderOf(held[id]), "deleted"), overwrite: true);

    /// <summary>Whether this node may write the job's checkpoints.</summary>
    public bool IsCurrent(string id) => held.TryGetValue(id, out Epoch? epoch) && epochs.IsCurrent(epoch);

    /// <summary>Whether another node has taken the job from this one.</summary>
    public bool IsLost(string id) => held.TryGetValue(id, out Epoch? epoch) && !epochs.IsCurrent(epoch);

    /// <summary>Takes a job that has no owner, or a dead one. A live owner may hold unsaved work.</summary>
    public async Task<bool> TryAcquireAsync(string id)
    {
        if (epochs.CurrentOrFirst(id) is not { } current) return false;
        bool isFree = current.Node is null || current.Node == identity.Id || await membership.IsDeadAsync(current.Node);
        if (!isFree || epochs.TryAdvance(current, identity.Id) is not { } own) return false;
        held[id] = own;
        return true;
    }

    /// <summary>If the disk fails, this node stays the owner, since no other would take the job from it.</summary>
    public void Release(string id)
    {
        if (!held.TryGetValue(id, out Epoch? own)) return;
        bool isReleased = epochs.TryAdvance(own, newOwner: null) is not null;
        if (isReleased || !epochs.IsCurrent(own)) held.TryRemove(id, out _);
    }
}
