using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>A poker node as text for people.</summary>
internal static class NodeText
{
    /// <summary>A row for each hand that gets to the node.</summary>
    public static IEnumerable<string> Table(PokerNode node)
    {
        IEnumerable<string> actionHeadings = node.Actions.Select(action => $"{action}: share, value");
        string[] headings = ["Hand", "Reach", "Equity", "Value", .. actionHeadings];
        IEnumerable<string[]> rows = node.Hands.Where(hand => hand.Reach > 0).Select(Row);
        return Columns.Align([headings, .. rows]);
    }

    /// <summary>Two lines: the situation, and the means over the range.</summary>
    public static IEnumerable<string> Summary(Game game, PokerNode node)
    {
        string line = node.Line.ToString();
        string when = line.Length > 0 ? $"after {line}" : "first";
        string board = node.Board.Length > 0 ? $"board {node.Board}, " : "";
        yield return $"{game.Players[node.Player - 1]} to act {when}: {board}pot {node.Pot:0.##} {game.Unit}";

        IEnumerable<string> shares = node.Actions.Select((action, i) => $"{action} {Percent(node.Probabilities?[i])}");
        yield return $"Equity {Percent(node.Equity)}, value {Amount(node.Value)}; {string.Join(", ", shares)}";
    }

    private static string[] Row(PokerHand hand)
    {
        List<string> cells = [hand.Cards, $"{hand.Reach:0.000}", Percent(hand.Equity), Amount(hand.Value)];
        for (int action = 0; action < hand.Probabilities.Count; action++)
            cells.Add($"{Percent(hand.Probabilities[action]),6} {Amount(hand.ActionValues?[action])}");
        return [.. cells];
    }

    private static string Percent(double? share) => share is { } known ? $"{100 * known:0.0}%" : "-";

    private static string Amount(double? value) => value is { } known ? $"{known:0.00}" : "-";
}
