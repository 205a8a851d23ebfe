using Cfr.Common;

namespace Cfr.Engine;

/// <summary>
/// A file or setting that cannot be used. The message reads <c>FILE:LINE:COLUMN: what is wrong. What to do.</c>,
/// with as much of the place as there is. It is one line, and holds nothing that a terminal would obey.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Makes the message from its three parts.</summary>
    /// <param name="place">The file with its line and column, or the setting's name.</param>
    /// <param name="problem">What is wrong, in lower case and without a full stop.</param>
    /// <param name="cure">What to do, as a sentence without its full stop.</param>
    public InputException(string place, string problem, string cure)
        : this($"{place}: {problem}. {cure}.")
    {
    }

    /// <summary>Takes a message that is already complete, such as one from another process.</summary>
    public InputException(string message)
        : base(Printable.Line(message))
    {
    }

    /// <summary>Whether a checkpoint was refused because it is damaged, so that an older one may serve.</summary>
    public bool IsDamagedCheckpoint { get; init; }
}
