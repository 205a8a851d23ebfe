using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Text;

namespace Cfr.Games.Text;

/// <summary>A file's text with every line end as \n, which turns offsets into places and collects warnings.</summary>
internal sealed class SourceText(string name, string text)
{
    /// <summary>A .NET string holds a little more than this many characters.</summary>
    public const int MostBytes = 1_000_000_000;

    private const int MostWarnings = 20;
    private const int BytesInRead = 1 << 16;

    private readonly List<string> warnings = [];

    public string Name => name;

    public string Text { get; } = Typography.WithoutFence(WithUnixLineEnds(text));

    public IReadOnlyList<string> Warnings => warnings;

    public static SourceText Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        long length = file.CanSeek ? file.Length : 0;
        if (length > MostBytes) throw TooLarge(path);
        using var content = new MemoryStream((int)length);

        // A device or a pipe tells no length, and may never end.
        for (byte[] part; (part = InputFile.ReadStart(file, BytesInRead)).Length > 0;)
        {
            bool isStartOfStream = length == 0 && content.Length == 0;
            if (isStartOfStream && TextEncoding.Decode(part).Contains('\0', StringComparison.Ordinal))
                throw new InputException(path, "this is not text", "Name a game file");
            if (content.Length + part.Length > MostBytes) throw TooLarge(path);
            content.Write(part);
        }
        return Decode(path, content.GetBuffer().AsSpan(0, (int)content.Length));
    }

    public static SourceText Decode(string name, ReadOnlySpan<byte> bytes) => new(name, TextEncoding.Decode(bytes));

    public int LineOf(int offset) => Text.AsSpan(0, offset).Count('\n') + 1;

    public InputException Refuse(int offset, string problem, string cure) => new(Place(offset), problem, cure);

    public void Warn(int offset, string message)
    {
        if (warnings.Count < MostWarnings) warnings.Add(Printable.Line($"{Place(offset)}: warning: {message}."));
        else if (warnings.Count == MostWarnings) warnings.Add(Printable.Line($"{name}: warning: there are more warnings than these."));
    }

    /// <summary>The old end-of-file mark of DOS goes too.</summary>
    private static string WithUnixLineEnds(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimEnd('\u001a');

    private static InputException TooLarge(string path) =>
        new(path, $"this file is larger than the limit of {Printable.Bytes(MostBytes)}", "Use a smaller game");

    private string Place(int offset) => $"{name}:{LineOf(offset)}:{offset - Text.AsSpan(0, offset).LastIndexOf('\n')}";
}
