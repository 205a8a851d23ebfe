using Cfr.Common;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// Warns where rounding to whole chips changes a size much, or makes two sizes one. Each size is named once.
/// </summary>
internal sealed class RoundingCheck
{
    private const double Tolerance = 0.05;

    // Above this many chips, no rounding reaches the tolerance.
    private const double LargestAffected = 1 / Tolerance;

    private readonly HashSet<BetSize> warned = [];

    public void Check(BetSize[] sizes, BetSituation at)
    {
        // For each rounded increase, the first size that gives it. Most decisions have no size small enough for it.
        Dictionary<long, BetSize>? firstSizes = null;
        foreach (BetSize size in sizes)
        {
            if (size.Total(at) is not { } total || total >= at.AllIn) continue;
            double exact = size.ExactIncrease(at);
            if (exact > LargestAffected) continue;

            long rounded = Math.Max(1, total - at.Bet);
            firstSizes ??= [];
            if (firstSizes.TryGetValue(rounded, out BetSize? first) && Differ(first.ExactIncrease(at), exact))
            {
                string other = Printable.Quote(first.Text);
                Warn(size, at, $"and {other} both round to {at.AmountText(rounded)}, and become one size");
            }
            else if (Differ(rounded, exact))
            {
                double percent = 100.0 * rounded / at.Pot;
                Warn(size, at, $"rounds to {at.AmountText(rounded)}, which is {percent:0}% of the pot");
            }
            firstSizes.TryAdd(rounded, size);
        }
    }

    private static bool Differ(double chips, double exact) => Math.Abs(chips - exact) > Tolerance * exact;

    private void Warn(BetSize size, BetSituation at, string effect)
    {
        if (!warned.Add(size)) return;
        string cure = at.ChipsInUnit == 1
            ? "Write the pot with a decimal point to round to hundredths"
            : "Give the amounts in a smaller unit";
        size.Warn($"in a pot of {at.AmountText(at.Pot)}, {Printable.Quote(size.Text)} {effect}. {cure}");
    }
}
