using System.ComponentModel;
using System.Diagnostics;
using Cfr.Common;

namespace Cfr.Host.Cli;

/// <summary>The graphical desktop of the person who started the program, if there is one.</summary>
internal static class Desktop
{
    /// <summary>
    /// Whether a person at this machine's screen started the program. A remote shell, a service and a script that
    /// reads the output are none.
    /// </summary>
    public static bool StartedThisProcess()
    {
        if (IsSet("SSH_CONNECTION") || !Environment.UserInteractive) return false;
        if (!OperatingSystem.IsLinux()) return !Console.IsOutputRedirected;

        bool hasScreen = IsSet("DISPLAY") || IsSet("WAYLAND_DISPLAY");
        return hasScreen && (!Console.IsOutputRedirected || IsStartedByFileManager());
    }

    /// <summary>Shows a page in the default browser, and tells whether there was a program to do that.</summary>
    public static bool TryOpen(Uri page)
    {
        try
        {
            Process.Start(new ProcessStartInfo(page.AbsoluteUri) { UseShellExecute = true })?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    /// <summary>
    /// Windows closes the console of a double-clicked program when that ends, which would take an error with it.
    /// </summary>
    public static void KeepWindowOpen(Terminal terminal)
    {
        if (!OperatingSystem.IsWindows() || Console.IsInputRedirected) return;
        terminal.Tell("Press Enter to close.");
        Console.ReadLine();
    }

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    /// <summary>A Linux file manager gives a program no terminal, and sends its output to a log, not a pipe.</summary>
    private static bool IsStartedByFileManager()
    {
        bool hasTerminal = DiskError.Try(() => File.OpenHandle("/dev/tty", share: FileShare.ReadWrite).Dispose());
        string output = new FileInfo("/proc/self/fd/1").LinkTarget ?? "";
        return !hasTerminal && !output.StartsWith("pipe:", StringComparison.Ordinal);
    }
}
