using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Text;

namespace Cfr.Games.Text;

/// <summary>
/// A file's text, with every line end as \n. It turns an offset into a line and a column for messages, and collects
/// the warnings about the file.
/// </summary>
internal sealed class SourceText(string name, string text)
{
    /// <summary>A .NET string holds a little more than this many characters.</summary>
    public const int MostBytes = 1_000_000_000;

    private const int MostWarnings = 20;
    private const int BytesPerRead = 1 << 16;
    private const char DosEndOfFile = '\u001a';

    private readonly List<string> warnings = [];

    public string Name => name;

    public string Text { get; } = Normalize(text);

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The offset after the last character that is not white space.</summary>
    public int EndOfContent => Text.AsSpan().TrimEnd().Length;

    public static SourceText Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        long length = file.CanSeek ? file.Length : 0;
        byte[] block = InputFile.ReadStart(file, BytesPerRead);
        ForeignFiles.RefusePioSave(path, block);
        if (length > MostBytes) throw TooLarge(path);

        // A device or a pipe has no length and may never end, so it is checked as it is read.
        if (length == 0 && IsBinary(block)) throw new InputException(path, "this is not text", "Name a game file");
        using var content = new MemoryStream((int)length);
        for (; block.Length > 0; block = InputFile.ReadStart(file, BytesPerRead))
        {
            if (content.Length + block.Length > MostBytes) throw TooLarge(path);
            content.Write(block);
        }
        return Decode(path, content.GetBuffer().AsSpan(0, (int)content.Length));
    }

    public static SourceText Decode(string name, ReadOnlySpan<byte> bytes) => new(name, TextEncoding.Decode(bytes));

    /// <summary>The line that holds an offset, counted from 1.</summary>
    public int LineOf(int offset) => Text.AsSpan(0, offset).Count('\n') + 1;

    public InputException Refuse(int offset, string problem, string cure) => new(Position(offset), problem, cure);

    public void Warn(int offset, string message)
    {
        if (warnings.Count < MostWarnings)
            warnings.Add(Printable.Line($"{Position(offset)}: warning: {message}."));
        else if (warnings.Count == MostWarnings)
            warnings.Add(Printable.Line($"{name}: warning: there are more warnings than these."));
    }

    private static string Normalize(string text)
    {
        string withUnixLineEnds = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return Typography.WithoutFence(withUnixLineEnds.TrimEnd(DosEndOfFile));
    }

    private static bool IsBinary(byte[] bytes) => TextEncoding.Decode(bytes).Contains('\0', StringComparison.Ordinal);

    private static InputException TooLarge(string path) =>
        new(path, $"this file is larger than the limit of {Printable.Bytes(MostBytes)}", "Use a smaller game");

    /// <summary>The offset as FILE:LINE:COLUMN, with both numbers counted from 1.</summary>
    private string Position(int offset)
    {
        int column = offset - Text.AsSpan(0, offset).LastIndexOf('\n');
        return $"{name}:{LineOf(offset)}:{column}";
    }
}
