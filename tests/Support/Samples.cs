namespace Cfr.Tests;

/// <summary>The example games and the stored files of each format version.</summary>
internal static class Samples
{
    public static string GamePath(string name) => Path.Combine(AppContext.BaseDirectory, "games", name);

    public static Game Game(string name) => GameFile.Load(GamePath(name));

    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);
}
