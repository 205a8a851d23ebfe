using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree;

namespace Cfr.Engine;

// This part reads the learner at a single information set.
public sealed partial class Solver
{
    private (long Iterations, IInfosetReader Reader)? lastReader;

    /// <summary>Reads the regrets, counterfactual values and reach at an information set. It changes nothing.</summary>
    /// <param name="player">Counted from 1.</param>
    /// <param name="number">As <see cref="Infoset.Number"/> gives it.</param>
    /// <exception cref="ArgumentOutOfRangeException">The player has no such set, or it has only one action.</exception>
    /// <exception cref="InvalidOperationException">The solver samples, has shards, or holds no regrets.</exception>
    public InfosetReading Inspect(int player, long number)
    {
        RequirePlayer(player);
        return Inspect(Game.FindInfoset(player, number), nameof(number), number);
    }

    /// <summary>Reads the information set of this name, with the player counted from 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The player has no such set, or it has only one action.</exception>
    /// <exception cref="InvalidOperationException">The solver samples, has shards, or holds no regrets.</exception>
    public InfosetReading Inspect(int player, string name)
    {
        RequirePlayer(player);
        return Inspect(Game.FindInfoset(player, name), nameof(name), name);
    }

    private InfosetReading Inspect(Infoset? infoset, string parameter, object argument)
    {
        // This comes first, since a game that is too large to list has no sets to find.
        IGameForm form = FormToInspect();
        if (infoset is null)
            throw new ArgumentOutOfRangeException(parameter, argument, "The player has no such information set.");
        if (infoset.Actions.Count < 2)
            throw new ArgumentOutOfRangeException(parameter, argument, "This set has one action, and so no learner.");

        if (lastReader?.Iterations != Iterations) lastReader = (Iterations, form.OpenReader(Game));
        return lastReader.Value.Reader.Read(infoset, Pool);
    }

    private IGameForm FormToInspect()
    {
        ThrowIfUnusable();
        if (isReadOnly)
        {
            throw new InvalidOperationException(
                "This solver was opened to read a strategy, and has no regrets. Open a checkpoint to inspect it.");
        }
        if (compiled is CompiledPublicTree { Shards: not null })
        {
            throw new InvalidOperationException(
                "Other processes hold this solver's regrets. Open its checkpoint without shards to inspect it.");
        }
        return compiled as IGameForm
            ?? throw new InvalidOperationException("The learners of a solve that samples cannot be inspected.");
    }
}
