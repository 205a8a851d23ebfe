using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Threading;
using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// Scores the whole profile of a solution file that is cut. It solves every subgame again, a board at a time, keeps
/// only its values, and carries those up through the stored streets.
/// </summary>
internal sealed class RebuiltScores(PokerGame game, StoredStreets streets, int threads, CancellationToken cancellation)
{
    public Scores Measure()
    {
        StreetReach start = StreetReach.AtStart(game);
        double[][] ranges = start[game.Tree.Root];
        HandValues[] atRoot = OnBoard(streets.Lanes.Start, start)[game.Tree.Root];

        double pairWeight = HandRows.Dot(ranges[0], game.CardRemoval.Matchups(0, ranges[1]));
        double[] values = new double[2];
        double[] gains = new double[2];
        for (int player = 0; player < 2; player++)
        {
            double played = HandRows.Dot(ranges[player], atRoot[player].Played) / pairWeight;
            values[player] = game.Baseline(player) + played;
            double bestResponse = HandRows.Dot(ranges[player], atRoot[player].BestResponse) / pairWeight;
            gains[player] = Math.Max(0, bestResponse - played);
        }
        return new Scores(values, gains);
    }

    /// <summary>Both players' values at each node with which a canonical board's street starts.</summary>
    private Dictionary<BetNode, HandValues[]> OnBoard(Runout runout, StreetReach entries)
    {
        StreetLayout layout = streets.LayoutOf(runout.Round);
        StreetReach reach = entries.Spread(decision => streets.Played(game, decision, runout.Dealt));
        Dictionary<BetNode, HandValues[]> atDeals =
            layout.IsCut ? SolveSubgames(runout, layout.Deals, reach) : SumOverCards(runout, layout.Deals, reach);

        HandValues ValuesAt(BetNode entry, int player)
        {
            ulong[] dealt = runout.Dealt;
            var played = new StreetValues(game, streets, dealt, player, (deal, _) => atDeals[deal][player].Played);
            var best = new StreetValues(game, streets, dealt, player, (deal, _) => atDeals[deal][player].BestResponse)
            {
                BestResponds = true,
            };
            double[] opponentReach = entries[entry][1 - player];
            return new HandValues(played.At(entry, opponentReach), best.At(entry, opponentReach));
        }
        return entries.Nodes.ToDictionary(entry => entry, entry => new[] { ValuesAt(entry, 0), ValuesAt(entry, 1) });
    }

    private Dictionary<BetNode, HandValues[]> SumOverCards(Runout runout, BetNode[] deals, StreetReach reach)
    {
        HandRange[] ranges = game.Dealing.Ranges;
        Dictionary<BetNode, HandValues[]> sums =
            deals.ToDictionary(deal => deal, _ => Array.ConvertAll(ranges, HandValues.Zero));
        if (deals.Length == 0) return sums;

        IEnumerable<BoardLanes> realBoards = runout.RealDeals()
            .Select(cards => new BoardLanes(streets.Lanes.Start, [.. runout.Dealt, cards]));
        foreach (IGrouping<ulong, BoardLanes> isomorphic in realBoards.GroupBy(lanes => lanes.Runout.Dealt[^1]))
        {
            ulong cards = isomorphic.Key;
            double probability = runout.ProbabilityOf(cards);
            Dictionary<BetNode, HandValues[]> next = OnBoard(runout.After(cards), reach.After(deals, cards));
            foreach (BoardLanes real in isomorphic)
            {
                for (int player = 0; player < 2; player++)
                {
                    int[] images = real.Images(player);
                    foreach (BetNode deal in deals)
                        sums[deal][player].Add(next[deal.Children[0]][player], images, real.Of(player), probability);
                }
            }
        }
        if (game.Dealing.IsBeforeFlop(runout.Round)) AddCorrections(sums, reach);
        return sums;
    }

    private void AddCorrections(Dictionary<BetNode, HandValues[]> atFlops, StreetReach reach)
    {
        if (game.CheckDownCorrections is not { } corrections) return;
        foreach ((BetNode deal, HandValues[] byPlayer) in atFlops)
        {
            foreach ((int player, HandValues values) in byPlayer.Index())
            {
                double[] sums = corrections.Sums(player, reach[deal][1 - player], game.PayoffsAt(deal).For(player));
                HandRows.Add(values.Played, sums);
                HandRows.Add(values.BestResponse, sums);
            }
        }
    }

    private Dictionary<BetNode, HandValues[]> SolveSubgames(Runout runout, BetNode[] deals, StreetReach reach)
    {
        if (deals.Length == 0) return [];
        var boards = new BoardTree(game, streets.Lanes.Start, runout);
        BoardLanes lanes = streets.Lanes.Of(runout.Dealt);
        CutSubgame[] subgames =
            Array.ConvertAll(deals, deal => new CutSubgame(game, streets, boards, deal, reach[deal]));

        var values = new HandValues[deals.Length][];
        void Score(int position)
        {
            using CompiledPublicTree tree = subgames[position].Solve(threads: 1);
            values[position] = ValuesAtRoot(tree, lanes, reach[deals[position]]);
        }
        ParallelTasks.Run(deals.Length, threads, Score, cancellation);
        return deals.Zip(values).ToDictionary();
    }

    private static HandValues[] ValuesAtRoot(CompiledPublicTree subgame, BoardLanes lanes, double[][] reach)
    {
        using var pool = new WorkerPool(threadCount: 1);
        float[] ScaledReach(int player) => lanes.ReachByLane(player, HandRows.Scaled(reach[player]));
        float[][][] atDeal = [[ScaledReach(0)], [ScaledReach(1)]];
        DealValues[] byLane = subgame.ValuesOfDeals(subgame.Game.FirstBoard, atDeal, pool);

        HandValues OfPlayer(int player)
        {
            double scale = reach[1 - player].Max();
            double[] ByHand(double[] row) => lanes.ByHand(player, Array.ConvertAll(row, value => value * scale));
            return new HandValues(ByHand(byLane[player].Played[0]), ByHand(byLane[player].BestResponse[0]));
        }
        return [OfPlayer(0), OfPlayer(1)];
    }

    /// <summary>One player's counterfactual values by hand, under its strategy and under a best response.</summary>
    private sealed record HandValues(double[] Played, double[] BestResponse)
    {
        public static HandValues Zero(HandRange range) =>
            new(new double[range.Hands.Length], new double[range.Hands.Length]);

        /// <summary>Adds the values of one real deal, from those on the canonical board that stands for it.</summary>
        public void Add(HandValues canonical, int[] images, int[] lanes, double probability)
        {
            for (int hand = 0; hand < Played.Length; hand++)
            {
                if (lanes[hand] == RangeLanes.Blocked) continue;
                Played[hand] += probability * canonical.Played[images[hand]];
                BestResponse[hand] += probability * canonical.BestResponse[images[hand]];
            }
        }
    }
}
