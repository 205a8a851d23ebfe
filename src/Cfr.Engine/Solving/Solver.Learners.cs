using Cfr.Engine.Forms;
using Cfr.Engine.Forms.OwnRules;

namespace Cfr.Engine;

// This part serves those who study the learners: it reads them, and names the set at which a user's own has failed.
public sealed partial class Solver
{
    private (long Iterations, IInfosetReader Reader)? lastReader;

    /// <summary>Reads the regrets, counterfactual values and reach at an information set. It changes nothing.</summary>
    /// <param name="player">Counted from 1.</param>
    /// <param name="number">As <see cref="Infoset.Number"/> gives it.</param>
    /// <exception cref="ArgumentOutOfRangeException">The player has no such set, or it has only one action.</exception>
    /// <exception cref="InvalidOperationException">The solver holds no regrets, or its shards hold them.</exception>
    public InfosetReading Inspect(int player, long number)
    {
        RequirePlayer(player);
        return Inspect(Game.FindInfoset(player, number), nameof(number), number);
    }

    /// <summary>Reads the information set of this name, with the player counted from 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The player has no such set, or it has only one action.</exception>
    /// <exception cref="InvalidOperationException">The solver holds no regrets, or its shards hold them.</exception>
    public InfosetReading Inspect(int player, string name)
    {
        RequirePlayer(player);
        return Inspect(Game.FindInfoset(player, name), nameof(name), name);
    }

    private InfosetReading Inspect(Infoset? infoset, string parameter, object argument)
    {
        ThrowIfUnusable();
        if (infoset is null)
            throw new ArgumentOutOfRangeException(parameter, argument, "The player has no such information set.");
        if (infoset.Actions.Count < 2)
            throw new ArgumentOutOfRangeException(parameter, argument, "This set has one action, and so no learner.");

        if (lastReader?.Iterations != Iterations) lastReader = (Iterations, OpenReader());
        return lastReader.Value.Reader.Read(infoset, Pool);
    }

    private IInfosetReader OpenReader()
    {
        if (isReadOnly)
        {
            throw new InvalidOperationException(
                "This solver was opened to read a strategy, and has no regrets. Open a checkpoint to inspect it.");
        }
        if (compiled is PublicTree.CompiledPublicTree { Shards: not null })
        {
            throw new InvalidOperationException(
                "Other processes hold this solver's regrets. Open its checkpoint without shards to inspect it.");
        }
        return compiled is IInspectable inspectable
            ? inspectable.OpenReader(Game)
            : throw new InvalidOperationException("The learners of a solve that samples cannot be inspected.");
    }

    private void RequireOwnCode()
    {
        if (Plan.Setup.Own is not { HasCode: false } parts) return;
        throw new InvalidOperationException(
            $"This solver was opened without {parts.Outline.InWords()}. "
            + "Resume its checkpoint with the same in the options to solve further.");
    }

    private long IterateSome(long t, long most)
    {
        try
        {
            return compiled.IterateSome(t, most, Pool);
        }
        catch (BatchException error)
        {
            throw error.ForUser(Game, Plan.Setup.Own!.Outline, t);
        }
    }
}
