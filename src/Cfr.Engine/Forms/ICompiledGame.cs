using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.Forms;

/// <summary>A game in one form, with its learners' tables. No result may depend on the size of the pool.</summary>
internal interface ICompiledGame : IStrategy, IDisposable
{
    /// <summary>Does iteration t, counted from 1.</summary>
    void Iterate(long t, WorkerPool pool);

    /// <summary>
    /// Does iteration t and, if iterations are very short, some after it, up to <paramref name="most"/> in all.
    /// It gives how many it did, which is 0 only if the tables have no room to grow.
    /// </summary>
    long IterateSome(long t, long most, WorkerPool pool)
    {
        Iterate(t, pool);
        return 1;
    }

    /// <summary>
    /// For a warm start: has every learner play its average strategy in iteration t, which then is the whole average.
    /// </summary>
    void RestartFromAverage(long t, WorkerPool pool);

    /// <summary>Replaces a player's average strategy with a best response to the others'.</summary>
    void BestRespond(int player, WorkerPool pool);

    /// <summary>
    /// Scores the average strategy, or the current one if the setup says so, against exact best responses. It changes
    /// nothing.
    /// </summary>
    Scores Evaluate(WorkerPool pool);

    /// <summary>Replaces the average strategy at an information set, so that someone else's can be scored.</summary>
    void SetAverage(int player, long index, ReadOnlySpan<double> probabilities);

    /// <summary>Gives null after each short step, and last the copy. No iteration may come between.</summary>
    IEnumerable<StrategyCopy?> CopyStrategy(Stream store);

    void Save(BlockWriter tables);

    void Load(BlockReader tables);
}

/// <summary>Each player's expected payoff, and what a best response would add to it.</summary>
internal sealed record Scores(double[] Values, double[] Gains, double? CorrelatedGap = null)
{
    /// <summary>Set if the values are means over sampled play. There are no gains then.</summary>
    public PlayEstimate? Estimate { get; init; }
}

/// <param name="Errors">The standard error of each player's mean payoff.</param>
/// <param name="Plays">How many plays were sampled.</param>
/// <param name="UnmetShare">The share of their decisions at which no strategy was stored.</param>
internal sealed record PlayEstimate(double[] Errors, long Plays, double UnmetShare);
