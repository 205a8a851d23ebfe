using System.Text;
using System.Text.Unicode;
using Cfr.Engine;

namespace Cfr.Games.Text;

/// <summary>A file's text with every line end as \n, which turns offsets into places and collects warnings.</summary>
internal sealed class SourceText(string name, string text)
{
    /// <summary>A .NET string holds a little more than this many characters.</summary>
    public const int MostBytes = 1_000_000_000;

    private const int MostWarnings = 20;

    private readonly List<string> warnings = [];

    public string Name => name;

    public string Text { get; } = text.Contains('\r', StringComparison.Ordinal)
        ? text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')
        : text;

    public IReadOnlyList<string> Warnings => warnings;

    public static SourceText Read(string path)
    {
        using FileStream file = Files.OpenRead(path);
        long length = file.CanSeek ? file.Length : 0;
        if (length > MostBytes) throw new InputException(path, $"this file is larger than the limit of {Printable.Bytes(MostBytes)}", "Use a smaller game");
        using var content = new MemoryStream((int)length);
        file.CopyTo(content);
        return Decode(path, content.GetBuffer().AsSpan(0, (int)content.Length));
    }

    /// <summary>Takes UTF-8, UTF-16 and, for bytes that are not UTF-8, Windows-1252.</summary>
    public static SourceText Decode(string name, ReadOnlySpan<byte> bytes) => new(name, bytes switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => Encoding.UTF8.GetString(rest),
        [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes),
    });

    public int LineOf(int offset) => Text.AsSpan(0, offset).Count('\n') + 1;

    public InputException Refuse(int offset, string problem, string cure) => new(Place(offset), problem, cure);

    public void Warn(int offset, string message)
    {
        if (warnings.Count < MostWarnings) warnings.Add(Printable.Line($"{Place(offset)}: warning: {message}."));
        else if (warnings.Count == MostWarnings) warnings.Add(Printable.Line($"{name}: warning: there are more warnings than these."));
    }

    private string Place(int offset) => $"{name}:{LineOf(offset)}:{offset - Text.AsSpan(0, offset).LastIndexOf('\n')}";
}
