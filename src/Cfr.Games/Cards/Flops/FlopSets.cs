using System.Collections.Concurrent;

namespace Cfr.Games.Cards;

/// <summary>A flop as a <see cref="CardSet"/>, and how many of its deck's flops it stands for.</summary>
internal readonly record struct WeightedFlop(ulong Cards, double Weight);

/// <summary>
/// The sets of flops that a study can run on. The weights of each add up to 22,100, or to 7,140 in the short deck.
/// </summary>
internal static class FlopSets
{
    private const int Diamonds = 1;
    private const int Hearts = 2;
    private const int Spades = 3;

    private static readonly Lazy<IReadOnlyList<WeightedFlop>> OfFullDeck = new(() => ListAll(DeckRules.Full));
    private static readonly Lazy<IReadOnlyList<WeightedFlop>> OfShortDeck = new(() => ListAll(DeckRules.Short));

    // A study's file is read many times in one process, and choosing takes far longer than the rest of that.
    private static readonly ConcurrentDictionary<(int, DeckRules), IReadOnlyList<WeightedFlop>> Subsets = new();

    /// <summary><see cref="AllOf"/> the full deck.</summary>
    public static IReadOnlyList<WeightedFlop> All => OfFullDeck.Value;

    /// <summary>
    /// The flops that differ up to suits, from the highest ranks down. Each has the highest suits that it can, as in
    /// AsKs7h, and its weight is the 4, 12 or 24 flops that are isomorphic to it.
    /// </summary>
    public static IReadOnlyList<WeightedFlop> AllOf(DeckRules rules) => rules.IsShort ? OfShortDeck.Value : All;

    /// <summary>
    /// So many members of <see cref="AllOf"/>, in its order, chosen and weighted to stand for all flops. The weights
    /// are whole numbers. Stored studies depend on the result, so it is the same on every processor, and no release may
    /// change it.
    /// </summary>
    public static IReadOnlyList<WeightedFlop> Subset(int count, DeckRules rules = default)
    {
        IReadOnlyList<WeightedFlop> all = AllOf(rules);
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, all.Count);
        if (count == all.Count) return all;
        return Subsets.GetOrAdd((count, rules), _ => [.. FlopSelection.Choose(all, count, rules)]);
    }

    private static IReadOnlyList<WeightedFlop> ListAll(DeckRules rules)
    {
        List<WeightedFlop> flops = [];
        for (int high = CardSet.RankCount - 1; high >= rules.LowestRank; high--)
        {
            for (int middle = high; middle >= rules.LowestRank; middle--)
            {
                for (int low = middle; low >= rules.LowestRank; low--)
                    AddSuitings(flops, high, middle, low);
            }
        }
        return [.. flops];
    }

    /// <summary>Adds each way to give suits to these ranks, with the number of flops that are suited so.</summary>
    private static void AddSuitings(List<WeightedFlop> flops, int high, int middle, int low)
    {
        void Add(int middleSuit, int lowSuit, int weight)
        {
            ulong cards = CardSet.Card(high, Spades) | CardSet.Card(middle, middleSuit) | CardSet.Card(low, lowSuit);
            flops.Add(new WeightedFlop(cards, weight));
        }

        if (high == low)
        {
            Add(Hearts, Diamonds, weight: 4);
        }
        else if (high == middle)
        {
            Add(Hearts, Spades, weight: 12);
            Add(Hearts, Diamonds, weight: 12);
        }
        else if (middle == low)
        {
            Add(Spades, Hearts, weight: 12);
            Add(Hearts, Diamonds, weight: 12);
        }
        else
        {
            Add(Spades, Spades, weight: 4);
            Add(Spades, Hearts, weight: 12);
            Add(Hearts, Spades, weight: 12);
            Add(Hearts, Hearts, weight: 12);
            Add(Hearts, Diamonds, weight: 24);
        }
    }
}
