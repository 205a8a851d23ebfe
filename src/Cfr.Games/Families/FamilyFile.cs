using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>The keys of a family's file, and the game that is made from them.</summary>
internal sealed class FamilyFile(SourceText source, TomlTable table, params string[] keys)
{
    private readonly TomlTable table = table.Allow(["game", .. keys]);

    public TomlValue? this[string key] => table[key];

    public int Whole(string key, int fallback, int least, int most) => table[key]?.AsWhole(least, most) ?? fallback;

    /// <summary>A refusal at the first of these keys that the file has.</summary>
    public InputException Refuse(string[] blamed, string problem, string cure) => (blamed.Select(key => table[key]).FirstOrDefault(value => value is not null) ?? table["game"]!).Refuse(problem, cure);

    public Game Define(string title, int players, IGameState start, (double Leaves, double Sets)? size = null) =>
        Define(title, [.. Enumerable.Range(1, players).Select(player => $"Player {player}")], start, size);

    public Game Define(string title, string[] players, IGameState start, (double Leaves, double Sets)? size = null) =>
        new StateGame(source.Name, title, players, start, size, source.Warnings);

    public static double Factorial(int count) => Enumerable.Range(1, count).Aggregate(1.0, (product, factor) => product * factor);
}
