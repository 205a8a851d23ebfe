using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Cfr.Common;

/// <summary>The calls of Linux and macOS that .NET does not offer.</summary>
internal static partial class UnixFiles
{
    private const int TypeMask = 0xF000;
    private const int Folder = 0x4000;
    private const int Regular = 0x8000;
    private const int Link = 0xA000;

    /// <summary>Gives null if the file cannot be reached, or the C library is too old to tell.</summary>
    public static FileStatus? Status(string path, bool followLinks)
    {
        try
        {
            if (OperatingSystem.IsLinux()) return LinuxStatus(path, followLinks);
            return OperatingSystem.IsMacOS() ? MacStatus(path, followLinks) : null;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    /// <summary>
    /// Puts a folder's entries on the disk. A folder that may be written but not read is passed over.
    /// </summary>
    public static void SyncFolder(string folder)
    {
        const int ReadOnly = 0;
        int descriptor = Open(folder, ReadOnly);
        if (descriptor < 0) return;
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    private static FileStatus? LinuxStatus(string path, bool followLinks)
    {
        const int CurrentFolder = -100;
        const int NoFollow = 0x100;
        const uint BasicFields = 0x7FF;
        const uint BirthField = 0x800;
        int flags = followLinks ? 0 : NoFollow;
        if (Statx(CurrentFolder, path, flags, BasicFields | BirthField, out LinuxStat stat) != 0) return null;
        return new FileStatus(
            new FileIdentity(stat.Device, stat.Inode),
            stat.Size,
            stat.Written.Total,
            stat.Changed.Total,
            (stat.Fields & BirthField) != 0 ? stat.Created.Total : null,
            KindOf(stat.Mode));
    }

    private static FileStatus? MacStatus(string path, bool followLinks)
    {
        const int CurrentFolder = -2;
        const int NoFollow = 0x20;
        int flags = followLinks ? 0 : NoFollow;
        int failure = RuntimeInformation.ProcessArchitecture == Architecture.X64
            ? IntelMacStatAt(CurrentFolder, path, out MacStat stat, flags)
            : MacStatAt(CurrentFolder, path, out stat, flags);
        if (failure != 0) return null;
        return new FileStatus(
            new FileIdentity(stat.Device, stat.Inode),
            stat.Size,
            stat.Written.Total,
            stat.Changed.Total,
            stat.Created.Total,
            KindOf(stat.Mode));
    }

    private static FileKind KindOf(ushort mode) => (mode & TypeMask) switch
    {
        Folder or Regular => FileKind.Ordinary,
        Link => FileKind.Link,
        _ => FileKind.Special,
    };

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, out LinuxStat stat);

    [LibraryImport("libc", EntryPoint = "fstatat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int MacStatAt(int folder, string path, out MacStat stat, int flags);

    [LibraryImport("libc", EntryPoint = "fstatat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int IntelMacStatAt(int folder, string path, out MacStat stat, int flags);

    /// <summary>
    /// On both systems, 64 bits of seconds and then the nanoseconds, of which the low 32 bits suffice.
    /// </summary>
    private readonly record struct Time(long Seconds, uint Nanoseconds)
    {
        public long Total => (Seconds * 1_000_000_000) + Nanoseconds;
    }

    /// <summary><c>struct statx</c>, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct LinuxStat
    {
        [FieldOffset(0)] public readonly uint Fields;
        [FieldOffset(28)] public readonly ushort Mode;
        [FieldOffset(32)] public readonly ulong Inode;
        [FieldOffset(40)] public readonly long Size;
        [FieldOffset(80)] public readonly Time Created;
        [FieldOffset(96)] public readonly Time Changed;
        [FieldOffset(112)] public readonly Time Written;
        [FieldOffset(136)] public readonly ulong Device;
    }

    /// <summary>Darwin's <c>struct stat</c> with 64-bit inodes.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private readonly struct MacStat
    {
        [FieldOffset(0)] public readonly uint Device;
        [FieldOffset(4)] public readonly ushort Mode;
        [FieldOffset(8)] public readonly ulong Inode;
        [FieldOffset(48)] public readonly Time Written;
        [FieldOffset(64)] public readonly Time Changed;
        [FieldOffset(80)] public readonly Time Created;
        [FieldOffset(96)] public readonly long Size;
    }
}
