using Cfr.Engine.Forms;
using Cfr.Engine.Solving;

namespace Cfr.Engine;

/// <summary>
/// The other processes over which one solver splits a public tree. Each holds a new <see cref="Shard"/> of the same
/// game, so a group serves one solver only.
/// </summary>
public sealed class ShardGroup
{
    private readonly string sharedFolder;
    private readonly IShardLink[] links;

    /// <summary>Makes no call yet.</summary>
    /// <param name="links">One for each shard beside the solver's own.</param>
    /// <param name="sharedFolder">
    /// Where this process sees a folder that all shards share. The solver's checkpoints must be files within it, since
    /// each shard writes and reads its own stretch of them.
    /// </param>
    public ShardGroup(IEnumerable<IShardLink> links, string sharedFolder)
    {
        ArgumentNullException.ThrowIfNull(links);
        this.links = [.. links];
        if (this.links.Distinct().Count() < this.links.Length)
            throw new ArgumentException("A link is given twice. Each shard needs its own.", nameof(links));
        this.sharedFolder = Path.GetFullPath(sharedFolder);
    }

    /// <summary>All shards, the solver's own included.</summary>
    internal int Count => links.Length + 1;

    /// <summary>Has every other shard compile its share, and gives the setup of the solver's own.</summary>
    internal Setup Open(Game game, Setup setup)
    {
        if (links.Length == 0) return setup;

        // The vector width decides the order of sums, so all shards take the narrowest that any of them has.
        byte[][] widths = CallAll(_ => []);
        int width = Math.Min(setup.VectorBits, widths.Min(reply => BitConverter.ToInt32(reply)));
        Setup agreed = setup with { VectorBits = width };

        CallAll(index => ShardSetup.Of(game, agreed, index, Count).ToBytes());
        return agreed with { Sharding = new ShardAssignment(Index: 0, Count, sharedFolder) { Links = links } };
    }

    private byte[][] CallAll(Func<int, byte[]> requestOfShard)
    {
        IEnumerable<Task<byte[]>> calls = links.Select((link, place) => link.CallAsync(requestOfShard(place + 1)));
        return Task.WhenAll(calls).GetAwaiter().GetResult();
    }
}
