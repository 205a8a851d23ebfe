using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>A game's size by a formula, so that a game that is too large is refused without a walk.</summary>
/// <param name="Leaves">The number of leaves.</param>
/// <param name="Infosets">The number of sets of all players, or 0 to judge by the leaves alone.</param>
internal readonly record struct EstimatedSize(double Leaves, double Infosets = 0);

/// <summary>The keys of a family's file, and the game that is made from them. Any other key is refused.</summary>
internal sealed class FamilyFile(SourceText source, TomlTable table, params string[] keys)
{
    private readonly TomlTable table = table.Allow(["game", .. keys]);

    public TomlValue? this[string key] => table[key];

    public int Whole(string key, int fallback, int least, int most) => table[key]?.AsWhole(least, most) ?? fallback;

    /// <summary>The word that a key has, as it is spelled here. The first word is the default.</summary>
    public string Choice(string key, params string[] words)
    {
        if (table[key] is not { } value) return words[0];
        if (value.Content is not string text)
            throw value.Refuse($"{key} must be a word in quotes", $"The choices are {string.Join(", ", words)}");

        string typed = text.Trim();
        return Array.Find(words, word => word.Equals(typed, StringComparison.OrdinalIgnoreCase))
            ?? throw value.Refuse($"{key} cannot be {Printable.Quote(typed)}", Spelling.Suggest(typed, words));
    }

    /// <summary>A refusal at the first of these keys that the file has, or else at the family's name.</summary>
    public InputException Refuse(string[] relevantKeys, string problem, string cure)
    {
        string key = Array.Find(relevantKeys, key => table[key] is not null) ?? "game";
        return table[key]!.Refuse(problem, cure);
    }

    public Game Define(string title, int players, IGameState start, EstimatedSize? size = null)
    {
        string[] names = [.. Enumerable.Range(1, players).Select(player => $"Player {player}")];
        return Define(title, names, start, size);
    }

    public Game Define(string title, string[] players, IGameState start, EstimatedSize? size = null)
    {
        (double, double)? counts = size is { } known ? (known.Leaves, known.Infosets) : null;
        return new StateGame(source.Name, title, players, start, counts, source.Warnings);
    }
}
