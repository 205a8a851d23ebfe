using System.Text;
using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>A poker node, for people.</summary>
internal static class NodeText
{
    private const int CellWidth = 6;
    private const string Reset = "\u001b[0m";

    // From the 256-colour palette: blue folds, green checks and calls, and bets that darken with their size.
    private const int Fold = 75, Passive = 78, Absent = 236;
    private static readonly int[] Bets = [223, 216, 209, 203, 167, 161, 125];

    public static IEnumerable<string> Table(NodeReport node)
    {
        string[] actions = node.Line.Node.Actions;
        IEnumerable<string[]> hands = node.Hands.Where(hand => hand.Reach > 0).Select(hand => (string[])
        [
            CardSet.Name(hand.Cards), $"{hand.Reach:0.000}", Percent(hand.Equity), Chips(hand.Value),
            .. actions.Select((_, i) => $"{Percent(hand.Probabilities[i]),6} {Chips(hand.ActionValues?[i])}"),
        ]);
        return Columns.Align([["Hand", "Reach", "Equity", "Value", .. actions.Select(action => $"{action}: share, value")], .. hands]);
    }

    public static IEnumerable<string> Summary(NodeReport node)
    {
        string line = node.Line.ToString(), board = node.BoardName.Length > 0 ? $"board {node.BoardName}, " : "";
        yield return $"{node.Game.Players[node.Line.Node.Player]} to act {(line.Length > 0 ? $"after {line}" : "first")}: {board}pot {node.Pot:0.##} {node.Game.Unit}";
        yield return $"Equity {Percent(node.Mean(hand => hand.Equity))}, value {Chips(node.Mean(hand => hand.Value))}; "
            + string.Join(", ", node.Line.Node.Actions.Select((action, i) => $"{action} {Percent(node.Mean(hand => hand.Probabilities[i]))}"));
    }

    /// <summary>The 13×13 grid with suited hands above the diagonal, each cell divided among the actions. It holds no user's text.</summary>
    public static IEnumerable<string> Grid(NodeReport node)
    {
        string[] actions = node.Line.Node.Actions;
        int firstBet = Array.FindLastIndex(actions, action => action is "x" or "c") + 1;
        int[] colours = [.. actions.Select((action, i) => action == "f" ? Fold : i < firstBet ? Passive : Bets[(i - firstBet + 1) * Bets.Length / (actions.Length - firstBet + 1)])];
        ILookup<string, HandReport> classes = node.Hands.ToLookup(hand => CardSet.Name(hand.Cards) is var name && name[0] == name[2]
            ? $"{name[0]}{name[2]}"
            : $"{name[0]}{name[2]}{(name[1] == name[3] ? 's' : 'o')}");
        for (int row = 12; row >= 0; row--)
        {
            var text = new StringBuilder();
            for (int column = 12; column >= 0; column--)
            {
                string name = $"{CardSet.Ranks[Math.Max(row, column)]}{CardSet.Ranks[Math.Min(row, column)]}{(row == column ? "" : row > column ? "s" : "o")}";
                AppendCell(text, name, classes[name], colours);
            }
            yield return text.Append(Reset).ToString();
        }
        yield return string.Join(' ', actions.Select((action, i) => $"{Paint(colours[i])} {action} {Reset}"));
    }

    private static void AppendCell(StringBuilder text, string name, IEnumerable<HandReport> hands, int[] colours)
    {
        double total = hands.Sum(hand => hand.Reach), covered = 0;
        for (int place = 0, action = colours.Length; place < CellWidth; place++)
        {
            // The largest bet is leftmost, as in other solvers.
            while (action > 0 && covered < total * (place + 0.5) / CellWidth) covered += Weight(hands, --action);
            text.Append(total >= 0.001 ? Paint(colours[action]) : Paint(Absent)).Append(name.PadRight(CellWidth)[place]);
        }
    }

    private static double Weight(IEnumerable<HandReport> hands, int action) => hands.Sum(hand => hand.Reach * hand.Probabilities[action]);

    private static string Paint(int colour) => $"\u001b[38;5;{(colour == Absent ? 243 : 16)};48;5;{colour}m";

    private static string Percent(double? share) => share is { } known ? $"{100 * known:0.0}%" : "-";

    private static string Chips(double? value) => value is { } known ? $"{known:0.00}" : "-";
}
