using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>
/// A real <c>cfr serve</c>, for the tests that need a process: to kill it, signal it, limit it or read its metrics.
/// It also suits a job without end, since a process solves at a low priority, and so gives way to other tests.
/// </summary>
internal sealed class WorkerProcess : HttpWorker
{
    private readonly Process process;
    private bool isDisposed;

    /// <summary>An option of the form NAME=value goes into the environment.</summary>
    public WorkerProcess(string folder, params string[] options)
    {
        process = Process.Start(StartInfo(folder, options));
        process.ErrorDataReceived += (_, line) => LogLines.Enqueue(line.Data);
        process.BeginErrorReadLine();
        string announcement = process.StandardOutput.ReadLine();
        if (announcement is null)
        {
            process.WaitForExit();
            throw new InvalidOperationException($"The worker did not start: {Log}");
        }
        Client.BaseAddress = new Uri((string)JsonNode.Parse(announcement)["urls"][0]);
    }

    public void Freeze() => process.Signal("STOP");

    public void Unfreeze() => process.Signal("CONT");

    /// <summary>Sets the bytes that the process may write to one file.</summary>
    public void LimitFileSize(string bytes)
    {
        using var limit = Process.Start(Programs.Require("prlimit"), [$"--pid={process.Id}", $"--fsize={bytes}:"]);
        limit.WaitForExit();
        Assert.Equal(0, limit.ExitCode);
    }

    /// <summary>Sends a signal, and returns the exit status.</summary>
    public int Terminate(string signal = "TERM")
    {
        process.Signal(signal);
        Assert.True(process.WaitForExit(Wait.Timeout), Log);

        // Only a wait without a timeout also waits for the end of the log.
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>Ends the process as kill -9 does.</summary>
    public override void Dispose()
    {
        if (isDisposed) return;
        isDisposed = true;
        process.KillAndDispose();
        Client.Dispose();
    }

    private static ProcessStartInfo StartInfo(string folder, string[] options)
    {
        (string[] flags, Dictionary<string, string> variables) = Split(options);
        string[] urls = flags.Contains("--urls") ? [] : ["--urls", AnyFreePort];
        ProcessStartInfo start = Programs.Cfr(["serve", folder, .. urls, "--json", .. flags]);
        foreach ((string name, string value) in variables) start.Environment[name] = value;

        // The process is too short-lived to gain by compiling its code twice. The solver's loops are optimised at once.
        start.Environment["DOTNET_TC_CallCounting"] = "0";
        return start;
    }
}
