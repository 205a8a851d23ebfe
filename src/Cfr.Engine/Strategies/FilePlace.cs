namespace Cfr.Engine.Strategies;

/// <summary>A line and a column of a strategy file.</summary>
internal readonly record struct FilePlace(string Path, long Line, long Column = 1)
{
    public InputException Refuse(string problem, string cure) => new($"{Path}:{Line}:{Column}", problem, cure);
}
