using System.Numerics;
using Cfr.Common;
using Cfr.Engine.Forms;

namespace Cfr.Engine.Solving;

/// <summary>Refuses a solve that cannot fit, before any of it is allocated.</summary>
internal static class MemoryLimit
{
    /// <summary>What the process takes before it holds any game.</summary>
    public const long RuntimeBytes = 50_000_000;

    /// <summary>The machine's memory, or the share of a container's that the runtime allows itself.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>What a solve takes in one process, apart from the runtime's own.</summary>
    public static BigInteger TableBytes(Game game, Setup setup) => game.MemoryBytes(setup) * (int)(1000 * (setup.Sharding?.Share ?? 1)) / 1000;

    public static BigInteger Needed(Game game, Setup setup) => TableBytes(game, setup) + RuntimeBytes;

    public static void Require(Game game, Setup setup, long? budget = null)
    {
        BigInteger needed = Needed(game, setup);
        string size = Printable.Bytes((double)needed);
        if (game.Facts.PastLimit is { } limit)
            throw new InputException(game.Source, $"this game is too large: it has {limit}, and would need at least {size} of memory", game.HowToShrink);
        if (needed > budget)
        {
            throw new InputException(game.Source, $"this game is too large: it needs {size} of memory, and the worker's budget is {Printable.Bytes(budget.Value)}",
                $"{game.HowToShrink}; or start the worker with a larger --memory");
        }
        if (budget is null && needed > Available)
            throw new InputException(game.Source, $"this game is too large: it needs {size} of memory, and there is {Printable.Bytes(Available)}", game.HowToShrink);
    }
}
