using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// The streets that a solution file holds, as a profile. It reads a board when it is first asked about.
/// </summary>
internal sealed class StoredStreets : IPokerProfile
{
    private readonly BlockFileReader blocks;
    private readonly PokerGame game;
    private readonly Dictionary<int, StreetLayout> layouts = [];

    // For each round, the canonical board that was read last.
    private readonly Dictionary<int, (BlockKey Key, StoredBoard Board)> lastRead = [];

    private readonly ShowdownsCache showdowns;

    public StoredStreets(SolutionFile file, PokerGame game)
    {
        blocks = file.Blocks;
        this.game = game;
        showdowns = new ShowdownsCache(game);
        Exploitability = file.Header.Report.Exploitability;
        CutRound = Streets.RoundOf(game, file.Header.CutAfter);
        Lanes = new BoardLanesCache(SuitIsomorphism.StartOf(game, file.Header.MergesSuits));
    }

    /// <summary>That of the solve, before anything was cut.</summary>
    public double Exploitability { get; }

    /// <summary>The last round that is stored, or null if all are.</summary>
    public int? CutRound { get; }

    public BoardLanesCache Lanes { get; }

    public double[][] Strategy(BetNode decision, ulong[] dealt)
    {
        BoardLanes lanes = Lanes.Of(dealt);
        return Array.ConvertAll(BoardOf(lanes).Strategy(decision), row => lanes.ByHand(decision.Player, row));
    }

    public double[][] ValueSums(BetNode node, ulong[] dealt, int player, double[] opponentReach)
    {
        BoardLanes lanes = Lanes.Of(dealt);
        double[] BeforeDeal(BetNode deal, double[] reach) =>
            Summed(BoardOf(lanes).Values(deal, player), lanes, player, reach);

        var values = new StreetValues(game, this, dealt, player, BeforeDeal);
        bool acts = node.Kind == NodeKind.Decision && node.Player == player;
        return acts ? values.OfActions(node, opponentReach) : [values.At(node, opponentReach)];
    }

    /// <summary>This needs no strategy, so it answers for the streets that are cut too.</summary>
    public double[] EquitySums(BetNode node, ulong[] dealt, int player, double[] opponentReach)
    {
        bool isCut = node.BoardRound > CutRound;
        if (!isCut && LayoutOf(node.BoardRound).EquityRow(node, player) is not null)
        {
            BoardLanes lanes = Lanes.Of(dealt);
            return Summed(BoardOf(lanes).Equities(node, player)!, lanes, player, opponentReach);
        }

        return showdowns.On(dealt).EquitySums(player, opponentReach);
    }

    public double[] TieSums(ulong[] dealt, int player, double[] opponentReach) =>
        showdowns.On(dealt).TieSums(player, opponentReach);

    /// <summary>
    /// The summary for each card that can come at a line's end, from the lowest up, or null if none is stored.
    /// </summary>
    public TurnSummary[]? TurnSummaries(PokerLine line)
    {
        BetNode deal = line.End.Node;
        if (!blocks.Has(TurnSummary.KeyOf(deal))) return null;
        int actions = deal.Children[0].Children.Length;
        TurnSummary[] ReadAll(BinaryReader reader) => [.. line.Deck.Select(_ => TurnSummary.Read(reader, actions))];
        return blocks.Read(TurnSummary.KeyOf(deal), ReadAll);
    }

    public StreetLayout LayoutOf(int round)
    {
        if (!layouts.ContainsKey(round)) layouts[round] = new StreetLayout(game, round, isCut: round == CutRound);
        return layouts[round];
    }

    public StoredBoard BoardOf(BoardLanes lanes)
    {
        int round = lanes.Runout.Round;
        BlockKey key = StoredBoard.KeyOf(lanes.Runout);
        if (!lastRead.TryGetValue(round, out (BlockKey Key, StoredBoard Board) last) || last.Key != key)
            lastRead[round] = (key, blocks.Read(key, reader => StoredBoard.Read(reader, LayoutOf(round), lanes)));
        return lastRead[round].Board;
    }

    /// <summary>Turns a mean over the opponent's hands, by lane, into a sum over its reach, by hand.</summary>
    private double[] Summed(double[] means, BoardLanes lanes, int player, double[] opponentReach) =>
        HandRows.Product(lanes.ByHand(player, means), game.CardRemoval.Matchups(player, opponentReach));
}
