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

        int boardCards = CardSet.Count(line.Game.Dealing.Board | line.End.DealtCards);
        if (by == AggregateBy.Hand && (line.Game.Dealing.HoleCards != 2 || boardCards is < 3 or > 5))
            throw new InputException(place, "only hold'em hands on a board have classes", "Show the node instead");
    }

    public static AggregateReport Of(IPokerProfile profile, PokerLine line, AggregateBy by)
    {
        PokerNode Read(PokerLine at) => NodeReader.Read(profile, at, iterations: 0);

        if (by == AggregateBy.Flop && line is { FlopsToCome: { } flops, End.DealtCards: 0 })
            return OfFlops(profile, line, flops);

        string[] cards = by == AggregateBy.Card ? [.. line.Deck.Reverse()] : [""];
        PokerNode[] nodes = Array.ConvertAll(cards, card => Read(line.After(card)));
        AggregateRow[] ofNodes = [.. cards.Zip(nodes, AggregateRow.Of)];
        AggregateRow total = by == AggregateBy.Card ? AggregateRow.Mean("", ofNodes) : ofNodes[0];
        AggregateRow[] rows = by switch
        {
            AggregateBy.Flop => [total with { Name = FlopOf(line) }],
            AggregateBy.Card => ofNodes,
            _ => ByClass(nodes[0], total),
        };
        return new AggregateReport(line.ToString(), by, line.Game.Players, nodes[0].Actions, rows, total)
        {
            IsResolved = nodes[0].IsResolved,
            Board = line.Board,
        };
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
            PairWeight = Known(summary.PairWeight) ?? 0,
        };

        AggregateRow[] rows = [.. line.Deck.Zip(summaries, RowOf).Reverse()];
        string[] actions = line.End.Node.Children[0].Actions;
        var total = AggregateRow.Mean("", rows);
        return new AggregateReport(line.ToString(), AggregateBy.Card, line.Game.Players, actions, rows, total)
        {
            Board = line.Board,
        };
    }

    /// <summary>The report on the first decision after each flop of a spot that starts before the flop.</summary>
    private static AggregateReport OfFlops(IPokerProfile profile, PokerLine line, FlopDeals flops)
    {
        (StudyFlop, AggregateReport) OnFlop(WeightedFlop dealt)
        {
            var flop = new StudyFlop(CardSet.Name(dealt.Cards), dealt.Cards, dealt.Weight);
            return (flop, Of(profile, line.After(flop.Name), AggregateBy.Flop));
        }

        SuitPermutation[] symmetries = SuitIsomorphism.SymmetriesOf(line.Game);
        return AggregateReport.OfFlops([.. flops.Distinct(symmetries).Select(OnFlop)], line.ToString());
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
            return total with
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
