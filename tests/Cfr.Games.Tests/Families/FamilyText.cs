using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Games.Families;

namespace Cfr.Games.Tests;

/// <summary>Benchmark games from a family's name and its keys, which are given on one line with commas.</summary>
internal static class FamilyText
{
    public static Game Read(string family, string keys) => GameFile.Parse(TextOf(family, keys), "f.toml");

    /// <summary>The first state, from which a game can be played however large it is.</summary>
    public static IGameState Start(string family, string keys)
    {
        Match board = Regex.Match(keys, @"^rows = (?<rows>\d+), columns = (?<columns>\d+)$");
        if (family != "dark-hex" || !board.Success) return Read(family, keys).Start;

        // Reading walks the whole game if it may be small enough to list, which takes many seconds for eight cells.
        int Side(string key) => int.Parse(board.Groups[key].Value, CultureInfo.InvariantCulture);
        return PhantomGame.Start(new DarkHex(Side("rows"), Side("columns")));
    }

    private static string TextOf(string family, string keys) =>
        $"game = \"{family}\"\n{keys.Replace(", ", "\n", StringComparison.Ordinal)}";
}
