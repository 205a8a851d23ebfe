using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Benchmarks;

/// <summary>Another program to time. Its last line of output is JSON.</summary>
internal static class Peer
{
    /// <summary>Runs a command line in which {} stands for the game's file.</summary>
    public static JsonNode Run(string command, string game)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Run(Array.ConvertAll(words, word => word.Replace("{}", game, StringComparison.Ordinal)));
    }

    public static JsonNode Run(string[] words)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{words[0]} ended with status {process.ExitCode}.");
        string lastLine = output.TrimEnd().Split('\n')[^1];
        return JsonNode.Parse(lastLine)!;
    }
}
