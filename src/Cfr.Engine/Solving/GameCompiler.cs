using System.Numerics;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Sampling;
using Cfr.Engine.SequenceForm;

namespace Cfr.Engine.Solving;

/// <summary>The one place that knows both game forms, and sampling.</summary>
internal static class GameCompiler
{
    public static bool HasPublicTree(this Game game) => game is IPublicTreeSource && game.Players.Count == 2;

    /// <summary>The peak memory of a solve, apart from the runtime's own. It allocates no tables.</summary>
    public static BigInteger MemoryBytes(this Game game, Setup setup)
    {
        if (setup.Sampling is { } sampling) return (BigInteger)sampling.FixedBytes + sampling.StoredBytes;
        if (setup.Form == GameForm.PublicTree) return ((IPublicTreeSource)game).PublicTreeBytes(setup);
        return CompiledSequenceForm.MemoryBytes(game.Facts, setup) + game.HeldBytes;
    }

    public static ICompiledGame Compile(this Game game, Setup setup)
    {
        if (setup.Sampling is not null) return new MonteCarloCfr(game, setup, game.Compile);
        if (setup.Form == GameForm.Sequence) return CompiledSequenceForm.Compile(game, setup);
        IPublicGame publicGame = ((IPublicTreeSource)game).BuildPublicGame(setup);
        return CompiledPublicTree.Compile(publicGame, setup, game.Facts.PayoffRange);
    }
}
