namespace Cfr.Games.Tests;

/// <summary>Benchmark games from a family's name and its keys, which are given on one line with commas.</summary>
internal static class FamilyText
{
    public static Game Read(string family, string keys) => GameFile.Parse(TextOf(family, keys), "f.toml");

    /// <summary>The first state, from which a game can be played however large it is.</summary>
    public static IGameState Start(string family, string keys) => Read(family, keys).Start;

    private static string TextOf(string family, string keys) =>
        $"game = \"{family}\"\n{keys.Replace(", ", "\n", StringComparison.Ordinal)}";
}
