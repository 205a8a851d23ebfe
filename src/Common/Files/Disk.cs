namespace Cfr.Common;

/// <summary>
/// The steps by which a file reaches the disk. Tests derive from it, to watch the steps or make them fail.
/// </summary>
internal class Disk
{
    private const int BufferBytes = 1 << 16;

    public static Disk Real { get; } = new();

    /// <summary>Others may open the draft, since the shards of a solve add to one checkpoint.</summary>
    public virtual FileStream CreateDraft(string path) =>
        new(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, BufferBytes);

    public virtual void Rename(string from, string to)
    {
        if (OperatingSystem.IsWindows())
            WindowsFiles.Rename(from, to);
        else
            File.Move(from, to, overwrite: true);
    }

    public virtual void RenameFolder(string from, string to) => Directory.Move(from, to);

    /// <summary>Until its folder is synced, a power cut can undo a rename.</summary>
    public virtual void SyncFolder(string folder)
    {
        if (!OperatingSystem.IsWindows()) UnixFiles.SyncFolder(folder);
    }
}
