using Cfr.Engine.Trees;

namespace Cfr.Games.Poker;

/// <summary>Hashes a poker game. Checkpoints hold the result, so no number here may change its type or place.</summary>
internal static class PokerFingerprint
{
    public static UInt128 Of(PokerGame game)
    {
        var fingerprint = new Fingerprint("poker");
        AddDealing(fingerprint, game.Dealing);
        foreach (BetNode node in game.Tree.Nodes)
            AddNode(fingerprint, node);
        foreach (PokerLock each in game.Locks.OrderBy(atNode => atNode.Key.Id).SelectMany(atNode => atNode))
            AddLock(fingerprint, each);
        game.AddRules(fingerprint);
        return fingerprint.Finish();
    }

    private static void AddDealing(Fingerprint fingerprint, Dealing dealing)
    {
        fingerprint.Add((long)dealing.Deck);
        fingerprint.Add((long)dealing.Board);
        foreach (int cards in dealing.BoardCards)
            fingerprint.Add(cards);
        foreach (HandRange range in dealing.Ranges)
        {
            // The sign sets the start of a range apart from the numbers before it.
            fingerprint.Add(-range.Hands.Length);
            foreach (ulong hand in range.Hands)
                fingerprint.Add((long)hand);
            foreach (double weight in range.Weights)
                fingerprint.Add(weight);
        }
        foreach (ulong flop in dealing.Flops?.Cards ?? [])
        {
            fingerprint.Add((long)flop);
            fingerprint.Add(dealing.Flops!.Probability(flop));
        }
    }

    private static void AddNode(Fingerprint fingerprint, BetNode node)
    {
        // From the lowest bit up: 4 bits of kind, 4 of player, 8 of round, 16 of folded players and 32 of children.
        int state = (node.Folded << 16) | (node.Round << 8) | (node.Player << 4) | (int)node.Kind;
        fingerprint.Add(((long)node.Children.Length << 32) | (uint)state);
        foreach (long chips in node.Spent)
            fingerprint.Add(chips);
    }

    private static void AddLock(Fingerprint fingerprint, PokerLock handLock)
    {
        // The complement is negative, which sets the start of a lock apart from that of a node.
        long nodeAndHandCount = ((long)handLock.Node.Id << 32) | (uint)handLock.Hands.Count;
        fingerprint.Add(~nodeAndHandCount);
        foreach (ulong cards in handLock.Dealt)
            fingerprint.Add((long)cards);
        foreach (ulong hand in handLock.Hands.Order())
            fingerprint.Add((long)hand);
        foreach (double probability in handLock.Play)
            fingerprint.Add(probability);

        // No other number has the highest bit without the next, and a lock without classes adds nothing.
        if (handLock.Classes != 0) fingerprint.Add(long.MinValue + handLock.Classes);
    }
}
