using System.Collections.Concurrent;
using Cfr.Common;
using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>
/// Each node counts up in a file of the shared folder. That, and not Redis, says whose jobs may be taken, so that no trouble
/// with Redis or between the nodes takes a job from a node that can still save it. No two clocks are ever compared.
/// </summary>
internal sealed class Heartbeats : IDisposable
{
    // Counted in this node's own beats, so that a node that was frozen does not take all others for dead.
    private const int MissedForDead = 8, MissedForForgotten = 7200;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly string folder;
    private readonly ConcurrentDictionary<string, (long Count, int Missed)> heard = [];
    private readonly ManualResetEventSlim stopped = new();
    private readonly Thread beating;
    private long count;

    public Heartbeats(StateFolder state)
    {
        folder = Directory.CreateDirectory(Path.Combine(state.Root, "nodes")).FullName;
        Beat();
        beating = new Thread(KeepBeating) { IsBackground = true, Name = "Cfr heartbeat" };
        beating.Start();
    }

    /// <summary>This process's name among the nodes. Older nodes sort first, as far as clocks agree.</summary>
    public string Own { get; } = Guid.CreateVersion7().ToString("N");

    /// <summary>Whether this node is the one that places and moves jobs. Two that think so do no harm.</summary>
    public bool Leads => !heard.Any(node => node.Value.Missed < MissedForDead && string.CompareOrdinal(node.Key, Own) < 0);

    public bool IsAlive(string node) =>
        node == Own || (heard.GetValueOrDefault(node).Missed < MissedForDead && HasFile(node));

    /// <summary>Whether the node has beaten in this folder, and has not left in good order since.</summary>
    public bool HasFile(string node) => File.Exists(Path.Combine(folder, node));

    /// <summary>Listens for a few beats, unless there is nobody else to listen for.</summary>
    public async Task<string?> FindBeatingAsync(IEnumerable<string> except)
    {
        KeyValuePair<string, (long Count, int Missed)>[] before = [.. heard.ExceptBy(except, node => node.Key)];
        if (before.Length > 0) await Task.Delay(3 * Interval);
        return before.FirstOrDefault(node => heard.TryGetValue(node.Key, out (long Count, int Missed) now) && now.Count != node.Value.Count).Key;
    }

    public void Dispose()
    {
        stopped.Set();
        beating.Join();
        stopped.Dispose();
        DiskError.Try(() => File.Delete(Path.Combine(folder, Own)));
    }

    private void KeepBeating()
    {
        while (!stopped.Wait(Interval)) DiskError.Try(Beat);
    }

    private void Beat()
    {
        // Written in place, so that a full disk does not stop it.
        using (var own = File.OpenHandle(Path.Combine(folder, Own), FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete))
            RandomAccess.Write(own, BitConverter.GetBytes(++count), 0);
        string[] others = [.. Directory.EnumerateFiles(folder).Select(path => Path.GetFileName(path)).Where(node => node != Own && Guid.TryParse(node, out _))];
        foreach (string gone in heard.Keys.Except(others)) heard.TryRemove(gone, out _);
        foreach (string node in others) DiskError.Try(() => Listen(node));
    }

    private void Listen(string node)
    {
        byte[] bytes = new byte[sizeof(long)];
        using (var file = File.OpenHandle(Path.Combine(folder, node), share: FileShare.ReadWrite | FileShare.Delete)) RandomAccess.Read(file, bytes, 0);
        (long now, (long last, int missed)) = (BitConverter.ToInt64(bytes), heard.GetValueOrDefault(node));
        heard[node] = (now, now == last ? missed + 1 : 0);
        if (now == last && missed > MissedForForgotten) File.Delete(Path.Combine(folder, node));
    }
}
