using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>Makes the report of one profile on one line.</summary>
internal static class Aggregator
{
    /// <summary>Refuses a line that has no such rows. It needs no profile.</summary>
    public static void RequireRows(PokerLine line, AggregateBy by)
    {
        string place = $"line {Printable.Quote(line.ToString())}";
        if (!Enum.IsDefined(by))
            throw new InputException("by", $"there is no report by {by}", "Give flop, card or hand");
        if (line.Game.Players.Count != 2)
            throw new InputException(line.Game.Source, "a report needs a game of two players", "Show a node instead");
        if (by == AggregateBy.Card && (line.CardsToDeal != 1 || line.FlopsToCome is not null))
        {
            throw new InputException(
                place,
                "a report by card needs a line after which one card comes, and then a decision",
                "Give a line that ends a street with chips behind, such as \"x x\"");
        }
        if (by == AggregateBy.Hand && line.Kind != PokerLineKind.Decision)
            throw new InputException(place, "a report by hand needs a player to act", "End the line at a decision");

        Dealing dealing = line.Game.Dealing;
        if (by == AggregateBy.Hand && !HandClassifier.Applies(dealing.HoleCards, dealing.Board | line.End.DealtCards))
            throw new InputException(place, "only hold'em hands on a board have classes", "Show the node instead");
    }

    public static AggregateReport Of(IPokerProfile profile, PokerLine line, AggregateBy by)
    {
        if (by == AggregateBy.Card) return OfCards(profile, line);
        if (by == AggregateBy.Flop && line.IsAboutToDealFlop) return OfFlops(profile, line);

        PokerNode node = NodeReader.Read(profile, line, iterations: 0);
        var total = AggregateRow.Of("", node);
        AggregateRow[] rows = by == AggregateBy.Hand ? ByClass(node, total) : [new(total) { Name = FlopOf(line) }];
        return ReportOn(line, by, node, rows, total);
    }

    /// <summary>The report by card, from the summaries that a flop's solution file stores.</summary>
    public static AggregateReport OfTurns(TurnSummary[] summaries, PokerLine line)
    {
        static double? Known(double figure) => double.IsFinite(figure) ? figure : null;
        AggregateRow RowOf(string card, TurnSummary summary) => new()
        {
            Name = card,
            Reached = Known(summary.Reached) ?? 0,
            Equities = [Known(summary.Equity), Known(1 - summary.Equity)],
            Values = Array.ConvertAll(summary.Values, Known),
            Frequencies = Array.ConvertAll(summary.Frequencies, Known),
            PotsLessCall = [line.PotToRealize(0), line.PotToRealize(1)],
            Weight = Known(summary.PairWeight) ?? 0,
        };

        AggregateRow[] rows = [.. line.Deck.Zip(summaries, RowOf).Reverse()];
        string[] actions = line.End.Node.Children[0].Actions;
        var total = AggregateRow.Mean("", rows);
        return new AggregateReport(line.ToString(), AggregateBy.Card, line.Game.Players, actions, rows, total)
        {
            Board = line.Board,
        };
    }

    /// <summary>The report on the first decision after each card that can come, from the highest down.</summary>
    private static AggregateReport OfCards(IPokerProfile profile, PokerLine line)
    {
        string[] cards = [.. line.Deck.Reverse()];
        PokerNode[] nodes = Array.ConvertAll(cards, card => NodeReader.Read(profile, line.After(card), iterations: 0));
        AggregateRow[] rows = [.. cards.Zip(nodes, AggregateRow.Of)];
        return ReportOn(line, AggregateBy.Card, nodes[0], rows, AggregateRow.Mean("", rows));
    }

    private static AggregateReport ReportOn(
        PokerLine line, AggregateBy by, PokerNode first, AggregateRow[] rows, AggregateRow total) =>
        new(line.ToString(), by, line.Game.Players, first.Actions, rows, total)
        {
            IsResolved = first.IsResolved,
            Board = line.Board,
        };

    /// <summary>The report on the first decision after each flop of a spot that starts before the flop.</summary>
    private static AggregateReport OfFlops(IPokerProfile profile, PokerLine line)
    {
        (StudyFlop, AggregateReport) OnFlop(WeightedFlop dealt)
        {
            var flop = new StudyFlop(CardSet.Name(dealt.Cards), dealt.Cards, dealt.Weight);
            return (flop, Of(profile, line.After(flop.Name), AggregateBy.Flop));
        }

        IEnumerable<WeightedFlop> flops = line.FlopsToCome!.Distinct(SuitIsomorphism.SymmetriesOf(line.Game));
        return AggregateReport.OfFlops([.. flops.Select(OnFlop)], line.ToString());
    }

    /// <summary>The board with which the game starts, or else the flop that the line deals.</summary>
    private static string FlopOf(PokerLine line)
    {
        if (line.Game.Dealing.Flops is null) return line.Game.BoardName;
        return line.End.DealtCards == 0 ? "preflop" : CardSet.Name(line.End.Dealt[FlopDeals.Round]);
    }

    private static AggregateRow[] ByClass(PokerNode node, AggregateRow total)
    {
        ILookup<string?, PokerHand> byClass = node.Hands.ToLookup(hand => hand.Made);
        double? sumOfValues = node.Line.Game.HasConstantSum ? total.Values[0] + total.Values[1] : null;
        double?[] InPlayersOrder(double? own, double? other) => node.Player == 1 ? [own, other] : [other, own];

        AggregateRow RowOf(string made)
        {
            PokerHand[] hands = [.. byClass[made]];
            double? equity = PokerRange.Mean(hands, hand => hand.Equity);
            double? value = PokerRange.Mean(hands, hand => hand.Value);
            double[]? frequencies = PokerRange.MeanProbabilities(hands, node.Actions.Count);
            return new AggregateRow(total)
            {
                Name = made,
                Reached = total.Reached * hands.Sum(hand => hand.Frequency),
                Equities = InPlayersOrder(equity, 1 - equity),
                Values = InPlayersOrder(value, sumOfValues - value),
                Frequencies = [.. node.Actions.Select((_, action) => frequencies?[action])],
            };
        }
        return [.. HandClassifier.MadeClasses(node.Line.Game.Dealing.Rules).Select(RowOf)];
    }
}
