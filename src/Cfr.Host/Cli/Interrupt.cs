using System.Runtime.InteropServices;

namespace Cfr.Host.Cli;

/// <summary>
/// Turns Ctrl-C, a termination signal or the closing of the terminal into a request to stop and save. Dispose it once
/// the work is saved. A second Ctrl-C or termination signal ends the process at once.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly TaskCompletionSource saved = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupt()
        : this(PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP)
    {
    }

    public Interrupt(params PosixSignal[] signals) =>
        registrations = [.. signals.Select(signal => PosixSignalRegistration.Create(signal, Stop))];

    public CancellationToken Token => source.Token;

    /// <summary>
    /// Makes a write past the limit on a file's size fail, where by default it would end the process.
    /// </summary>
    public static IDisposable? SurviveFileSizeLimit()
    {
        const PosixSignal FileTooLarge = (PosixSignal)25;
        return OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
    }

    /// <summary>The token's source has no timer to free, and a signal may still be using it.</summary>
    public void Dispose()
    {
        saved.TrySetResult();
        foreach (PosixSignalRegistration registration in registrations) registration.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        // A closing terminal and its shell each send a hang-up, so a second one does not end the process.
        bool isHangUp = signal.Signal == PosixSignal.SIGHUP;
        signal.Cancel = isHangUp || !source.IsCancellationRequested;
        source.Cancel();

        // When the console closes or the system shuts down, Windows ends the process as soon as this handler returns.
        if (OperatingSystem.IsWindows() && signal.Signal != PosixSignal.SIGINT) saved.Task.Wait();
    }
}
