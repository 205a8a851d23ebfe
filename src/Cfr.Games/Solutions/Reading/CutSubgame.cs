using Cfr.Engine.PublicTree;
using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// What a solution file has cut off below one deal: every card that can come there, and the play after it. Making one
/// reads the file, and solving it does not, so several may be solved at once.
/// </summary>
internal sealed class CutSubgame
{
    // Every hand gets at least this share of its weight, so that one which never comes here still learns to play.
    private const double LeastReach = 1e-6;

    // A subgame is solved to half of the solve's own exploitability, but within these shares of its pot.
    private const double TightestTolerance = 0.0001;
    private const double LoosestTolerance = 0.0005;

    private readonly PokerGame game;
    private readonly PublicPoker subgame;
    private readonly double tolerance;

    // For each player, what the opponent could win against that player's strategy before it was cut.
    private readonly ResolveBounds[] bounds;

    /// <param name="game">The whole game.</param>
    /// <param name="streets">The file.</param>
    /// <param name="boards">The boards from the last stored one on.</param>
    /// <param name="deal">The deal, which ends the last stored street.</param>
    /// <param name="reach">Each player's reach there, by hand.</param>
    public CutSubgame(PokerGame game, StoredStreets streets, BoardTree boards, BetNode deal, double[][] reach)
    {
        this.game = game;
        double halfOfOwnShare = streets.Exploitability / game.PotValue!.Value / 2;
        double shareOfPot = Math.Clamp(halfOfOwnShare, TightestTolerance, LoosestTolerance);
        tolerance = shareOfPot * game.PotAt(deal) * game.ChipValue;

        BoardLanes lanes = streets.Lanes.Of(boards.First.Dealt);
        StoredBoard stored = streets.BoardOf(lanes);

        double[][] weights = Array.ConvertAll(game.Dealing.WeightsWithout(boards.First.Cards), HandRows.Scaled);
        double[][] ranges = [WithFloor(reach[0], weights[0]), WithFloor(reach[1], weights[1])];
        subgame = new PublicPoker(game, boards, deal, ranges);

        ResolveBounds BoundsAgainst(int player)
        {
            int opponent = 1 - player;
            double[] matchups = lanes.ByLane(opponent, game.CardRemoval.Matchups(opponent, ranges[player]));
            double[] best = stored.Values(deal, opponent);
            HandRows.Add(best, stored.Gains(deal, opponent));
            float[] opponentWeights = lanes.ReachByLane(opponent, weights[opponent]);
            return new ResolveBounds(HandRows.Product(best, matchups), matchups, opponentWeights);
        }
        bounds = [BoundsAgainst(0), BoundsAgainst(1)];
    }

    /// <summary>Solves it safely for each player, and gives tables that hold both strategies.</summary>
    public CompiledPublicTree Solve(int threads)
    {
        var trees = new CompiledPublicTree?[2];
        void SolveFor(int player) =>
            trees[player] = SafeResolver.Solve(subgame, game.Facts.PayoffRange, tolerance, player, bounds[player]);
        try
        {
            ParallelTasks.Run(count: 2, threads, SolveFor, CancellationToken.None);
            trees[0]!.TakeAverage(trees[1]!, player: 1);
            return trees[0]!;
        }
        catch
        {
            trees[0]?.Dispose();
            throw;
        }
        finally
        {
            trees[1]?.Dispose();
        }
    }

    private static double[] WithFloor(double[] reach, double[] weights)
    {
        IEnumerable<double> raised = HandRows.Scaled(reach).Zip(
            weights, (share, weight) => Math.Max(share, LeastReach * weight));
        return HandRows.Scaled([.. raised]);
    }
}
