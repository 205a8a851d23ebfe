using Cfr.Common;
using Cfr.Engine.Text;

namespace Cfr.Engine.Strategies;

/// <summary>Reads anyone's strategy file, in whichever format it is.</summary>
internal static class StrategyReader
{
    // The format of a file is recognised from this much of its start.
    private const int OpeningBytes = 1 << 16;

    public static void Read(string path, IStrategyTarget target)
    {
        using FileStream file = InputFile.Open(path);
        string opening = TextEncoding.Decode(InputFile.ReadStart(file, OpeningBytes));
        if (opening.StartsWith("CFRSOLN\n", StringComparison.Ordinal))
            throw new InputException(path, "this is a solution file", "Open it with Solution.Open");
        if (opening.Contains('\0', StringComparison.Ordinal))
        {
            throw new FilePlace(path, 1).Refuse(
                "this is neither a checkpoint nor a text file",
                "Give a checkpoint, or save the strategy as JSON or CSV");
        }
        using StreamReader text = TextEncoding.Open(file);
        if (IsJson(opening))
            new JsonStrategyParser(path, target).Read(text);
        else
            new CsvStrategyParser(path, target).Read(text);
        target.Finish(path);
    }

    /// <summary>Looks past a code fence and comments for the bracket that opens a JSON document.</summary>
    private static bool IsJson(string opening)
    {
        foreach (ReadOnlySpan<char> whole in Typography.Plain(opening).AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> line = whole.Trim();
            if (line is [] or ['#', ..] or ['/', '/', ..] || Typography.IsFence(line)) continue;
            if (line is ['{', ..] or ['/', '*', ..]) return true;

            // A bracket must open a list of objects, since a title above a CSV header may start with one too.
            return line[0] == '[' && line[1..].TrimStart() is [] or ['{', ..];
        }
        return false;
    }
}
