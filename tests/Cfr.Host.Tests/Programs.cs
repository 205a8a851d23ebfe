using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Cfr.Host.Tests;

/// <summary>Finds, starts and ends the programs that tests run in processes of their own.</summary>
internal static class Programs
{
    public static string CfrAssembly { get; } = Path.Combine(AppContext.BaseDirectory, "cfr.dll");

    /// <summary>
    /// Every process that a test starts inherits this setting. It spares the runtime from mapping each piece of new
    /// code twice, which is a good part of the time of a process that does little but compile.
    /// </summary>
    [ModuleInitializer]
    public static void MakeStartsCheaper() => Environment.SetEnvironmentVariable("DOTNET_EnableWriteXorExecute", "0");

    /// <summary>How to start <c>cfr</c> so that the test can read its output and its errors.</summary>
    public static ProcessStartInfo Cfr(params string[] arguments) =>
        new("dotnet", [CfrAssembly, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };

    /// <summary>
    /// The first of these programs on the PATH. Without any, the test is skipped, which CI counts as a failure.
    /// </summary>
    public static string Require(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        IEnumerable<string> paths = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        string found = paths.FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"This test needs {names[0]} on the PATH.");
        return found;
    }

    /// <summary>Sends a signal by its name, such as TERM.</summary>
    public static void Signal(this Process process, string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    public static void KillAndDispose(this Process process)
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
