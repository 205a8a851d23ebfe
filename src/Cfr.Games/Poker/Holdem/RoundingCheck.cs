using Cfr.Common;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// Warns where rounding to whole chips changes a size much, or makes two sizes one. Each size is named once.
/// </summary>
internal sealed class RoundingCheck(SourceText source)
{
    private const double Tolerance = 0.05;

    // Above this many chips, no rounding reaches the tolerance.
    private const double LargestAffected = 1 / Tolerance;

    private readonly HashSet<int> warnedOffsets = [];

    public void Check(BetSize[] sizes, Facing at)
    {
        // From each rounded amount to the first size that gives it, and that size's exact amount.
        Dictionary<long, (BetSize Size, double Exact)>? firstSizes = null;
        foreach (BetSize size in sizes)
        {
            if (size.Total(at) is not { } total || total >= at.AllIn) continue;
            double exact = size.ExactIncrease(at);
            if (exact > LargestAffected) continue;
            long rounded = Math.Max(1, total - at.Bet);
            firstSizes ??= [];
            if (firstSizes.TryGetValue(rounded, out var first) && Differ(first.Exact, exact))
            {
                Warn(
                    size,
                    at,
                    $"and {Printable.Quote(first.Size.Text)} both round to {Amount(rounded, at)}, and become one size");
            }
            else if (Differ(rounded, exact))
                Warn(size, at, $"rounds to {Amount(rounded, at)}, which is {100.0 * rounded / at.Pot:0}% of the pot");
            firstSizes.TryAdd(rounded, (size, exact));
        }
    }

    private static bool Differ(double chips, double exact) => Math.Abs(chips - exact) > Tolerance * exact;

    private static string Amount(long chips, Facing at) => $"{(decimal)chips / at.ChipsInUnit:0.##}";

    private void Warn(BetSize size, Facing at, string effect)
    {
        if (!warnedOffsets.Add(size.Offset)) return;
        string cure = at.ChipsInUnit == 1
            ? "Write the pot with a decimal point to round to hundredths"
            : "Give the amounts in a smaller unit";
        int offset = Math.Min(size.Offset, source.Text.Length);
        source.Warn(offset, $"in a pot of {Amount(at.Pot, at)}, {Printable.Quote(size.Text)} {effect}. {cure}");
    }
}
