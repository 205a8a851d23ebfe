namespace Cfr.Tests;

/// <summary>The example games and the stored files of each format version.</summary>
internal static class Samples
{
    /// <summary>Heads-up limit hold'em, which can be counted and searched but is far too large to solve.</summary>
    public const string LimitHoldem = """
        limit
        numPlayers = 2
        numRounds = 4
        blind = 10 5
        raiseSize = 10 10 20 20
        firstPlayer = 2 1 1 1
        maxRaises = 3 4 4 4
        numSuits = 4
        numRanks = 13
        numHoleCards = 2
        numBoardCards = 0 3 1 1
        """;

    /// <summary>The checkout that the tests were built in.</summary>
    public static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    public static string GamePath(string name) => Path.Combine(AppContext.BaseDirectory, "games", name);

    public static string GameText(string name) => File.ReadAllText(GamePath(name));

    public static Game Game(string name) => GameFile.Load(GamePath(name));

    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    private static string FindRepository(DirectoryInfo folder)
    {
        while (!File.Exists(Path.Combine(folder.FullName, "Cfr.slnx")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
