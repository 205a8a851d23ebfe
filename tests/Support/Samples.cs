namespace Cfr.Tests;

/// <summary>The example games and the stored files of each format version.</summary>
internal static class Samples
{
    /// <summary>The checkout that the tests were built in.</summary>
    public static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    public static string GamePath(string name) => Path.Combine(AppContext.BaseDirectory, "games", name);

    public static Game Game(string name) => GameFile.Load(GamePath(name));

    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    private static string FindRepository(DirectoryInfo folder)
    {
        while (!File.Exists(Path.Combine(folder.FullName, "Cfr.slnx")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
