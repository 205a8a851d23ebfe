using Cfr.Common;
using Cfr.Engine.Learning;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>How a user's minimizer failed on a batch of a block's lanes.</summary>
/// <param name="Problem">What it did, as the predicate of a sentence.</param>
/// <param name="Sets">How many sets it was handed.</param>
/// <param name="FaultySet">Which of them is at fault, counted from 0, if that is known.</param>
/// <param name="Cause">What it threw.</param>
internal sealed record BatchFailure(string Problem, int Sets, int? FaultySet, Exception? Cause)
{
    /// <summary>The lane of the batch's first set.</summary>
    public int FirstLane { get; init; }

    public static string Threw(Exception error) => $"threw {error.GetType().Name} ({error.Message.TrimEnd('.')})";
}

/// <summary>
/// Carries a <see cref="BatchFailure"/> from the thread that met it to the solver, which has the game and so can name
/// the information sets.
/// </summary>
/// <param name="failure">What happened.</param>
/// <param name="findSets">Gives the sets of the block, by lane. A lane that a lock leaves no choice has none.</param>
internal sealed class BatchException(BatchFailure failure, Func<Game, Dictionary<int, Infoset>> findSets)
    : Exception(failure.Problem)
{
    private const int MostNamedSets = 4;

    public LearnerException ForUser(Game game, OwnPartsOutline parts, long iteration)
    {
        Infoset[] sets = SetsAtFault(findSets(game));

        // A schedule runs before the batches, and reports its own failures.
        OwnPartsOutline involved = parts.Parts.Count() > 1 ? parts with { Schedule = null } : parts;
        string problem = $"{involved.InWords()} {failure.Problem} at {InWords(sets)}";
        return new LearnerException(problem, iteration, sets, failure.Cause);
    }

    /// <summary>The one set that failed if that is known, and else all that were in the batch.</summary>
    private Infoset[] SetsAtFault(Dictionary<int, Infoset> setsByLane)
    {
        int? faultyLane = failure.FirstLane + failure.FaultySet;
        if (faultyLane is not null && setsByLane.TryGetValue(faultyLane.Value, out Infoset? faulty)) return [faulty];
        IEnumerable<int> lanes = Enumerable.Range(failure.FirstLane, failure.Sets).Where(setsByLane.ContainsKey);
        return [.. lanes.Select(lane => setsByLane[lane])];
    }

    private static string InWords(Infoset[] sets)
    {
        if (sets is []) return "a hand that is locked";
        if (sets is [Infoset only]) return $"player {only.Player}'s information set {Label(only)}";

        string named = string.Join(", ", sets.Take(MostNamedSets).Select(Label));
        string others = sets.Length > MostNamedSets ? $" and {sets.Length - MostNamedSets} more" : "";
        return $"player {sets[0].Player}'s information sets {named}{others}, which it was handed together";
    }

    private static string Label(Infoset set) =>
        set.Name.Length > 0 ? $"{set.Number} {Printable.Quote(set.Name)}" : $"{set.Number}";
}
