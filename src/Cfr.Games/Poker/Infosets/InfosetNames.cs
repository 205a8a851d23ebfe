using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// Names a poker game's information sets by hand and line, as in <c>AsKh: x b120 c 7s</c>. A name says where its set
/// is, so finding one takes no index of names and looks at no other set.
/// </summary>
internal sealed class InfosetNames(PokerGame game)
{
    // Sets are mostly described in order, and those of one node and board differ only in their hand. Several threads
    // may describe sets at once, so this is replaced whole and never changed.
    private volatile Situation? lastSituation;

    /// <summary>The set at an index, or null if the index is unused.</summary>
    public Infoset? Describe(int player, long index)
    {
        (BetNode node, long boardRank, int hand) = game.Locate(player, index);
        Situation situation = SituationAt(node, boardRank);
        ulong cards = game.Dealing.Ranges[player].Hands[hand];
        if ((cards & situation.Line.DealtCards) != 0) return null;
        if (game.LockAt(node, situation.Line.Dealt, cards) is not null) return null;
        string name = CardSet.Name(cards) + situation.NameSuffix;
        return new Infoset(player, index, index + 1, name, situation.Actions);
    }

    /// <summary>The player's set that a typed name means, whose own name may be spelt otherwise, or null.</summary>
    public Infoset? Find(int player, string name)
    {
        string[] handAndLine = Typography.Plain(name).Split(':', count: 2);
        if (game.Dealing.ParseHand(handAndLine[0]) is not { } cards) return null;
        int hand = Array.BinarySearch(game.Dealing.Ranges[player].Hands, cards);
        if (hand < 0) return null;

        LineEnd? line = FindDecision(handAndLine.Length == 2 ? handAndLine[1] : "");
        if (line is null || line.Node.Player != player) return null;
        long index = game.IndexAt(line.Node, game.Dealing.RankOf(line.Dealt), hand);
        if (index < 0 || index >= game.IndexLimit(player))
        {
            const string Problem = "this game has too many information sets to number";
            throw new InputException(game.Source, Problem, game.HowToShrink);
        }
        return Describe(player, index);
    }

    private LineEnd? FindDecision(string line)
    {
        try
        {
            return new LineParser(game.Dealing, line).FollowToDecision(LineEnd.Start(game.Tree));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private Situation SituationAt(BetNode node, long boardRank)
    {
        Situation? last = lastSituation;
        if (last is not null && last.Line.Node == node && last.BoardRank == boardRank) return last;

        var line = new LineEnd(node, game.Dealing.Dealt(node.Round, boardRank));
        string text = line.ToString();
        var situation = new Situation(line, boardRank, text.Length > 0 ? $": {text}" : "", node.Actions);
        lastSituation = situation;
        return situation;
    }

    /// <summary>What the sets of one node and board have in common.</summary>
    private sealed record Situation(LineEnd Line, long BoardRank, string NameSuffix, string[] Actions);
}
