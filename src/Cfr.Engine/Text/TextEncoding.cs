using System.Text;
using Cfr.Common;

namespace Cfr.Engine.Text;

/// <summary>Finds the encoding of a user's text file from its first bytes. Every reader shares it.</summary>
internal static class TextEncoding
{
    private const int DetectedBytes = 4;
    private const int BufferBytes = 1 << 16;

    private static readonly Encoding Utf8OrWindows =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WindowsFallback());

    /// <summary>Gives the encoding, and the length of the byte-order mark. What is not UTF-8 is Windows-1252.</summary>
    public static (Encoding Encoding, int MarkLength) Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Utf8OrWindows, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
        [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ => (Utf8OrWindows, 0),
    };

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        (Encoding encoding, int markLength) = Detect(bytes);
        return encoding.GetString(bytes[markLength..]);
    }

    /// <summary>Reads a file that may be larger than memory, from its start.</summary>
    public static StreamReader Open(FileStream file)
    {
        file.Position = 0;
        (Encoding encoding, int markLength) = Detect(InputFile.ReadStart(file, DetectedBytes));
        file.Position = markLength;
        return new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: false, BufferBytes, leaveOpen: true);
    }

    /// <summary>Decodes each byte that is not UTF-8 on its own, so that a stream needs no second pass.</summary>
    private sealed class WindowsFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private readonly Encoding windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            private string characters = "";
            private int taken;

            public override int Remaining => characters.Length - taken;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                characters = windows.GetString(bytesUnknown);
                taken = 0;
                return true;
            }

            public override char GetNextChar()
            {
                if (Remaining == 0) return '\0';
                taken++;
                return characters[taken - 1];
            }

            public override bool MovePrevious()
            {
                if (taken == 0) return false;
                taken--;
                return true;
            }
        }
    }
}
