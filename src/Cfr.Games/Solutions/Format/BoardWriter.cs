using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Threading;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Solutions;

/// <summary>Writes a public tree's strategy and values to a solution file, one canonical board at a time.</summary>
internal sealed class BoardWriter
{
    private readonly BlockFileWriter blocks;
    private readonly PokerGame game;
    private readonly CompiledPublicTree tree;
    private readonly PublicPoker publicGame;
    private readonly PublicTreeProfile profile;
    private readonly WorkerPool pool;
    private readonly int? cutRound;
    private readonly Dictionary<int, (StreetLayout Layout, Rounding Rounding)> streets = [];
    private readonly TurnSummaryWriter turnSummaries;

    /// <param name="blocks">The file.</param>
    /// <param name="game">The game that the tree was compiled from.</param>
    /// <param name="tree">The tables.</param>
    /// <param name="pool">The threads that find the values.</param>
    /// <param name="cutRound">The last round to store, or null for all.</param>
    public BoardWriter(BlockFileWriter blocks, PokerGame game, CompiledPublicTree tree, WorkerPool pool, int? cutRound)
    {
        this.blocks = blocks;
        this.game = game;
        this.tree = tree;
        this.pool = pool;
        this.cutRound = cutRound;
        publicGame = (PublicPoker)tree.Game;
        profile = new PublicTreeProfile(tree, pool);
        turnSummaries = new TurnSummaryWriter(publicGame.Boards.Start);
    }

    public void WriteAll()
    {
        Write(publicGame.Boards.Start, StreetReach.AtStart(game));
        turnSummaries.WriteTo(blocks);
    }

    /// <summary>Writes a board and those that follow it.</summary>
    /// <param name="runout">The board.</param>
    /// <param name="entries">The reach at each node with which the board's street starts.</param>
    private void Write(Runout runout, StreetReach entries)
    {
        (StreetLayout layout, Rounding rounding) = StreetOf(runout.Round);
        Board board = publicGame.Boards.Find(runout);
        var lanes = new BoardLanes(publicGame.Boards.Start, runout.Dealt);
        var stored = new StoredBoard(layout, lanes, rounding);

        Dictionary<BetNode, double[][]> strategies = [];
        foreach (BetNode decision in layout.Decisions)
        {
            strategies[decision] = profile.StrategyByLane(decision, board);
            stored.SetStrategy(decision, strategies[decision]);
        }

        StreetReach reach = entries;
        if (!runout.IsComplete)
        {
            reach = entries.Spread(
                decision => Array.ConvertAll(strategies[decision], row => lanes.ByHand(decision.Player, row)));
            Dictionary<BetNode, double[][]> valueSums = StoreValues(stored, board, lanes, reach);
            StoreEquities(stored, board, lanes, reach);
            bool isTurnAfterFlop = game is SpotGame { Dealing.Flops: null } && runout.Round == 1;
            if (isTurnAfterFlop) Summarise([.. entries.Nodes], board, lanes, reach, valueSums);
        }
        blocks.Write(StoredBoard.KeyOf(runout), stored.Write);

        if (layout.IsCut || layout.Deals.Length == 0) return;
        foreach (ulong cards in runout.NextDeals())
            Write(runout.After(cards), reach.After(layout.Deals, cards));
    }

    /// <summary>Stores the values before each deal after which the betting goes on.</summary>
    /// <returns>For every deal, each player's values by lane, summed over the opponent's scaled reach.</returns>
    private Dictionary<BetNode, double[][]> StoreValues(
        StoredBoard stored, Board board, BoardLanes lanes, StreetReach reach)
    {
        // The tree values every deal of the street at once, also those of an all-in on an earlier street.
        BetNode[] deals = Array.ConvertAll(publicGame.DealsOf(lanes.Runout.Round + 1), id => game.Tree.Nodes[id]);
        float[][] ReachOf(int player) => Array.ConvertAll(
            deals, deal => reach.Has(deal) ? ScaledReach(lanes, reach[deal], player) : new float[lanes.Count(player)]);
        DealValues[] sums = tree.ValuesOfDeals(board, [ReachOf(0), ReachOf(1)], pool);

        foreach ((int position, BetNode deal) in deals.Index().Where(each => !each.Item.EndsTheBetting))
        {
            for (int player = 0; player < 2; player++)
            {
                double[] matchups = Matchups(lanes, player, reach[deal]);
                double[] values = HandRows.PerMatchup(sums[player].Played[position], matchups);
                stored.SetValues(deal, player, values);
                if (!stored.Layout.IsCut) continue;

                double[] best = HandRows.PerMatchup(sums[player].BestResponse[position], matchups);
                stored.SetGains(deal, player, [.. best.Zip(values, (most, value) => Math.Max(0, most - value))]);
            }
        }
        return deals.Index().ToDictionary(
            deal => deal.Item, deal => Array.ConvertAll(sums, ofPlayer => ofPlayer.Played[deal.Index]));
    }

    private void StoreEquities(StoredBoard stored, Board board, BoardLanes lanes, StreetReach reach)
    {
        for (int player = 0; player < 2; player++)
        {
            BetNode[] nodes = [.. stored.Layout.EquityRows(player).Keys];
            if (nodes.Length == 0) continue;
            float[][] opponentReaches = Array.ConvertAll(nodes, node => ScaledReach(lanes, reach[node], 1 - player));
            double[][] sums = tree.Equities(board, player, opponentReaches, pool);
            foreach ((int position, BetNode node) in nodes.Index())
            {
                double[] equities = HandRows.PerMatchup(sums[position], Matchups(lanes, player, reach[node]));
                stored.SetEquities(node, player, equities);
            }
        }
    }

    private void Summarise(
        BetNode[] entries, Board board, BoardLanes lanes, StreetReach reach, Dictionary<BetNode, double[][]> valueSums)
    {
        var summariser = new TurnSummariser(game, lanes, reach, valueSums);
        float[][] opponentReaches = Array.ConvertAll(entries, entry => ScaledReach(lanes, reach[entry], player: 1));
        double[][] equitySums = tree.Equities(board, player: 0, opponentReaches, pool);
        foreach ((BetNode entry, double[] sums) in entries.Zip(equitySums))
            turnSummaries.Add(entry.Parent!, lanes.Runout.Dealt[^1], summariser.Of(entry, sums));
    }

    private static float[] ScaledReach(BoardLanes lanes, double[][] reach, int player) =>
        lanes.ReachByLane(player, HandRows.Scaled(reach[player]));

    private double[] Matchups(BoardLanes lanes, int player, double[][] reach) =>
        lanes.ByLane(player, game.CardRemoval.SignificantMatchups(player, HandRows.Scaled(reach[1 - player])));

    private (StreetLayout Layout, Rounding Rounding) StreetOf(int round)
    {
        if (streets.TryGetValue(round, out (StreetLayout, Rounding) known)) return known;

        var layout = new StreetLayout(game, round, isCut: round == cutRound);
        streets[round] = (layout, Rounding.For(game, round, layout));
        return streets[round];
    }
}
