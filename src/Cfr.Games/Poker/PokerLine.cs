using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>A decision, and the cards that each round has dealt on the way to it.</summary>
internal sealed partial record PokerLine(BetNode Node, ulong[] Dealt)
{
    /// <summary>Follows actions and cards from the root.</summary>
    /// <param name="tree">The betting.</param>
    /// <param name="dealing">The cards.</param>
    /// <param name="text">Words such as <c>x b120 c 7s</c>.</param>
    /// <param name="anyCard">Whether | may stand for a deal, which is then 0.</param>
    /// <param name="refuse">Makes the error from an offset in the text, the problem and the cure.</param>
    public static PokerLine Parse(BettingTree tree, Dealing dealing, string text, bool anyCard, Func<int, string, string, InputException> refuse)
    {
        BetNode node = tree.Root;
        ulong[] dealt = new ulong[dealing.BoardCards.Length];
        ulong left = dealing.Deck;
        void PassFullDeals()
        {
            while (node.Kind == NodeKind.Deal && CardSet.Count(dealt[node.Round]) == dealing.BoardCards[node.Round]) node = node.Children[0];
        }
        foreach (Match word in Word().Matches(Typography.Plain(text)))
        {
            string quoted = Printable.Quote(word.Value);
            if (node.EndsTheBetting) throw refuse(word.Index, $"the betting is over before {quoted}", "Shorten the line");
            if (node.Kind == NodeKind.Decision)
            {
                node = node.Child(word.Value) ?? throw refuse(word.Index, $"{quoted} is not an action there", node.Suggest(word.Value));
            }
            else if (anyCard && word.Value == "|" && dealt[node.Round] == 0)
            {
                node = node.Children[0];
            }
            else
            {
                foreach ((ulong card, _, _) in CardText.Read(word.Value).DefaultIfEmpty())
                {
                    if (card == 0) throw refuse(word.Index, $"a card is dealt here, and {quoted} is none", $"Name one, such as {Example(left)}{(anyCard ? ", or write | for any" : "")}");
                    if ((card & left) == 0) throw refuse(word.Index, $"{CardSet.Name(card)} is not in the deck at that point", $"Name a card that is left, such as {Example(left)}");
                    (dealt[node.Round], left) = (dealt[node.Round] | card, left ^ card);
                }
                if (CardSet.Count(dealt[node.Round]) > dealing.BoardCards[node.Round])
                    throw refuse(word.Index, $"this round deals {Printable.Count(dealing.BoardCards[node.Round], "card")}", "Put the round's actions before any more");
            }
            PassFullDeals();
        }
        return node.EndsTheBetting ? throw refuse(text.Length, "nobody is to act at the end of this line", "Leave out its last action")
            : node.Kind == NodeKind.Deal ? throw refuse(text.Length, "a card is dealt at the end of this line", $"Add one, such as {Example(left)}{(anyCard ? ", or | for any" : "")}")
            : new PokerLine(node, dealt[..(node.Round + 1)]);
    }

    /// <summary>The actions and dealt cards, separated by spaces.</summary>
    public override string ToString() =>
        string.Join(' ', Node.Path().Skip(1).Select(step => step.Move ?? CardSet.Name(Dealt[step.Parent!.Round])).Where(word => word.Length > 0));

    private static string Example(ulong left) => CardSet.Name(left & (~left + 1));

    [GeneratedRegex(@"\||[^\s,|]+")]
    private static partial Regex Word();
}
