using Cfr.Engine;

namespace Cfr.Common;

/// <summary>Opens a user's file with a clear refusal, and in a way that lets others replace it meanwhile.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path)) throw new InputException(path, "this is a folder", "Name a file");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (
            error is FileNotFoundException or DirectoryNotFoundException or PathTooLongException or ArgumentException)
        {
            throw new InputException(path, "there is no such file", "Check the name and the folder you are in");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException(path, "this file may not be read", "Check its permissions");
        }
    }

    /// <summary>Reads up to so many bytes from where the file stands.</summary>
    public static byte[] ReadStart(Stream file, int count)
    {
        byte[] start = new byte[count];
        return start[..file.ReadAtLeast(start, count, throwOnEndOfStream: false)];
    }
}
