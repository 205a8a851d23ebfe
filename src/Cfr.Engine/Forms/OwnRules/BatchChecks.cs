using System.Globalization;
using System.Runtime.CompilerServices;
using Cfr.Engine.Learning;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>Finds the set of a batch at which a user's minimizer has failed, and describes the failure.</summary>
internal static class BatchChecks
{
    private const int SmallestBatch = 8;
    private const int MostShownProbabilities = 8;

    /// <summary>Runs the minimizer, and gives what it threw.</summary>
    [MethodImpl(Jit.Hot)]
    public static Exception? TryUpdate(IRegretMinimizer minimizer, in InfosetBatch batch)
    {
        try
        {
            minimizer.Update(batch);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    /// <summary>Repeats a call that threw with each set alone, until one throws alike.</summary>
    /// <param name="minimizer">What threw.</param>
    /// <param name="batch">As it was before the call.</param>
    /// <param name="sets">How many of its sets are not fillers.</param>
    /// <param name="error">What was thrown.</param>
    public static BatchFailure FindThrowingSet(
        IRegretMinimizer minimizer, InfosetBatch batch, int sets, Exception error)
    {
        for (int set = 0; set < sets; set++)
        {
            Exception? alone = TryUpdate(minimizer, CopiesOf(batch, set));
            if (alone?.GetType() == error.GetType())
                return new BatchFailure(BatchFailure.Threw(alone), sets, set, alone);
        }
        return new BatchFailure(BatchFailure.Threw(error), sets, FaultySet: null, error);
    }

    /// <summary>The first set, not counting fillers, whose results cannot be used.</summary>
    public static BatchFailure? FindInvalidSet(InfosetBatch batch, int sets, double sumTolerance)
    {
        for (int set = 0; set < sets; set++)
        {
            if (ProblemAt(batch, set, sumTolerance) is { } problem)
                return new BatchFailure(problem, sets, set, Cause: null);
        }
        return null;
    }

    /// <summary>Gives the fillers, which follow the sets, numbers that do no harm.</summary>
    public static void ResetFillers(InfosetBatch batch, int sets)
    {
        batch.Earned[sets..].Clear();
        for (int row = 0; row < batch.Strategy.Length; row += batch.Count)
            batch.Strategy[(row + sets)..(row + batch.Count)].Fill(1.0 / batch.Actions);
        for (int row = 0; row < batch.State.Length; row += batch.Count)
            batch.State[(row + sets)..(row + batch.Count)].Clear();
    }

    private static string? ProblemAt(InfosetBatch batch, int set, double sumTolerance)
    {
        int firstNaN = Array.FindIndex(Column.Of(batch.State, set, batch.Count), double.IsNaN);
        double[] strategy = Column.Of(batch.Strategy, set, batch.Count);
        bool isDistribution = strategy.Min() >= 0 && Math.Abs(strategy.Sum() - 1) < sumTolerance;
        if (!isDistribution)
        {
            string shown = string.Join(", ", strategy.Take(MostShownProbabilities).Select(Text));
            string more = strategy.Length > MostShownProbabilities ? ", …" : "";
            return $"gave the strategy ({shown}{more}), which is not a distribution,";
        }
        if (firstNaN >= 0) return $"left NaN in row {firstNaN} of the state";
        return double.IsFinite(batch.Earned[set]) ? null : $"gave {Text(batch.Earned[set])} for what was earned";
    }

    /// <summary>The smallest batch, in which every set is a copy of one.</summary>
    private static InfosetBatch CopiesOf(InfosetBatch batch, int set)
    {
        int count = batch.Count;
        double[] Copies(ReadOnlySpan<double> rows) =>
            [.. Column.Of(rows, set, count).SelectMany(number => Enumerable.Repeat(number, SmallestBatch))];

        return batch with
        {
            Loader = null,
            Count = SmallestBatch,
            Values = Copies(batch.Values),
            RegretChanges = Copies(batch.RegretChanges),
            Reach = Copies(batch.Reach),
            Strategy = Copies(batch.Strategy),
            State = Copies(batch.State),
            Earned = Copies(batch.Earned),
        };
    }

    private static string Text(double number) => number.ToString("G12", CultureInfo.InvariantCulture);
}
