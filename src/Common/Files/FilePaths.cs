using System.Text.RegularExpressions;

namespace Cfr.Common;

/// <summary>What a path stands for.</summary>
internal static partial class FilePaths
{
    /// <summary>
    /// The file that a path finally names, so that a symbolic link is written through and not replaced.
    /// </summary>
    public static string Target(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>Whether the path is like /dev/stdout, NUL or a named pipe, which must never be renamed over.</summary>
    public static bool IsDevice(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            // The full path would not do: Windows 10 turns nul.toml, which was meant as a file, into a device's.
            return path.Replace('/', '\\').StartsWith(@"\\.\", StringComparison.Ordinal)
                || WindowsDevice().IsMatch(Path.GetFileName(path).TrimEnd(':'));
        }
        string full = Path.GetFullPath(path);
        return Path.GetDirectoryName(full) is "/dev" or "/dev/fd" or "/proc/self/fd"
            || FileStatus.Of(full) is { Kind: FileKind.Special };
    }

    /// <summary>Whether Windows takes a name for a device, as nul.toml, or drops its end, as of "dot.".</summary>
    public static bool IsReservedOnWindows(string name) =>
        name is [.., '.' or ' '] || WindowsDevice().IsMatch(name.Split('.')[0].TrimEnd());

    /// <summary>Whether two paths are one file or folder, or will be once it is written.</summary>
    public static bool AreOneFile(string first, string second)
    {
        FileIdentity? firstFile = FileStatus.Of(first)?.Identity;
        FileIdentity? secondFile = FileStatus.Of(second)?.Identity;
        if (firstFile is not null || secondFile is not null) return firstFile == secondFile;

        string firstTarget = Target(first);
        string secondTarget = Target(second);
        if (firstTarget == secondTarget) return true;
        return Path.GetDirectoryName(firstTarget) is { } firstFolder
            && Path.GetDirectoryName(secondTarget) is { } secondFolder
            && AreOneFile(firstFolder, secondFolder)
            && AreOneName(firstFolder, Path.GetFileName(firstTarget), Path.GetFileName(secondTarget));
    }

    /// <summary>
    /// Asks the folder itself, since any system can mount one that ignores letter case or accents' forms.
    /// </summary>
    private static bool AreOneName(string folder, string first, string second)
    {
        if (first == second) return true;
        bool mayBeAlike = first.Equals(second, StringComparison.OrdinalIgnoreCase)
            || !System.Text.Ascii.IsValid(first + second);
        if (!mayBeAlike) return false;

        string prefix = Path.Combine(folder, $".{Guid.NewGuid().ToString()[..8]}");
        bool alike = false;
        DiskError.Try(() =>
        {
            using FileStream probe = File.Create(prefix + first, bufferSize: 1, FileOptions.DeleteOnClose);
            alike = File.Exists(prefix + second);
        });
        return alike;
    }

    [GeneratedRegex(@"\A(?:CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(?:COM|LPT)[1-9¹²³])\z", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
