using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Benchmarks;

/// <summary>Another program, given as a command line in which {} stands for the game's file. Its last line of output is JSON.</summary>
internal static class Peer
{
    public static JsonNode Run(string command, string game) =>
        Run([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Replace("{}", game, StringComparison.Ordinal))]);

    public static JsonNode Run(string[] words)
    {
        using Process process = Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? JsonNode.Parse(output.TrimEnd().Split('\n')[^1])!
            : throw new InvalidOperationException($"{words[0]} ended with status {process.ExitCode}.");
    }
}
