using Cfr.Common;

namespace Cfr.Engine;

/// <summary>
/// A file or setting that cannot be used. The message reads <c>FILE:LINE:COLUMN: what is wrong. What to do.</c>,
/// with as much of the place as there is.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string place, string problem, string cure)
        : this($"{place}: {problem}. {cure}.")
    {
    }

    /// <summary>Passes on a refusal that is already worded.</summary>
    internal InputException(string message)
        : base(Printable.Line(message))
    {
    }

    /// <summary>Whether a checkpoint was refused for its state, so that an older one may serve instead.</summary>
    internal bool IsDamage { get; init; }
}
