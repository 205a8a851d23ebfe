using Cfr.Common;

namespace Cfr.Games.Studies;

/// <summary>Goes round a study's flops and claims those that are left, beside the folder's other solvers.</summary>
internal sealed class FlopQueue(StudyFolder folder, StudySettings settings, Disk disk)
{
    private readonly ClaimWatch watch = new(settings.TakeOverAfter);

    private int next;

    /// <summary>Whether the last search passed a flop that another solver has yet to finish.</summary>
    public bool OthersHaveWork { get; private set; }

    /// <summary>Claims the next flop that needs solving. Gives null if a whole round finds none that is free.</summary>
    /// <param name="goal">What makes a flop done.</param>
    /// <param name="fail">Is told of each flop that the disk does not let this solver claim.</param>
    public FlopSolve? ClaimNext(FlopGoal goal, Action<StoredFlop, Exception> fail)
    {
        folder.RequireInPlace();
        OthersHaveWork = false;
        for (int passed = 0; passed < folder.Stored.Count; passed++)
        {
            StoredFlop stored = folder.Stored[next];
            next = (next + 1) % folder.Stored.Count;
            try
            {
                if (TryStart(stored, goal) is { } solve) return solve;
            }
            catch (Exception error) when (DiskError.Is(error))
            {
                fail(stored, error);
            }
        }
        DiskError.Try(() => ClaimHolder.RemoveDead(folder.Path));
        return null;
    }

    private static bool NeedsSolving(StoredFlop stored, FlopGoal goal) => !stored.Meets(goal) && stored.Failure is null;

    private FlopSolve? TryStart(StoredFlop stored, FlopGoal goal)
    {
        if (!NeedsSolving(stored, goal))
        {
            DiskError.Try(() => RemoveLeftovers(stored));
            return null;
        }
        if (TryClaim(stored.Files) is not { } claim)
        {
            OthersHaveWork = true;
            return null;
        }

        // Another solver may have ended the flop just before the claim was ours.
        if (NeedsSolving(stored, goal)) return new FlopSolve(stored, claim);
        claim.Dispose();
        return null;
    }

    /// <summary>A crash just after a flop has ended leaves its claim, and perhaps its checkpoint.</summary>
    private void RemoveLeftovers(StoredFlop stored)
    {
        if (!Directory.Exists(stored.Files.Claim) && !stored.HasObsoleteCheckpoint()) return;
        using FlopClaim? claim = TryClaim(stored.Files);
        if (stored.HasObsoleteCheckpoint()) claim?.Delete(stored.Files.Checkpoint);
    }

    private FlopClaim? TryClaim(FlopFiles files)
    {
        var holder = ClaimHolder.Of(files);
        bool isFree = holder is null || watch.IsAbandoned(files, holder);
        return isFree ? FlopClaim.TryTake(files, holder, settings.SolverName, disk) : null;
    }
}
