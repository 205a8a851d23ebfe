namespace Cfr.Engine;

/// <summary>
/// A file or setting that cannot be used. The message reads <c>FILE:LINE:COLUMN: what is wrong. What to do.</c>,
/// with as much of the place as there is.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string place, string problem, string cure)
        : base(Printable.Line($"{place}: {problem}. {cure}."))
    {
    }
}
