using Cfr.Games.Families;
using Cfr.Games.Text;

namespace Cfr.Games.Tests;

/// <summary>Benchmark games from a family's name and its keys, which are given on one line with commas.</summary>
internal static class FamilyText
{
    public static Game Read(string family, string keys) => GameFile.Parse(TextOf(family, keys), "f.toml");

    /// <summary>The first state, from which a game can be played however large it is.</summary>
    public static IGameState Start(string family, string keys)
    {
        var source = new SourceText("f.toml", TextOf(family, keys));
        var table = TomlTable.Parse(source);
        var file = new FamilyFile(source, table, [.. table.Values.Select(value => value.Key)]);
        int Whole(string key) => table[key]!.AsWhole(least: 0, most: int.MaxValue);
        return family switch
        {
            "goofspiel" => Goofspiel.Start(GoofspielRules.Read(file)),
            "oshi-zumo" => OshiZumo.Start(OshiZumoRules.Read(file)),
            "dark-hex" => PhantomGame.Start(new DarkHex(Whole("rows"), Whole("columns"))),
            "phantom-ttt" => PhantomGame.Start(new PhantomTicTacToe()),
            "liars-dice" => new LiarsDice(new LiarsDiceRules(Whole("faces"), Whole("dice"))),
            "battleship" => Battleship.Start(new BattleshipRules(file)),
            _ => throw new ArgumentOutOfRangeException(nameof(family)),
        };
    }

    private static string TextOf(string family, string keys) =>
        $"game = \"{family}\"\n{keys.Replace(", ", "\n", StringComparison.Ordinal)}";
}
