using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Cfr.Common;

/// <summary>The calls of Windows that .NET does not offer.</summary>
internal static unsafe partial class WindowsFiles
{
    /// <summary>Gives null if the file cannot be reached, or its file system has no file IDs.</summary>
    public static FileStatus? Status(string path, bool followLinks)
    {
        const uint OpenExisting = 3;
        const uint AllowFolders = 0x0200_0000;
        const uint NoFollow = 0x0020_0000;
        const int BasicClass = 0;
        const int IdClass = 18;

        // A handle with no access conflicts with nobody, so watching a file never hinders its editor.
        uint flags = AllowFolders | (followLinks ? 0 : NoFollow);
        uint shareAll = (uint)(FileShare.ReadWrite | FileShare.Delete);
        using SafeFileHandle file =
            CreateFile(Extended(path), access: 0, shareAll, security: 0, OpenExisting, flags, template: 0);
        BasicInformation basic;
        IdInformation id;
        if (file.IsInvalid
            || !GetInformation(file, BasicClass, &basic, sizeof(BasicInformation))
            || !GetInformation(file, IdClass, &id, sizeof(IdInformation))
            || !GetSize(file, out long length))
        {
            return null;
        }
        var identity = new FileIdentity(id.Volume, new UInt128(id.High, id.Low));
        bool isLink = !followLinks && ((FileAttributes)basic.Flags).HasFlag(FileAttributes.ReparsePoint);
        FileKind kind = isLink ? FileKind.Link : FileKind.Ordinary;
        return new FileStatus(identity, length, basic.Written, basic.Changed, basic.Created, kind);
    }

    /// <summary>
    /// Renames over a file, and returns once that is on the disk, since a folder cannot be synced here.
    /// </summary>
    public static void Rename(string from, string to)
    {
        const uint ReplaceExisting = 1;
        const uint WriteThrough = 8;
        if (MoveFile(Extended(from), Extended(to), ReplaceExisting | WriteThrough)) return;
        int result = Marshal.GetHRForLastWin32Error();
        throw new IOException($"{to} cannot be replaced: {Marshal.GetLastPInvokeErrorMessage()}", result);
    }

    /// <summary>The form of a path that may be longer than 260 characters.</summary>
    private static string Extended(string path) => Path.GetFullPath(path) switch
    {
        ['\\', '\\', '?' or '.', '\\', ..] and var extended => extended,
        ['\\', '\\', .. var share] => @"\\?\UNC\" + share,
        var local => @"\\?\" + local,
    };

    [LibraryImport("kernel32", EntryPoint = "CreateFileW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFile(
        string path, uint access, uint share, nint security, uint disposition, uint flags, nint template);

    [LibraryImport("kernel32", EntryPoint = "GetFileInformationByHandleEx")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetInformation(SafeFileHandle file, int kind, void* information, int size);

    [LibraryImport("kernel32", EntryPoint = "GetFileSizeEx")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetSize(SafeFileHandle file, out long size);

    [LibraryImport(
        "kernel32", EntryPoint = "MoveFileExW", StringMarshalling = StringMarshalling.Utf16, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool MoveFile(string from, string to, uint flags);

    /// <summary><c>FILE_BASIC_INFO</c>.</summary>
    private readonly record struct BasicInformation(long Created, long Read, long Written, long Changed, uint Flags);

    /// <summary><c>FILE_ID_INFO</c>.</summary>
    private readonly record struct IdInformation(ulong Volume, ulong Low, ulong High);
}
