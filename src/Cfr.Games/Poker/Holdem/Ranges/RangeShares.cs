using Cfr.Common;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Decides whether a range's weights are shares of 1 or percentages, and warns of each guess.</summary>
internal static class RangeShares
{
    // Exports of a solved range hold weights such as 1.004. No range of percentages lies wholly below this.
    private const double LargestRounded = 1.05;
    private const double LargestRoundedPercent = 100.5;

    /// <summary>Each entry's weight, from 0 to 1.</summary>
    public static double[] Of(SpotValue value, List<RangeEntry> entries)
    {
        bool allArePercent = AllArePercent(value, entries);
        bool atSignIsPercent = AtSignIsPercent(value, entries, allArePercent);
        bool IsPercent(RangeEntry entry) => entry.Weight?.Mark switch
        {
            WeightMark.Percent => true,
            WeightMark.AtSign => atSignIsPercent,
            _ => allArePercent,
        };
        double[] shares = [.. entries.Select(entry => ShareOf(value, entry, IsPercent(entry)))];

        int firstAboveOne = Array.FindIndex(shares, share => share > 1);
        if (firstAboveOne >= 0)
        {
            RangeEntry entry = entries[firstAboveOne];
            string quoted = Printable.Quote(entry.Text);
            value.Warn(entry.Offset, $"the weight of {quoted} is just above 100%, and is rounded down to that");
        }
        return Array.ConvertAll(shares, share => Math.Min(share, 1));
    }

    /// <summary>One weight without a percent sign that is too large for a share makes percentages of all.</summary>
    private static bool AllArePercent(SpotValue value, List<RangeEntry> entries)
    {
        RangeEntry? large =
            entries.Find(entry => entry.Weight is { Mark: not WeightMark.Percent, Amount: > LargestRounded });
        if (large is null) return false;
        if (entries.Exists(entry => entry.Weight is { Mark: WeightMark.None }))
        {
            string message = $"a weight in {value.Name} is above 1, so all of its weights are read as percentages";
            value.Warn(large.Offset, message);
        }
        return true;
    }

    /// <summary>The weights after an @ are percentages, unless all of them are below 1.</summary>
    private static bool AtSignIsPercent(SpotValue value, List<RangeEntry> entries, bool allArePercent)
    {
        bool isPercent =
            allArePercent || entries.Exists(entry => entry.Weight is { Mark: WeightMark.AtSign, Amount: >= 1 });
        if (entries.Find(entry => entry.Weight is { Mark: WeightMark.AtSign, Amount: > 0 and <= 1 }) is { } small)
        {
            string meaning = isPercent ? "a percentage" : "a share of 1, and not as a percentage";
            value.Warn(small.Offset, $"the weight of {Printable.Quote(small.Text)} is read as {meaning}");
        }
        return isPercent;
    }

    private static double ShareOf(SpotValue value, RangeEntry entry, bool isPercent)
    {
        if (entry.Weight is not { } weight) return 1;
        if (weight.Amount > (isPercent ? LargestRoundedPercent : LargestRounded))
        {
            string problem = $"the weight of {Printable.Quote(entry.Text)} is above 100%";
            throw value.Refuse(entry.Offset, problem, "Give a weight from 0 to 1, or a percentage");
        }

        // The division is in decimal, so that 0.1% and 0.001 are the same double.
        return isPercent ? (double)((decimal)weight.Amount / 100) : weight.Amount;
    }
}
