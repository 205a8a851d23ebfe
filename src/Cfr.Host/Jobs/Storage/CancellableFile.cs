namespace Cfr.Host.Jobs;

/// <summary>An existing file, opened for writing, whose writes throw once its client has hung up.</summary>
internal sealed class CancellableFile(string path, CancellationToken cancellation)
    : FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete)
{
    /// <summary>In a class that derives from <see cref="FileStream"/>, writes of spans come here too.</summary>
    public override void Write(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        base.Write(buffer, offset, count);
    }
}
