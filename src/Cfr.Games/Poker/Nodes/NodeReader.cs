using Cfr.Engine.PublicTree.Model;

namespace Cfr.Games.Poker;

/// <summary>Reads one node of a poker game from a profile.</summary>
internal sealed class NodeReader
{
    private readonly IPokerProfile profile;
    private readonly PokerLine line;
    private readonly PokerGame game;
    private readonly BetNode node;
    private readonly ulong[] dealt;
    private readonly double[][] reach;

    // Null unless there are two players.
    private readonly CardRemoval? removal;

    private NodeReader(IPokerProfile profile, PokerLine line)
    {
        this.profile = profile;
        this.line = line;
        game = line.Game;
        node = line.End.Node;
        dealt = line.End.Dealt[..(node.BoardRound + 1)];
        reach = profile.Reach(game, line.End);
        removal = game.Players.Count == 2 ? game.CardRemoval : null;
    }

    // No profile has values for a board that lacks some of a round's cards.
    private bool IsWithinDeal => node.Kind == NodeKind.Deal && line.End.Dealt[node.Round] != 0;

    public static PokerNode Read(IPokerProfile profile, PokerLine line, long iterations)
    {
        var reader = new NodeReader(profile, line);
        PokerRange[] ranges = [.. Enumerable.Range(0, line.Game.Players.Count).Select(reader.ReadRange)];
        double? startingPairs = reader.removal is null ? null : line.Game.StartingPairWeight(line.End.DealtCards);
        return new PokerNode(line, iterations, ranges)
        {
            Reached = startingPairs is { } pairs ? reader.ShareReached(pairs) : null,
            StartingPairWeight = startingPairs ?? 0,
            IsResolved = profile.IsResolved(line.End.Node),
        };
    }

    /// <summary>In a two-player game, the share of the pairs of hands on this board that get here.</summary>
    private double ShareReached(double startingPairs) =>
        startingPairs == 0 ? 0 : Math.Min(removal!.PairWeight(reach) / startingPairs, 1);

    private PokerRange ReadRange(int player)
    {
        bool acts = node.Kind == NodeKind.Decision && node.Player == player;
        double[][] strategy = acts ? profile.Played(game, node, dealt) : [];
        HashSet<int> locked = acts ? [.. PokerProfile.LockedHands(game, node, dealt).Select(each => each.Hand)] : [];
        RangeValues? values = ReadValues(player);

        // A hand gets here as often as its own reach times that of the hands which it leaves possible.
        double[] weights = values is null ? reach[player] : HandRows.Product(reach[player], values.Matchups);
        ulong[] range = game.Dealing.Ranges[player].Hands;
        double totalWeight = weights.Sum();
        ulong board = game.Dealing.Board | line.End.DealtCards;

        List<PokerHand> hands = [];
        for (int hand = range.Length - 1; hand >= 0; hand--)
        {
            if ((range[hand] & board) != 0) continue;
            double[] probabilities = Column(strategy, hand);
            bool meetsOpponent = values?.Matchups[hand] > 0;
            double[]? ownValues = meetsOpponent ? Column(values!.Values, hand) : null;
            hands.Add(new PokerHand(range[hand], board, game.Dealing.Rules, reach[player][hand], probabilities)
            {
                Frequency = totalWeight > 0 ? weights[hand] / totalWeight : 0,
                Equity = meetsOpponent ? values!.Equities[hand] : null,
                ActionValues = acts ? ownValues : null,
                Value = acts && meetsOpponent ? HandRows.Dot(ownValues!, probabilities) : ownValues?[0],
                IsLocked = locked.Contains(hand),
            });
        }
        return new PokerRange([.. hands], line.PotToRealize(player));
    }

    private static double[] Column(double[][] rows, int hand)
    {
        double[] column = new double[rows.Length];
        for (int row = 0; row < rows.Length; row++)
            column[row] = rows[row][hand];
        return column;
    }

    /// <summary>The values by hand, or null if there is not exactly one opponent or it never gets here.</summary>
    private RangeValues? ReadValues(int player)
    {
        if (removal is null || IsWithinDeal || reach[1 - player].Max() == 0) return null;
        double[] opponentReach = HandRows.Scaled(reach[1 - player]);
        double[] matchups = removal.SignificantMatchups(player, opponentReach);
        double[] shares = HandRows.PerMatchup(profile.EquitySums(node, dealt, player, opponentReach), matchups);
        double[] equities = Array.ConvertAll(shares, share => Math.Clamp(share, 0, 1));
        double offset = game.ValueOffset(node, player);
        if (node.EndsTheBetting)
        {
            double[] payoffs = MeanPayoffs(player, opponentReach, matchups, equities);
            return new RangeValues(matchups, equities, [Array.ConvertAll(payoffs, payoff => payoff + offset)]);
        }

        double[] Shown(double[] sums) =>
            Array.ConvertAll(HandRows.PerMatchup(sums, matchups), payoff => payoff + offset);
        double[][] values = Array.ConvertAll(profile.ValueSums(node, dealt, player, opponentReach), Shown);

        // The value of a fold is known exactly, so it is not taken from the rounded tables.
        int fold = Array.FindIndex(node.Children, child => child.HasFolded(player));
        if (fold >= 0) Array.Fill(values[fold], game.PayoffsAt(node.Children[fold]).For(player).Tie + offset);
        return new RangeValues(matchups, equities, values);
    }

    /// <summary>
    /// Each hand's mean payoff where the betting is over. It follows from the equities as they are shown, so it stays
    /// between a loss and a win, which a quotient of <see cref="PokerProfile.ValueSumsAtEnd"/> need not.
    /// </summary>
    private double[] MeanPayoffs(int player, double[] opponentReach, double[] matchups, double[] equities)
    {
        Payoff payoff = game.PayoffsAt(node).For(player);
        double[] ties = payoff.TieExcess == 0
            ? new double[equities.Length]
            : HandRows.PerMatchup(profile.TieSums(dealt, player, opponentReach), matchups);
        return [.. equities.Zip(ties, (equity, tie) => payoff.Sum(matchups: 1, equity, tie))];
    }

    /// <summary>What each hand of a range is worth at the node.</summary>
    /// <param name="Matchups">In proportion to the reach of the opponent's hands that it leaves possible.</param>
    /// <param name="Equities">Its chance to win a showdown against those hands.</param>
    /// <param name="Values">As they are shown: a row for each action of the player to act, or one row.</param>
    private sealed record RangeValues(double[] Matchups, double[] Equities, double[][] Values);
}
