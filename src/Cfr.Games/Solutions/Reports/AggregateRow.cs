using Cfr.Games.Poker;

namespace Cfr.Games;

/// <summary>One row of an <see cref="AggregateReport"/>. A figure is null where no pair of hands gets there.</summary>
public sealed record AggregateRow
{
    internal AggregateRow()
    {
    }

    /// <summary>A flop, a card or a class of hands. The total's name is empty.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>
    /// The probability that both players take the line, given its cards. For a class of hands, it is the probability
    /// that they do and that the player to act holds such a hand.
    /// </summary>
    public double Reached { get; internal init; }

    /// <summary>
    /// In a mean over rows, such as the total, a row counts by this times <see cref="Reached"/>. It is the weight of
    /// the pairs of hands that can meet on the row's board, times that of its flop.
    /// </summary>
    public double Weight => PairWeight;

    /// <summary>Each player's <see cref="PokerRange.Equity"/>.</summary>
    public IReadOnlyList<double?> Equities { get; internal init; } = [];

    /// <summary>
    /// Each player's <see cref="PokerRange.Value"/>. Against a class of hands, the other player's value is known only
    /// in a constant-sum game.
    /// </summary>
    public IReadOnlyList<double?> Values { get; internal init; } = [];

    /// <summary>Each player's <see cref="PokerRange.Realization"/>, from this row's value and equity.</summary>
    public IReadOnlyList<double?> Realizations =>
        [.. PotsLessCall.Select((pot, player) => PokerRange.RealizationOf(Values[player], Equities[player], pot))];

    /// <summary>How often the player to act takes each action.</summary>
    public IReadOnlyList<double?> Frequencies { get; internal init; } = [];

    internal IReadOnlyList<double> PotsLessCall { get; init; } = [];

    /// <summary>The weight of the pairs of hands that can meet on the row's board, before anyone acts.</summary>
    internal double PairWeight { get; init; }

    internal static AggregateRow Of(string name, PokerNode node) => new()
    {
        Name = name,
        Reached = node.Reached ?? 0,
        Equities = [.. node.Ranges.Select(range => range.Equity)],
        Values = [.. node.Ranges.Select(range => range.Value)],
        Frequencies = [.. node.Actions.Select((_, action) => node.Probabilities?[action])],
        PotsLessCall = [.. node.Ranges.Select(range => range.PotLessCall)],
        PairWeight = node.StartingPairWeight,
    };

    /// <summary>The mean of rows of one line, each counted by its pairs of hands that get there.</summary>
    internal static AggregateRow Mean(string name, IReadOnlyList<AggregateRow> rows)
    {
        double?[] MeanOfEach(Func<AggregateRow, IReadOnlyList<double?>> figures) =>
            [.. figures(rows[0]).Select((_, position) => MeanOf(rows, row => figures(row)[position]))];

        double pairWeight = rows.Sum(row => row.PairWeight);
        return new AggregateRow
        {
            Name = name,
            Reached = pairWeight > 0 ? rows.Sum(row => row.PairWeight * row.Reached) / pairWeight : 0,
            Equities = MeanOfEach(row => row.Equities),
            Values = MeanOfEach(row => row.Values),
            Frequencies = MeanOfEach(row => row.Frequencies),
            PotsLessCall = rows[0].PotsLessCall,
            PairWeight = pairWeight,
        };
    }

    private static double? MeanOf(IReadOnlyList<AggregateRow> rows, Func<AggregateRow, double?> figureOf)
    {
        double weightedSum = 0;
        double totalWeight = 0;
        foreach (AggregateRow row in rows)
        {
            if (figureOf(row) is not { } figure) continue;
            double weight = row.PairWeight * row.Reached;
            weightedSum += weight * figure;
            totalWeight += weight;
        }
        return totalWeight > 0 ? weightedSum / totalWeight : null;
    }
}
