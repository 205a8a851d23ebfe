using Cfr.Common;

namespace Cfr.Host.Tests;

/// <summary>A disk that can be made to refuse checkpoints, and the moves of folders.</summary>
internal sealed class FailingDisk : Disk
{
    private const string NoSpace = "No space left on device";

    public bool IsFull { get; set; }

    public bool RefusesMoves { get; set; }

    public override FileStream CreateDraft(string path)
    {
        if (IsFull && path.Contains(".ckpt", StringComparison.Ordinal)) throw new IOException(NoSpace);
        return base.CreateDraft(path);
    }

    public override void RenameFolder(string from, string to)
    {
        if (RefusesMoves) throw new IOException(NoSpace);
        base.RenameFolder(from, to);
    }
}
