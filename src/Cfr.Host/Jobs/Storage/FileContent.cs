using System.Security.Cryptography;
using Cfr.Common;

namespace Cfr.Host.Jobs;

/// <summary>Compares and copies whole files.</summary>
internal static class FileContent
{
    /// <summary>Whether two files have the same bytes.</summary>
    public static bool AreEqual(string first, string second) => Hash(first).AsSpan().SequenceEqual(Hash(second));

    /// <summary>The copy appears whole or not at all, even after a crash.</summary>
    public static void Copy(string from, string to)
    {
        using FileStream source = InputFile.Open(from);
        OutputFile.Write(to, source.CopyTo);
    }

    private static byte[] Hash(string path)
    {
        using FileStream file = InputFile.Open(path);
        return SHA256.HashData(file);
    }
}
