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
    private const int BufferSize = 1 << 16;
    private const string EmptyLabel = "\"\"";

    // All nodes of an information set are written as the same line.
    private readonly Dictionary<(int Player, long Index), string> decisionLines = [];
    private readonly HashSet<(int Player, string Label)> usedSetLabels = [];
    private long chanceNodes;
    private long leaves;

    public bool WantsLabels => true;

    /// <summary>Refuses a game that is too large to export.</summary>
    public static void RequireSmall(Game game)
    {
        GameFacts facts = game.Facts;
        if (facts.Leaves <= MostLeaves && facts.ExceededLimit is null) return;

        string size = facts.ExceededLimit
            ?? $"{Printable.Count(facts.Leaves, "leaf node")}, and the limit is {MostLeaves:N0}";
        throw new InputException(
            game.Source, $"this game is too large to export: it has {size}", "Export a smaller version of it");
    }

    public static void Write(Game game, Stream stream)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var file = new StreamWriter(stream, encoding, BufferSize, leaveOpen: true);
        file.Write($"EFG 2 R {Quote(game.Title)} {{ {QuoteAll(game.Players)} }}\n{EmptyLabel}\n\n");
        game.Walk(new EfgWriter(game, file));
    }

    /// <summary>Each chance node is a set of its own.</summary>
    public void Chance(ReadOnlySpan<double> probabilities, IReadOnlyList<string>? labels)
    {
        chanceNodes++;
        string[] fractions = ExactProbabilities.Format(probabilities.ToArray());
        file.Write($"c {EmptyLabel} {chanceNodes} {EmptyLabel} {{");
        for (int branch = 0; branch < fractions.Length; branch++)
            file.Write($" {Quote(labels?[branch] ?? "")} {fractions[branch]}");
        file.Write(" } 0\n");
    }

    public void Decision(int player, long index, int actions)
    {
        if (!decisionLines.TryGetValue((player, index), out string? line))
        {
            Infoset infoset = game.Describe(player, index)!;
            string label = UniqueLabel(infoset);
            line = $"p {EmptyLabel} {player + 1} {infoset.Number} {label} {{ {QuoteAll(infoset.Actions)} }} 0\n";
            decisionLines[(player, index)] = line;
        }
        file.Write(line);
    }

    /// <summary>Each leaf has an outcome of its own.</summary>
    public void Terminal(ReadOnlySpan<double> payoffs)
    {
        leaves++;
        file.Write($"t {EmptyLabel} {leaves} {EmptyLabel} {{");
        foreach (double payoff in payoffs)
        {
            file.Write(' ');
            file.Write(FormatPayoff(payoff));
        }
        file.Write(" }\n");
    }

    private static string FormatPayoff(double payoff)
    {
        double withoutNegativeZero = payoff + 0.0;
        string text = withoutNegativeZero.ToString(CultureInfo.InvariantCulture);
        return text.Replace("E+", "E", StringComparison.Ordinal);
    }

    private static string QuoteAll(IEnumerable<string> labels) => string.Join(' ', labels.Select(Quote));

    private static string Quote(string label)
    {
        // Gambit refuses control characters and stray spaces in a label.
        string spaced = string.Concat(label.Select(c => char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c));
        string singleSpaced = string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        string escaped = singleSpaced.Replace("\"", "\\\"", StringComparison.Ordinal);

        // A last backslash would escape the closing quote.
        return escaped.EndsWith('\\') ? $"\"{escaped}.\"" : $"\"{escaped}\"";
    }

    /// <summary>Gambit refuses two sets of one player with the same name, so a later one adds its number.</summary>
    private string UniqueLabel(Infoset infoset)
    {
        string label = Quote(infoset.Name);
        if (label == EmptyLabel) return label;
        while (!usedSetLabels.Add((infoset.PlayerIndex, label)))
            label = $"{label[..^1]} ({infoset.Number})\"";
        return label;
    }
}
