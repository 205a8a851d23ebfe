using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Where a line ends: a node of the betting tree, and the cards dealt on the way to it.</summary>
/// <param name="Node">The state of the betting.</param>
/// <param name="Dealt">
/// The cards of each round up to the node's own. At a deal, the last entry holds those that have come so far.
/// </param>
internal sealed record LineEnd(BetNode Node, ulong[] Dealt)
{
    /// <summary>The cards of all rounds together.</summary>
    public ulong DealtCards { get; } = CardSet.Union(Dealt);

    public static LineEnd Start(BettingTree tree) => new(tree.Root, new ulong[tree.Root.Round + 1]);

    /// <summary>The actions and dealt cards, separated by spaces.</summary>
    public override string ToString()
    {
        List<string> words = [];
        foreach (BetNode step in Node.Path())
        {
            if (step.Move is not null) words.Add(step.Move);
            if (step.Kind == NodeKind.Deal && Dealt[step.Round] != 0) words.Add(CardSet.Name(Dealt[step.Round]));
        }
        return string.Join(' ', words);
    }
}
