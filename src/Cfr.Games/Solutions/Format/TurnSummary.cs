using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// The means over both ranges at the first decision after one turn card. A flop's file stores these, so that a report
/// by card over a whole study reads no turn. A figure is NaN where no pair of hands gets there.
/// </summary>
/// <param name="PairWeight">The weight of the pairs of hands that can meet on this board, before anyone acts.</param>
/// <param name="Reached">The share of that which gets here.</param>
/// <param name="Equity">The first player's.</param>
/// <param name="Values">Each player's, from the decision on.</param>
/// <param name="Frequencies">How often each action is taken.</param>
internal sealed record TurnSummary(
    double PairWeight, double Reached, double Equity, double[] Values, double[] Frequencies)
{
    /// <summary>The block with a summary for each card that can come at a deal, from the lowest card up.</summary>
    public static BlockKey KeyOf(BetNode deal) => new(BlockKind.TurnSummaries, Number: deal.Id);

    public static TurnSummary Read(BinaryReader reader, int actions) => new(
        reader.ReadSingle(),
        reader.ReadSingle(),
        reader.ReadSingle(),
        [reader.ReadSingle(), reader.ReadSingle()],
        [.. Enumerable.Range(0, actions).Select(_ => reader.ReadSingle())]);

    public void Write(BinaryWriter writer)
    {
        double[] figures = [PairWeight, Reached, Equity, .. Values, .. Frequencies];
        foreach (double figure in figures)
            writer.Write((float)figure);
    }
}
