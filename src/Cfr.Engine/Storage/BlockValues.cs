using System.Runtime.InteropServices;
using System.Text;

namespace Cfr.Engine.Storage;

/// <summary>Single numbers and texts among a checkpoint's tables.</summary>
internal static class BlockValues
{
    private const int LongestText = 1 << 28;

    public static void Write<T>(this BlockWriter tables, T value)
        where T : unmanaged => tables.Transfer(MemoryMarshal.AsBytes(new Span<T>(ref value)));

    public static T Read<T>(this BlockReader tables)
        where T : unmanaged
    {
        T value = default;
        tables.Transfer(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    /// <summary>Writes the length, and then the bytes of UTF-8.</summary>
    public static void WriteText(this BlockWriter tables, Span<byte> text)
    {
        tables.Write(text.Length);
        tables.Transfer(text);
    }

    public static string ReadText(this BlockReader tables)
    {
        int length = tables.Read<int>();
        if (length is < 0 or > LongestText) throw tables.Damaged("a name has an impossible length");
        byte[] text = new byte[length];
        tables.Transfer(text);
        return Encoding.UTF8.GetString(text);
    }
}
