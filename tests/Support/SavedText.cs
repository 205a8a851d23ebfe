using System.Text;
using System.Text.RegularExpressions;

namespace Cfr.Tests;

/// <summary>The ways in which editors, Windows, word processors and chat programs save a text again.</summary>
internal static class SavedText
{
    public static Dictionary<string, Func<string, byte[]>> Ways { get; } = new()
    {
        ["UTF-8 with a mark"] = text => Utf8("\ufeff" + text),
        ["two marks"] = text => Utf8("\ufeff\ufeff" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\ufeff" + text.ReplaceLineEndings("\r\n")),
        ["UTF-16 without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["old Mac line ends"] = text => Utf8(text.ReplaceLineEndings("\r")),
        ["DOS end of file"] = text => Utf8(text.ReplaceLineEndings("\r\n") + "\u001a"),
        ["code fence"] = text => Utf8($"\n```text\n{text.TrimEnd()}\n```\n"),
        ["no-break spaces"] = text => Utf8(text.Replace(' ', '\u00a0')),
        ["minus signs"] = text => Utf8(text.Replace('-', '−')),
        ["word processor"] = text => Utf8(WithTypographicQuotes(text)),
        ["word processor in Windows-1252"] = text =>
            CodePagesEncodingProvider.Instance
                .GetEncoding(1252)
                .GetBytes(WithTypographicQuotes(text).Replace('-', '–')),
    };

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string WithTypographicQuotes(string text) => Regex.Replace(text, "\"([^\"]*)\"", "“$1”");
}
