using System.Globalization;
using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Trees;

namespace Cfr.Games.Gambit;

/// <summary>Writes any game as an .efg file, in the narrow form that both Gambit and OpenSpiel read.</summary>
internal sealed class EfgWriter(Game game, TextWriter file) : ITreeVisitor
{
    private const int MostLeaves = 20_000_000;

    private readonly Dictionary<(int Player, long Index), string> descriptions = [];
    private readonly HashSet<(int Player, string Name)> names = [];
    private long chances, outcomes;

    public bool WantsLabels => true;

    public static void RequireSmall(Game game)
    {
        if (game.Facts.Leaves <= MostLeaves && game.Facts.PastLimit is null) return;
        throw new InputException(game.Source,
            $"this game is too large to export: it has {game.Facts.PastLimit ?? $"{Printable.Count(game.Facts.Leaves, "leaf node")}, and the limit is {MostLeaves:N0}"}",
            "Export a smaller version of it");
    }

    public static void Write(Game game, Stream stream)
    {
        using var file = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        file.Write($"EFG 2 R {Quote(game.Title)} {{ {string.Join(' ', game.Players.Select(Quote))} }}\n\"\"\n\n");
        game.Walk(new EfgWriter(game, file));
    }

    public void Chance(ReadOnlySpan<double> odds, IReadOnlyList<string>? labels) =>
        file.Write($"c \"\" {++chances} \"\" {{ {string.Join(' ', ExactOdds.Format(odds.ToArray()).Select((text, i) => $"{Quote(labels?[i] ?? "")} {text}"))} }} 0\n");

    public void Decision(int player, long index, int actions)
    {
        if (!descriptions.TryGetValue((player, index), out string? description))
        {
            Infoset infoset = game.Describe(player, index)!;
            string name = Quote(infoset.Name);
            // Gambit refuses two sets of one player with the same name.
            while (name != "\"\"" && !names.Add((player, name))) name = $"{name[..^1]} ({infoset.Number})\"";
            descriptions[(player, index)] = description =
                $"p \"\" {player + 1} {infoset.Number} {name} {{ {string.Join(' ', infoset.Actions.Select(Quote))} }} 0\n";
        }
        file.Write(description);
    }

    public void Terminal(ReadOnlySpan<double> payoffs)
    {
        file.Write($"t \"\" {++outcomes} \"\" {{");
        foreach (double payoff in payoffs)
        {
            file.Write(' ');
            file.Write((payoff + 0.0).ToString(CultureInfo.InvariantCulture).Replace("E+", "E", StringComparison.Ordinal));
        }
        file.Write(" }\n");
    }

    /// <summary>Gambit refuses control characters and stray spaces in a label, and a last backslash would escape the closing quote.</summary>
    private static string Quote(string label)
    {
        string spaced = string.Concat(label.Select(c => char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c));
        string clean = string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return $"\"{clean.Replace("\"", "\\\"", StringComparison.Ordinal)}{(clean.EndsWith('\\') ? "." : "")}\"";
    }
}
