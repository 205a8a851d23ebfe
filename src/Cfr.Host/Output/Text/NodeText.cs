using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>A poker node as text for people.</summary>
internal static class NodeText
{
    /// <summary>A row for each hand that gets to the node: of the player to act, or of all if nobody is.</summary>
    public static IEnumerable<string> Table(Game game, PokerNode node)
    {
        var values = new ValueFormat(game);
        if (node.Player > 0) return Table("Hand", node.Actions, node.Hands, values);
        return node.Ranges.SelectMany(
            (range, player) => Table($"Hand of {game.Players[player]}", [], range.Hands, values));
    }

    /// <summary>The situation, the means over each range, the strategy, and what not to trust.</summary>
    public static IEnumerable<string> Summary(Game game, PokerNode node)
    {
        yield return Situation(game, node);
        foreach ((int player, PokerRange range) in node.Ranges.Index())
        {
            string value = new ValueFormat(game).Write(range.Value);
            string worth = game.RequirePoker().IsForPrizes
                ? $"prize equity {value} {game.Unit}"
                : $"value {value}, realizes {Percent(range.Realization)}";
            yield return $"{game.Players[player]}: {range.Combos:0.##} combos, equity {Percent(range.Equity)}, {worth}";
        }
        if (node.Player > 0) yield return string.Join(", ", node.Actions.Select((_, action) => Share(node, action)));
        if (node.IsLocked) yield return "Some hands are locked here.";
        if (node.IsResolved) yield return "This street is not in the file, and was solved again.";
        foreach (string warning in Warnings(node))
            yield return warning;
    }

    /// <summary>What is too rare to trust, in full sentences.</summary>
    public static IEnumerable<string> Warnings(PokerNode node)
    {
        string howOften = node.Reached == 0 ? "never" : "hardly ever";
        if (node is { IsRare: true, Line.Kind: PokerLineKind.Decision or PokerLineKind.Deal })
        {
            yield return $"This node is {howOften} reached, so do not trust its strategy, "
                + "or the values of the action that leads here.";
        }
        else if (node.IsRare)
        {
            yield return $"This end of the hand is {howOften} reached, so do not trust its ranges.";
        }
        else if (node.RareActions.Count > 0)
        {
            yield return $"The play after {string.Join(" and ", node.RareActions)} is hardly ever reached, "
                + "so do not trust the values of taking it.";
        }
    }

    public static string Percent(double? share) => share is { } known ? $"{100 * known:0.0}%" : "-";

    private static string Situation(Game game, PokerNode node)
    {
        string line = node.Line.ToString();
        string what = node.Line.Kind switch
        {
            PokerLineKind.Decision => $"{game.Players[node.Player - 1]} to act",
            PokerLineKind.Deal => node.Line.CardsToDeal > 1 ? $"{node.Line.CardsToDeal} cards come" : "A card comes",
            PokerLineKind.Fold => "The hand ends with a fold",
            _ => "The hand goes to a showdown",
        };
        string when = line.Length > 0 ? $"after {line}" : "first";
        string board = node.Board.Length > 0 ? $"board {node.Board}, " : "";
        string stack = node.Line.Stack is { } behind ? $", stack {behind:0.###}" : "";
        string reached = line.Length > 0 && node.Reached is { } share ? $", reached {100 * share:G3}%" : "";
        return $"{what} {when}: {board}pot {node.Pot:0.###} {game.RequirePoker().ChipUnit}{stack}{reached}";
    }

    private static string Share(PokerNode node, int action)
    {
        string size = node.Line.PotShares[action] is { } share ? $" ({100 * share:0}% pot)" : "";
        return $"{node.Actions[action]}{size} {Percent(node.Probabilities?[action])}";
    }

    private static IEnumerable<string> Table(
        string first, IReadOnlyList<string> actions, IReadOnlyList<PokerHand> hands, ValueFormat values)
    {
        IEnumerable<string> actionHeadings = actions.Select(action => $"{action}: share, value");
        bool hasNotes = hands.Any(hand => hand.Made is not null || hand.IsLocked);
        string[] headings = [first, "Reach", "Equity", "Value", .. actionHeadings, hasNotes ? "Class" : ""];
        return Columns.Align([headings, .. hands.Where(hand => hand.Reach > 0).Select(hand => Row(hand, values))]);
    }

    private static string[] Row(PokerHand hand, ValueFormat values)
    {
        List<string> cells = [hand.Cards, $"{hand.Reach:0.000}", Percent(hand.Equity), values.Write(hand.Value)];
        for (int action = 0; action < hand.Probabilities.Count; action++)
            cells.Add($"{Percent(hand.Probabilities[action]),6} {values.Write(hand.ActionValues?[action])}");
        string?[] notes = [hand.Made, .. hand.Draws, hand.IsLocked ? "locked" : null];
        cells.Add(string.Join(", ", notes.OfType<string>()));
        return [.. cells];
    }
}
