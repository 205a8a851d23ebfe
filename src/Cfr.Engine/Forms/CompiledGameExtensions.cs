using Cfr.Engine.Forms;
using Cfr.Engine.Threading;

namespace Cfr.Engine;

internal static class CompiledGameExtensions
{
    /// <summary><see cref="IGameForm.BestRespond"/>, for tables that are known not to sample.</summary>
    public static void BestRespond(this ICompiledGame tables, int player, WorkerPool pool) =>
        ((IGameForm)tables).BestRespond(player, pool);
}
