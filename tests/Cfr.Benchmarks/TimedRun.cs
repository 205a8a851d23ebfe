using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Benchmarks;

/// <summary>A process that has ended: its last line of output, its time from start to end, and its memory.</summary>
internal sealed record TimedRun(JsonNode Output, double Seconds, long PeakBytes)
{
    // The peak cannot be read once a process has ended, so it is read this often until then.
    private static readonly TimeSpan PeakInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Runs a command line whose last line of output is JSON.</summary>
    public static TimedRun Of(string[] words)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true };
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        long peakBytes = 0;
        while (!process.WaitForExit(PeakInterval))
            peakBytes = Math.Max(peakBytes, PeakSoFar(process));
        double seconds = clock.Elapsed.TotalSeconds;

        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{words[0]} ended with status {process.ExitCode}.");
        string lastLine = output.Result.TrimEnd().Split('\n')[^1];
        return new TimedRun(JsonNode.Parse(lastLine)!, seconds, peakBytes);
    }

    /// <summary>It is 0 if the process has just ended.</summary>
    private static long PeakSoFar(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
