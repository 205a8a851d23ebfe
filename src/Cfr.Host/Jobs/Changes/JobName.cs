using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>The rules for the name of an uploaded game, which becomes a file's name and the job's id.</summary>
internal static class JobName
{
    // Leaves room within a file system's 255 bytes for the name of a draft.
    private const int MostBytes = 200;

    /// <exception cref="InputException">The name cannot be used.</exception>
    public static void Validate(string name)
    {
        InputException Invalid(string cure) => Quantities.Refuse("name", name, cure);

        if (name.Length == 0) throw new InputException("name", "the job has no name", "Add ?name=FILE to the address");
        if (!IsPlainFileName(name)) throw Invalid("Give a file's name, without a path or control characters");
        if (OperatingSystem.IsWindows() && FilePaths.IsReservedOnWindows(name))
            throw Invalid("Give a name that Windows allows: not that of a device, and with no point last");
        if (WatchedFolder.Ignores(name))
            throw Invalid("Give a name that is not that of a hidden, backup or temporary file");
        if (Encoding.UTF8.GetByteCount(name) > MostBytes) throw Invalid($"Give a name of at most {MostBytes} bytes");
    }

    private static bool IsPlainFileName(string name) =>
        name.IndexOfAny(['/', '\\', ':', .. Path.GetInvalidFileNameChars()]) < 0
        && name == Printable.Line(name)
        && name == name.Trim();
}
