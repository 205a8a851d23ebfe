using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// What a solution file holds of one board, by lane. Values and equities are means over the opponent's hands that get
/// to the node, so they keep their accuracy on a rare line.
/// </summary>
internal sealed class StoredBoard
{
    private readonly Rounding rounding;
    private readonly int[] laneCounts;

    // The first player's rows, and then the second's.
    private readonly int[] numbers;

    public StoredBoard(StreetLayout layout, BoardLanes lanes, Rounding rounding)
    {
        Layout = layout;
        this.rounding = rounding;
        laneCounts = [lanes.Count(0), lanes.Count(1)];
        numbers = new int[(layout.RowCount(0) * laneCounts[0]) + (layout.RowCount(1) * laneCounts[1])];
    }

    public StreetLayout Layout { get; }

    // An equity is stored 16 times as finely as a probability, since an all-in for many pots is valued by it.
    private double EquityUnit => 1.0 / (16.0 * rounding.Steps);

    public static BlockKey KeyOf(Runout runout) =>
        new(BlockKind.Board, runout.Dealt.Length, runout.Dealing.RankOf(runout.Dealt));

    public static StoredBoard Read(BinaryReader reader, StreetLayout layout, BoardLanes lanes)
    {
        var rounding = new Rounding(reader.ReadInt32(), reader.ReadDouble());
        if (rounding.Steps < 1 || !double.IsFinite(rounding.ValueUnit)) throw new InvalidDataException();

        var board = new StoredBoard(layout, lanes, rounding);
        byte[] planes = new byte[board.numbers.Length * sizeof(int)];
        reader.BaseStream.ReadExactly(planes);
        BytePlanes.Join(planes, board.numbers);
        return board;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(rounding.Steps);
        writer.Write(rounding.ValueUnit);
        byte[] planes = new byte[numbers.Length * sizeof(int)];
        BytePlanes.Split(numbers, planes);
        writer.Write(planes);
    }

    /// <summary>The probabilities as [action][lane].</summary>
    public double[][] Strategy(BetNode decision) =>
        rounding.DecodeStrategy(StrategyRows(decision), decision.Children.Length, laneCounts[decision.Player]);

    public double[] Values(BetNode deal, int player) =>
        Rounding.Decode(Rows(player, Layout.ValueRow(deal, player)), rounding.ValueUnit);

    public double[] Gains(BetNode deal, int player) =>
        Rounding.Decode(Rows(player, Layout.GainRow(deal, player)), rounding.ValueUnit);

    public double[]? Equities(BetNode node, int player) =>
        Layout.EquityRow(node, player) is { } row ? Rounding.Decode(Rows(player, row), EquityUnit) : null;

    public void SetStrategy(BetNode decision, double[][] strategy) =>
        rounding.EncodeStrategy(strategy, StrategyRows(decision));

    public void SetValues(BetNode deal, int player, double[] values) =>
        Rounding.Encode(values, rounding.ValueUnit, Rows(player, Layout.ValueRow(deal, player)));

    public void SetGains(BetNode deal, int player, double[] gains) =>
        Rounding.Encode(gains, rounding.ValueUnit, Rows(player, Layout.GainRow(deal, player)));

    public void SetEquities(BetNode node, int player, double[] equities) =>
        Rounding.Encode(equities, EquityUnit, Rows(player, Layout.EquityRows(player)[node]));

    private Span<int> StrategyRows(BetNode decision) =>
        Rows(decision.Player, Layout.StrategyRow(decision), decision.Children.Length - 1);

    private Span<int> Rows(int player, int first, int count = 1)
    {
        int playerStart = player == 0 ? 0 : Layout.RowCount(0) * laneCounts[0];
        return numbers.AsSpan(playerStart + (first * laneCounts[player]), count * laneCounts[player]);
    }
}
