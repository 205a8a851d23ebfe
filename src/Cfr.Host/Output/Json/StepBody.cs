using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>A node of a betting tree as JSON: those fields of a <see cref="NodeBody"/> that need no solve.</summary>
internal sealed record StepBody(
    string Line,
    string Kind,
    int Player,
    double Pot,
    double? Stack,
    IReadOnlyList<string> Actions,
    IReadOnlyList<double?> PotShares)
{
    private const string AnyCards = "|";

    /// <summary>The first node, and the one after each word of a line that has | for its deals.</summary>
    /// <exception cref="InputException">The tree has no such line.</exception>
    public static IReadOnlyList<StepBody> Along(PokerTree tree, string line)
    {
        PokerLine node = tree.FindLine("");
        List<string> words = [];
        List<StepBody> steps = [Of(node, words)];
        foreach (string word in line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (node.Kind == PokerLineKind.Deal)
            {
                node = AfterDeal(node, word);
                words.Add(AnyCards);
            }
            else
            {
                node = node.After(word);
                words.Add(node.ToString().Split(' ')[^1]);
            }
            steps.Add(Of(node, words));
        }
        return steps;
    }

    private static StepBody Of(PokerLine node, List<string> words) => new(
        Line: string.Join(' ', words),
        Kind: Json.Word<PokerLineKind>(node.Kind)!,
        node.Player,
        node.Pot,
        node.Stack,
        node.Actions,
        node.PotShares);

    /// <summary>The betting is the same on all cards, so any will do.</summary>
    private static PokerLine AfterDeal(PokerLine node, string word)
    {
        if (word != AnyCards)
            throw new InputException("line", "the tree is one for all cards", "Write | for each deal");
        while (node.Kind == PokerLineKind.Deal) node = node.After(node.Deck[0]);
        return node;
    }
}
