using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Follows the actions and cards of a line, such as <c>x b120 c 7s</c>, through a betting tree.</summary>
internal sealed partial class LineParser(Dealing dealing, string text)
{
    private const string AnyCard = "|";

    /// <summary>Whether | may stand for a deal. The cards of that round are then 0.</summary>
    public bool AllowsAnyCard { get; init; }

    /// <summary>
    /// Makes the refusal from an offset in the text, the problem and the cure. By default, the place that it names
    /// is the line itself and the column.
    /// </summary>
    public Func<int, string, string, InputException> Refuse { get; init; } = (offset, problem, cure) =>
        new InputException($"line {Printable.Quote(text)}, column {offset + 1}", problem, cure);

    /// <summary>Takes an offset and a warning. It is for files, where no answer shows the real actions.</summary>
    public Action<int, string>? Warn { get; init; }

    /// <summary>Follows the text to wherever it ends.</summary>
    public LineEnd Follow(LineEnd start) => Follow(start, Words());

    /// <summary>Follows the text, which must end where a player is to act.</summary>
    public LineEnd FollowToDecision(LineEnd start)
    {
        LineEnd end = Follow(start);
        if (end.Node.EndsTheBetting)
            throw Refuse(text.Length, "nobody is to act at the end of this line", "Leave out its last action");
        if (end.Node.Kind == NodeKind.Deal)
        {
            string orAny = AllowsAnyCard ? ", or | for any" : "";
            string cure = $"Add one, such as {PossibleCards(end.Dealt)}{orAny}";
            throw Refuse(text.Length, "a card is dealt at the end of this line", cure);
        }
        return end;
    }

    /// <summary>Follows all but the last word, which must come at a decision but need not be an action there.</summary>
    public (LineEnd Before, string Action, int Offset) FollowToLastAction(LineEnd start)
    {
        if (Words() is not [.. var earlier, var last])
            throw Refuse(0, "this line is empty", "Give the actions from the start, as in x b150");
        LineEnd before = Follow(start, earlier);
        if (before.Node.Kind == NodeKind.Decision) return (before, last.Value, last.Index);

        // This refuses any word but a card that can come.
        Follow(before, [last]);
        throw Refuse(last.Index, "this line ends with a deal", "End it with an action");
    }

    private Match[] Words() => [.. Word().Matches(Typography.Plain(text)).Cast<Match>()];

    private LineEnd Follow(LineEnd start, Match[] words)
    {
        BetNode node = start.Node;
        ulong[] dealt = new ulong[dealing.BoardCards.Length];
        start.Dealt.CopyTo(dealt, 0);
        foreach (Match word in words)
        {
            node = Step(node, word, dealt);
            node = SkipCompleteDeals(node, dealt);
        }
        return new LineEnd(node, dealt[..(node.Round + 1)]);
    }

    private BetNode Step(BetNode node, Match word, ulong[] dealt)
    {
        if (node.EndsTheBetting)
            throw Refuse(word.Index, $"the betting is over before {Printable.Quote(word.Value)}", "Shorten the line");
        if (node.Kind == NodeKind.Decision) return Act(node, word);
        if (AllowsAnyCard && word.Value == AnyCard && dealt[node.Round] == 0) return node.Children[0];
        Deal(node.Round, word, dealt);
        return node;
    }

    private BetNode Act(BetNode node, Match word)
    {
        if (Warn is not null && PotShare.WarningIfFar(node, word.Value) is { } warning) Warn(word.Index, warning);
        if (node.Child(word.Value) is { } child) return child;
        throw Refuse(word.Index, $"{Printable.Quote(word.Value)} is not an action there", node.Suggest(word.Value));
    }

    /// <summary>Adds a word's cards to those of the round. A round may be dealt in several words.</summary>
    private void Deal(int round, Match word, ulong[] dealt)
    {
        // A word of separators alone has no pieces, and is refused as a piece that is no card is.
        foreach (ulong card in CardText.Read(word.Value).Select(piece => piece.Card).DefaultIfEmpty())
        {
            if (card == 0)
            {
                string orAny = AllowsAnyCard ? ", or write | for any" : "";
                string cure = $"Name one, such as {PossibleCards(dealt)}{orAny}";
                throw Refuse(word.Index, $"a card is dealt here, and {Printable.Quote(word.Value)} is none", cure);
            }
            if ((card & CardsLeft(dealt)) == 0)
            {
                string cure = $"Name a card that is left, such as {PossibleCards(dealt)}";
                throw Refuse(word.Index, $"{CardSet.Name(card)} is not in the deck at that point", cure);
            }
            dealt[round] |= card;
        }
        if (CardSet.Count(dealt[round]) > dealing.BoardCards[round])
        {
            string problem = $"this round deals {Printable.Count(dealing.BoardCards[round], "card")}";
            throw Refuse(word.Index, problem, "Put the round's actions before any more");
        }
        if (dealing.FlopsOf(round) is { } flops) RequireFlop(flops, dealt[round], word);
    }

    private void RequireFlop(FlopDeals flops, ulong cards, Match word)
    {
        if (flops.Cards.Length == 0) return;
        ulong nearest = flops.Nearest(cards);
        if ((cards & ~nearest) == 0) return;
        string cure = $"Name a flop that cfr info lists, in any suits, such as {CardSet.Name(nearest)}";
        throw Refuse(word.Index, $"no flop of this game has {CardSet.Name(cards)}", cure);
    }

    private BetNode SkipCompleteDeals(BetNode node, ulong[] dealt)
    {
        while (node.Kind == NodeKind.Deal && CardSet.Count(dealt[node.Round]) == dealing.BoardCards[node.Round])
            node = node.Children[0];
        return node;
    }

    private ulong CardsLeft(ulong[] dealt) => dealing.Deck & ~CardSet.Union(dealt);

    /// <summary>An example for a cure: the rest of a flop that is dealt, or else the lowest card left.</summary>
    private string PossibleCards(ulong[] dealt)
    {
        if (dealing.Flops is { Cards.Length: > 0 } flops)
        {
            ulong restOfFlop = flops.Nearest(dealt[FlopDeals.Round]) & ~dealt[FlopDeals.Round];
            if (restOfFlop != 0) return CardSet.Name(restOfFlop);
        }

        return CardSet.Name(CardSet.Lowest(CardsLeft(dealt)));
    }

    [GeneratedRegex(@"\||[^\s,|]+")]
    private static partial Regex Word();
}
