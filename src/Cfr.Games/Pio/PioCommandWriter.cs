using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using static System.FormattableString;

namespace Cfr.Games.Pio;

/// <summary>Writes a spot as the commands of a PioSOLVER script.</summary>
internal static class PioCommandWriter
{
    public static string[] Write(SpotGame spot)
    {
        SpotSettings settings = spot.Definition.Settings;
        if (UnsupportedIn(settings) is { } setting)
        {
            string problem = $"this spot has {setting}, which Cfr does not take through PioSOLVER's commands";
            throw new InputException(spot.Source, problem, "Use cfr solve and cfr show for it");
        }

        double largestPot = spot.Amount(settings.Pot + (2 * settings.Stack));
        double rakeCap = settings.RakeCap is { } cap ? (double)cap / settings.ChipsInUnit : largestPot;
        BetNode[] decisions = [.. spot.Tree.Nodes.Where(node => node.Kind == NodeKind.Decision)];
        return
        [
            $"set_range OOP {Weights(spot.Dealing.Ranges[0])}",
            $"set_range IP {Weights(spot.Dealing.Ranges[1])}",
            $"set_board {spot.BoardName}",
            Invariant($"set_eff_stack {spot.Amount(settings.Stack)}"),
            Invariant($"set_pot 0 0 {spot.Amount(settings.Pot)}"),
            Invariant($"set_rake {settings.Rake} {rakeCap}"),
            "clear_lines",
            .. decisions.SelectMany(decision => AddedLines(spot, decision)),
            .. decisions.SelectMany(decision => RemovedLines(spot, decision)),
        ];
    }

    private static string? UnsupportedIn(SpotSettings settings) => settings switch
    {
        { Deck.IsShort: true } => "deck = \"short\"",
        { Preflop: not null } => "blinds",
        { Icm: not null } => "[icm]",
        _ => null,
    };

    private static string Weights(HandRange range)
    {
        double WeightOf(ulong hand)
        {
            int index = Array.BinarySearch(range.Hands, hand);
            return index >= 0 ? range.Weights[index] : 0;
        }
        return string.Join(' ', HoldemHands.All.Select(hand => Invariant($"{WeightOf(hand)}")));
    }

    private static IEnumerable<string> AddedLines(SpotGame spot, BetNode decision) => decision.Children
        .Select(child => child.Spent[decision.Player])
        .Where(total => total > decision.Spent.Max())
        .Select(total => $"add_line {Totals(spot, decision, total)}");

    /// <summary>
    /// A script implies each check, call and fold, so those that the tree lacks must be removed. The reader refuses to
    /// remove a fold, which is better than building another tree.
    /// </summary>
    private static IEnumerable<string> RemovedLines(SpotGame spot, BetNode decision)
    {
        long[] implied = [decision.Spent.Max(), decision.Spent[decision.Player]];
        return implied
            .Except(decision.Children.Select(child => child.Spent[decision.Player]))
            .Select(total => $"remove_line {Totals(spot, decision, total)}");
    }

    /// <summary>The acting player's total after each action up to a decision, and then one more.</summary>
    private static string Totals(SpotGame spot, BetNode decision, long last)
    {
        IEnumerable<long> totals = decision.Path()
            .Where(step => step.Move is not null)
            .Select(step => step.Spent[step.Parent!.Player]);
        return string.Join(' ', totals.Append(last).Select(total => Invariant($"{spot.Amount(total)}")));
    }
}
