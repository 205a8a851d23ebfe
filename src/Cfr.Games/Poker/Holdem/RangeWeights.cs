using Cfr.Common;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>What marks a weight in a range.</summary>
internal enum WeightMark { None, Percent, AtSign }

internal readonly record struct RangeWeight(double Amount, WeightMark Mark);

/// <summary>One entry of a range, such as <c>TT+:0.5</c>, with its offset in the range and its combos.</summary>
internal sealed record RangeEntry(string Text, int Offset, ulong[] Hands, RangeWeight? Weight);

/// <summary>Turns a range's entries into one weight for each hand.</summary>
internal static class RangeWeights
{
    // Exports of a solved range hold weights such as 1.004. No range of percentages lies wholly below this.
    private const double LargestRounded = 1.05;
    private const double LargestRoundedPercent = 100.5;

    /// <summary>The weight of each hand that has one above zero.</summary>
    public static Dictionary<ulong, double> Of(TomlValue value, List<RangeEntry> entries)
    {
        double[] shares = Shares(value, entries);
        bool Differ(int one, int other) => Math.Abs(shares[one] - shares[other]) >= 1e-15;

        // For each hand, the place of the entry that covers the fewest combos.
        var narrowest = new Dictionary<ulong, int>();
        foreach ((int place, RangeEntry entry) in entries.Index().OrderBy(entry => entry.Item.Hands.Length))
        {
            foreach (ulong hand in entry.Hands)
            {
                if (narrowest.TryAdd(hand, place)) continue;
                RangeEntry rival = entries[narrowest[hand]];
                if (rival.Hands.Length < entry.Hands.Length || !Differ(narrowest[hand], place)) continue;
                string both = $"from {Printable.Quote(rival.Text)} and from {Printable.Quote(entry.Text)}";
                throw value.Refuse(entry.Offset, $"{CardSet.Name(hand)} has two weights, {both}", "Keep one");
            }
        }
        WarnWhereTheFirstLoses(value, entries, narrowest, Differ);
        return narrowest
            .Where(hand => shares[hand.Value] > 0)
            .ToDictionary(hand => hand.Key, hand => shares[hand.Value]);
    }

    private static double[] Shares(TomlValue value, List<RangeEntry> entries)
    {
        RangeEntry? large =
            entries.Find(entry => entry.Weight is { Mark: not WeightMark.Percent, Amount: > LargestRounded });
        if (large is not null && entries.Exists(entry => entry.Weight is { Mark: WeightMark.None }))
        {
            value.Warn(
                large.Offset, $"a weight in {value.Key} is above 1, so all of its weights are read as percentages");
        }

        bool atSignIsPercent = entries.Exists(entry => entry.Weight is { Mark: WeightMark.AtSign, Amount: >= 1 });
        if (entries.Find(entry => entry.Weight is { Mark: WeightMark.AtSign, Amount: > 0 and <= 1 }) is { } small)
        {
            string meaning = atSignIsPercent || large is not null
                ? "a percentage"
                : "a share of 1, and not as a percentage";
            value.Warn(small.Offset, $"the weight of {Printable.Quote(small.Text)} is read as {meaning}");
        }

        double ShareOf(RangeEntry entry)
        {
            if (entry.Weight is not var (amount, mark)) return 1;
            bool isPercent = mark == WeightMark.Percent
                || large is not null
                || (mark == WeightMark.AtSign && atSignIsPercent);
            if (amount > (isPercent ? LargestRoundedPercent : LargestRounded))
            {
                throw value.Refuse(
                    entry.Offset,
                    $"the weight of {Printable.Quote(entry.Text)} is above 100%",
                    "Give a weight from 0 to 1, or a percentage");
            }

            // Through decimal, so that 0.1% and 0.001 are the same double.
            return isPercent ? (double)((decimal)amount / 100) : amount;
        }
        double[] shares = [.. entries.Select(ShareOf)];
        if (Array.FindIndex(shares, share => share > 1) is >= 0 and int rounded)
        {
            string entry = Printable.Quote(entries[rounded].Text);
            value.Warn(
                entries[rounded].Offset, $"the weight of {entry} is just above 100%, and is rounded down to that");
        }
        return Array.ConvertAll(shares, share => Math.Min(share, 1));
    }

    private static void WarnWhereTheFirstLoses(
        TomlValue value, List<RangeEntry> entries, Dictionary<ulong, int> narrowest, Func<int, int, bool> differ)
    {
        HashSet<ulong> covered = [];
        foreach ((int place, RangeEntry first) in entries.Index())
        {
            foreach (ulong hand in first.Hands)
            {
                if (!covered.Add(hand) || !differ(place, narrowest[hand])) continue;
                RangeEntry winner = entries[narrowest[hand]];
                value.Warn(
                    winner.Offset,
                    $"{Printable.Quote(winner.Text)} overrides the wider {Printable.Quote(first.Text)}, "
                    + "but postflop-solver would take the first. Put the narrower entry first to make both agree");
                return;
            }
        }
    }
}
