using System.Text;
using Cfr.Common;

namespace Cfr.Host.Cli;

/// <summary>
/// Drops what cannot be written, so that a warning or a progress bar on a closed terminal ends no solve.
/// </summary>
internal sealed class BestEffortWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => DiskError.Try(() => inner.Write(value));

    public override void Write(string? value) => DiskError.Try(() => inner.Write(value));

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Flush() => DiskError.Try(inner.Flush);
}
