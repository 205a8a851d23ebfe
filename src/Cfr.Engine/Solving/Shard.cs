using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Sharding;
using Cfr.Engine.Simd;
using Cfr.Engine.Solving;

namespace Cfr.Engine;

/// <summary>
/// A share of the tables of a solver in another process. That solver's <see cref="IShardLink"/> brings its requests
/// here, and they carry all of the solve's settings. Both ends must run the same release of Cfr.
/// </summary>
public sealed class Shard : IDisposable
{
    private readonly Game game;
    private readonly string sharedFolder;
    private readonly int threads;
    private ShardServer? server;
    private bool disposed;

    /// <summary>Allocates nothing until the solver calls.</summary>
    /// <param name="game">The solver's game, as this process has read it.</param>
    /// <param name="sharedFolder">Where this process sees the folder of the solver's <see cref="ShardGroup"/>.</param>
    /// <param name="threads">How many threads to use; all processors by default.</param>
    public Shard(Game game, string sharedFolder, int? threads = null)
    {
        ArgumentNullException.ThrowIfNull(game);
        this.game = game;
        this.sharedFolder = Path.GetFullPath(sharedFolder);
        this.threads = Solver.CheckedThreads(threads);
    }

    /// <summary>Does the work of one request on this thread, and gives the reply. Make one call at a time.</summary>
    /// <exception cref="InputException">The solver has another game, or a checkpoint is damaged.</exception>
    public byte[] Serve(byte[] request)
    {
        ArgumentNullException.ThrowIfNull(request);
        ObjectDisposedException.ThrowIf(disposed, this);

        // A solver first asks for the vector width with an empty request, and then sends the setup.
        if (request.Length == 0) return ReplyWithWidth();
        if (server is not null) return server.Serve(request);
        server = Open(ShardSetup.Read(request));
        return [];
    }

    /// <summary>Frees the tables and ends the threads.</summary>
    public void Dispose()
    {
        server?.Dispose();
        server = null;
        disposed = true;
    }

    private byte[] ReplyWithWidth()
    {
        if (server is not null) throw new InvalidOperationException("A shard serves one solver. Make a new one.");
        return BitConverter.GetBytes(Jit.Width);
    }

    private ShardServer Open(ShardSetup message)
    {
        if (message.Fingerprint != game.Fingerprint)
            throw new InputException(game.Source, "this is not the solver's game", "Give every shard the same game");
        Setup setup = message.ToSetup(sharedFolder);
        return new ShardServer((IShardedTree)game.Compile(setup), setup, threads);
    }
}
