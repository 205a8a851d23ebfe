using Cfr.Common;

namespace Cfr.Engine.Learning;

/// <summary>
/// A part of the learning rule that you supplied has thrown, or has given a number that cannot be used. The solver
/// then refuses to go on or to save, so its last checkpoint stays whole. What was thrown is the inner exception.
/// </summary>
public sealed class LearnerException : Exception
{
    internal LearnerException(string problem, long iteration, IReadOnlyList<Infoset> infosets, Exception? cause)
        : base(Printable.Line($"In iteration {iteration}, {problem}. Mend it, and resume the last checkpoint."), cause)
    {
        Iteration = iteration;
        Infosets = infosets;
    }

    /// <summary>The iteration that failed, counted from 1.</summary>
    public long Iteration { get; }

    /// <summary>
    /// The information set at fault, or all that were handed over together if none of them fails alone. It is empty if
    /// a schedule failed.
    /// </summary>
    public IReadOnlyList<Infoset> Infosets { get; }
}
