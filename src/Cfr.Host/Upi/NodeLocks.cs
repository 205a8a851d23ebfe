using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Host.Upi;

/// <summary>The locks of a tree. A client may lock thousands of nodes, so their game is made only on demand.</summary>
internal sealed class NodeLocks(Game spot)
{
    private const string AnyCard = "|";

    private readonly Game spot = spot;

    private readonly Dictionary<string, SpotLock[]> byLine =
        spot.Locks().GroupBy(each => each.Line).ToDictionary(group => group.Key, group => group.ToArray());

    // Only a loaded spot has locks that hold on every card.
    private readonly string[] linesWithAnyCard =
        [.. spot.Locks().Select(each => each.Line).Where(line => line.Contains(AnyCard, StringComparison.Ordinal))];

    private Game? game = spot;

    /// <summary>The spot with these locks.</summary>
    public Game Game => game ??= spot.WithLocks(byLine.Values.SelectMany(atLine => atLine));

    public bool Contains(PokerLine line) => byLine.ContainsKey(line.ToString()) || LineWithAnyCard(line) is not null;

    /// <summary>Fixes the strategy that a node has.</summary>
    public void Lock(PokerNode node)
    {
        byLine[node.Line.ToString()] = [.. node.ToLocks()];
        game = null;
    }

    public void Unlock(PokerLine line, Request request)
    {
        if (LineWithAnyCard(line) is { } onEveryCard)
        {
            throw request.Refuse(
                $"the loaded spot locks this node on every card, as \"{onEveryCard}\"",
                "Take that lock out of the spot, or send build_tree for the tree without locks");
        }
        if (byLine.Remove(line.ToString())) game = null;
    }

    /// <summary>The line of a lock that holds at this node on every card, or null if there is none.</summary>
    private string? LineWithAnyCard(PokerLine line)
    {
        string[] steps = line.ToString().Split(' ');
        bool Fits(string[] lockedSteps) => lockedSteps.Length == steps.Length
            && lockedSteps.Zip(steps).All(pair => pair.First == pair.Second || pair.First == AnyCard);
        return Array.Find(linesWithAnyCard, locked => Fits(locked.Split(' ')));
    }
}
