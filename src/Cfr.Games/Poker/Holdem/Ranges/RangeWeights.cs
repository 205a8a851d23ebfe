using Cfr.Common;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// Turns a range's entries into one weight for each hand. Where entries overlap, the one with fewer combos holds.
/// </summary>
internal sealed class RangeWeights(SpotValue value, List<RangeEntry> entries)
{
    private const double LeastDifference = 1e-15;

    private readonly double[] shares = RangeShares.Of(value, entries);

    /// <summary>The weight of each hand that has one above zero.</summary>
    public Dictionary<ulong, double> ByHand()
    {
        Dictionary<ulong, int> narrowest = NarrowestEntries();
        WarnIfTheFirstEntryIsOverridden(narrowest);

        Dictionary<ulong, double> weights = [];
        foreach ((ulong hand, int entry) in narrowest)
        {
            if (shares[entry] > 0) weights.Add(hand, shares[entry]);
        }
        return weights;
    }

    private bool Differ(int entry, int otherEntry) => Math.Abs(shares[entry] - shares[otherEntry]) >= LeastDifference;

    /// <summary>For each hand, the index of its entry with the fewest combos. Two of that size must agree.</summary>
    private Dictionary<ulong, int> NarrowestEntries()
    {
        Dictionary<ulong, int> narrowest = [];
        foreach ((int index, RangeEntry entry) in entries.Index().OrderBy(entry => entry.Item.Hands.Length))
        {
            foreach (ulong hand in entry.Hands)
            {
                if (narrowest.TryAdd(hand, index)) continue;
                RangeEntry earlier = entries[narrowest[hand]];
                if (earlier.Hands.Length < entry.Hands.Length || !Differ(narrowest[hand], index)) continue;
                string both = $"from {Printable.Quote(earlier.Text)} and from {Printable.Quote(entry.Text)}";
                throw value.Refuse(entry.Offset, $"{CardSet.Name(hand)} has two weights, {both}", "Keep one");
            }
        }
        return narrowest;
    }

    private void WarnIfTheFirstEntryIsOverridden(Dictionary<ulong, int> narrowest)
    {
        HashSet<ulong> seen = [];
        foreach ((int index, RangeEntry entry) in entries.Index())
        {
            foreach (ulong hand in entry.Hands)
            {
                bool isFirstEntry = seen.Add(hand);
                if (!isFirstEntry || !Differ(index, narrowest[hand])) continue;
                RangeEntry narrower = entries[narrowest[hand]];
                value.Warn(
                    narrower.Offset,
                    $"{Printable.Quote(narrower.Text)} overrides the wider {Printable.Quote(entry.Text)}, "
                    + "but postflop-solver would take the first. Put the narrower entry first to make both agree");
                return;
            }
        }
    }
}
