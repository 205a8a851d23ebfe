using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Reads one decision of a poker game from a solver's tables.</summary>
internal sealed class NodeReader(Solver solver, PokerLine line)
{
    private readonly PokerGame game = line.Game;
    private readonly LineEnd end = line.End;

    public PokerNode Read()
    {
        int player = end.Node.Player;
        ulong[] range = game.Dealing.Ranges[player].Hands;
        double[] reach = Reach(player);
        HandValues?[]? values = Values(opponent: 1 - player);
        double[] weights = values is null ? reach : WeightsAgainstOpponent(reach, values);
        double totalWeight = weights.Sum();

        List<PokerHand> hands = [];
        for (int hand = range.Length - 1; hand >= 0; hand--)
        {
            if ((range[hand] & end.DealtCards) != 0) continue;
            hands.Add(new PokerHand(CardSet.Name(range[hand]), reach[hand], Strategy(end.Node, hand), values?[hand])
            {
                Weight = weights[hand],
                Frequency = totalWeight > 0 ? weights[hand] / totalWeight : 0,
            });
        }
        return new PokerNode(line, solver.Iterations, [.. hands]);
    }

    /// <summary>A hand gets here as often as its own reach times that of the hands which it leaves possible.</summary>
    private static double[] WeightsAgainstOpponent(double[] reach, HandValues?[] values)
    {
        double[] weights = new double[reach.Length];
        for (int hand = 0; hand < reach.Length; hand++)
            weights[hand] = reach[hand] * (values[hand]?.OpponentReach ?? 0);
        return weights;
    }

    /// <summary>The values by hand, or null if there is not exactly one opponent or it never gets here.</summary>
    private HandValues?[]? Values(int opponent)
    {
        if (game.Players.Count != 2) return null;
        double[] opponentReach = Reach(opponent);
        return opponentReach.Max() > 0 ? NodeEvaluator.Evaluate(solver, line, opponentReach) : null;
    }

    /// <summary>For each hand of a player, its weight in the range times its own probabilities on the line.</summary>
    private double[] Reach(int player)
    {
        HandRange range = game.Dealing.Ranges[player];
        double[] reach = new double[range.Hands.Length];
        for (int hand = 0; hand < reach.Length; hand++)
            reach[hand] = (range.Hands[hand] & end.DealtCards) == 0 ? range.Weights[hand] : 0;

        foreach (BetNode step in end.Node.Path())
        {
            if (step.Parent is not { Kind: NodeKind.Decision } decision || decision.Player != player) continue;
            int action = Array.IndexOf(decision.Children, step);
            for (int hand = 0; hand < reach.Length; hand++)
            {
                if (reach[hand] > 0) reach[hand] *= Strategy(decision, hand)[action];
            }
        }
        return reach;
    }

    /// <summary>A hand's probabilities at a decision on the line, in an array that the caller may keep.</summary>
    private double[] Strategy(BetNode decision, int hand)
    {
        ulong cards = game.Dealing.Ranges[decision.Player].Hands[hand];
        if (game.LockAt(decision, end.Dealt, cards) is { } handLock) return [.. handLock.Play];

        long board = game.Dealing.RankOf(end.Dealt.AsSpan(0, decision.Round + 1));
        double[] probabilities = new double[decision.Children.Length];
        solver.Compiled.GetAverage(decision.Player, game.IndexAt(decision, board, hand), probabilities);
        return probabilities;
    }
}
