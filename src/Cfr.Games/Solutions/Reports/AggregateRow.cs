using Cfr.Games.Poker;

namespace Cfr.Games;

/// <summary>One row of an <see cref="AggregateReport"/>. A figure is null where no pair of hands gets there.</summary>
public sealed class AggregateRow
{
    internal AggregateRow()
    {
    }

    /// <summary>A copy, for an initializer to change.</summary>
    internal AggregateRow(AggregateRow row)
    {
        Name = row.Name;
        Reached = row.Reached;
        Weight = row.Weight;
        Equities = row.Equities;
        Values = row.Values;
        Frequencies = row.Frequencies;
        PotsLessCall = row.PotsLessCall;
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
    public double Weight { get; internal init; }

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

    internal static AggregateRow Of(string name, PokerNode node) => new()
    {
        Name = name,
        Reached = node.Reached ?? 0,
        Equities = [.. node.Ranges.Select(range => range.Equity)],
        Values = [.. node.Ranges.Select(range => range.Value)],
        Frequencies = [.. node.Actions.Select((_, action) => node.Probabilities?[action])],
        PotsLessCall = [.. node.Ranges.Select(range => range.PotLessCall)],
        Weight = node.StartingPairWeight,
    };

    /// <summary>The mean of rows of one line, each counted by its pairs of hands that get there.</summary>
    internal static AggregateRow Mean(string name, IReadOnlyList<AggregateRow> rows)
    {
        double?[] MeanOfEach(Func<AggregateRow, IReadOnlyList<double?>> figures) =>
            [.. figures(rows[0]).Select((_, position) => MeanOf(rows, row => figures(row)[position]))];

        double pairWeight = rows.Sum(row => row.Weight);
        return new AggregateRow
        {
            Name = name,
            Reached = pairWeight > 0 ? rows.Sum(row => row.Weight * row.Reached) / pairWeight : 0,
            Equities = MeanOfEach(row => row.Equities),
            Values = MeanOfEach(row => row.Values),
            Frequencies = MeanOfEach(row => row.Frequencies),
            PotsLessCall = rows[0].PotsLessCall,
            Weight = pairWeight,
        };
    }

    private static double? MeanOf(IReadOnlyList<AggregateRow> rows, Func<AggregateRow, double?> figureOf)
    {
        double weightedSum = 0;
        double totalWeight = 0;
        foreach (AggregateRow row in rows)
        {
            if (figureOf(row) is not { } figure) continue;
            double weight = row.Weight * row.Reached;
            weightedSum += weight * figure;
            totalWeight += weight;
        }
        return totalWeight > 0 ? weightedSum / totalWeight : null;
    }
}
