namespace Cfr.Engine;

/// <summary>How far a solve had come at one moment. It never changes, so any thread may read it.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(long iterations, double seconds, IReadOnlyList<HistoryPoint> history, Report? latest)
    {
        Iterations = iterations;
        Seconds = seconds;
        History = history;
        Latest = latest;
    }

    /// <summary>That of a solve that has not begun.</summary>
    public static SolveProgress None { get; } = new(iterations: 0, seconds: 0, history: [], latest: null);

    /// <summary>The iterations so far, a checkpoint's included.</summary>
    public long Iterations { get; }

    /// <summary>The time spent iterating and measuring so far, a checkpoint's included.</summary>
    public double Seconds { get; }

    /// <summary>The convergence curve so far.</summary>
    public IReadOnlyList<HistoryPoint> History { get; }

    /// <summary>The last measurement, which may be some iterations old, or null before the first.</summary>
    public Report? Latest { get; }

    /// <summary>
    /// The bytes of the sets that sampling has met. If the next iteration has run out of memory, it is instead more
    /// than the limit on those bytes was.
    /// </summary>
    internal long NeededGrowth { get; init; }
}
