namespace Cfr.Benchmarks;

/// <summary>Another solver to time beside Cfr.</summary>
internal static class Peer
{
    /// <summary>The words of a command line in which {} stands for the game's file.</summary>
    public static string[] Words(string command, string game)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words, word => word.Replace("{}", game, StringComparison.Ordinal));
    }
}
