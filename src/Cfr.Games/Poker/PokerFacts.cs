using System.Numerics;
using Cfr.Engine.Trees;

namespace Cfr.Games.Poker;

/// <summary>Works out a poker game's size by arithmetic and never by a walk, so the game may be of any size.</summary>
internal static class PokerFacts
{
    public static GameFacts Of(PokerGame game, InfosetNumbering numbering)
    {
        Dealing dealing = game.Dealing;
        int[] players = [.. Enumerable.Range(0, game.Players.Count)];
        BetNode[] ends = [.. game.Tree.Ends];
        var holdings = new HoldingCounts(game);
        BigInteger SumOverInfosets(int player, Func<BetNode, int> weight) =>
            Sum(dealing, numbering.Decisions(player), weight, round => holdings.OfPlayer(player, round));

        // A tree that is past a limit has leaves that are no ends of the hand, and these have no payoffs.
        bool isWhole = game.Tree.ExceededLimit is null;
        return new GameFacts
        {
            Infosets = [.. players.Select(player => SumOverInfosets(player, _ => 1))],
            Sequences = [.. players.Select(player => SumOverInfosets(player, node => node.Children.Length))],
            Leaves = Sum(dealing, ends, _ => 1, holdings.OfAllPlayers),
            PayoffRange = isWhole ? players.Max(player => PayoffRange(game, ends, player)) : 0,
            ConstantSum = game.HasConstantSum,
            Fingerprint = PokerFingerprint.Of(game),
            ExceededLimit = game.Tree.ExceededLimit,
        };
    }

    /// <summary>The sum of the nodes' weights, each times a count that depends on its round.</summary>
    private static BigInteger Sum(
        Dealing dealing, IEnumerable<BetNode> nodes, Func<BetNode, int> weight, Func<int, BigInteger> countOfRound)
    {
        long[] weightByRound = new long[dealing.BoardCards.Length];
        foreach (BetNode node in nodes)
            weightByRound[node.Round] += weight(node);

        BigInteger sum = 0;
        for (int round = 0; round < weightByRound.Length; round++)
            sum += countOfRound(round) * weightByRound[round];
        return sum;
    }

    /// <summary>The most that a player can get with the best hand, less the least with the worst.</summary>
    private static double PayoffRange(PokerGame game, BetNode[] ends, int player)
    {
        // The other players keep a strength of 0.
        int[] strengths = new int[game.Players.Count];
        double[] payoffs = new double[game.Players.Count];
        double PayoffWith(BetNode end, int strength)
        {
            strengths[player] = strength;
            game.Settle(end, strengths, payoffs);
            return payoffs[player];
        }

        double most = ends.Max(end => PayoffWith(end, strength: 1));
        double least = ends.Min(end => PayoffWith(end, strength: -1));
        return most - least;
    }
}
