using System.Security.Cryptography;
using Cfr.Common;

namespace Cfr.Host.Jobs;

internal static class FileContent
{
    /// <summary>Whether two files have the same bytes.</summary>
    public static bool AreEqual(string first, string second) => Hash(first).AsSpan().SequenceEqual(Hash(second));

    private static byte[] Hash(string path)
    {
        using FileStream file = InputFile.Open(path);
        return SHA256.HashData(file);
    }
}
