using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cfr.Host.Tests;

/// <summary>Lets the processes that tests start receive SIGHUP, even if the tests run under <c>nohup</c>.</summary>
internal static class HangUpSignal
{
    private const int Number = 1;
    private const nint DefaultAction = 0;
    private const nint IgnoreAction = 1;

    /// <summary>Holds the handler, which would be removed if it were garbage collected.</summary>
    public static PosixSignalRegistration Registration { get; private set; }

    /// <summary>
    /// A child process inherits an ignored signal, but not a handler. So if SIGHUP is ignored, this process ignores it
    /// through a handler instead.
    /// </summary>
    [ModuleInitializer]
    public static void RestoreForChildren()
    {
        if (OperatingSystem.IsWindows()) return;
        nint inherited = SetAction(Number, DefaultAction);
        if (inherited != IgnoreAction) return;
        Registration = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => signal.Cancel = true);
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetAction(int signal, nint action);
}
