using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>The flops that follow a round without a board. Each listed one stands for itself in all suits.</summary>
internal sealed class FlopDeals
{
    /// <summary>The round that the flop opens.</summary>
    public const int Round = 1;

    private const int HeldCards = 4;

    private readonly double[] probabilities;

    /// <param name="rules">The deck.</param>
    /// <param name="listed">The flops with relative weights. There are none if no line of the game sees a flop.</param>
    public FlopDeals(DeckRules rules, IReadOnlyList<WeightedFlop> listed)
    {
        Listed = listed;
        int deckSize = CardSet.Count(rules.Cards);
        long allFlops = CardSet.Choose(deckSize, HoldemBoard.FlopCards);
        double totalWeight = listed.Sum(flop => flop.Weight);
        long flopsBesideHands = CardSet.Choose(deckSize - HeldCards, HoldemBoard.FlopCards);
        ProbabilityOfWeight = (double)allFlops / flopsBesideHands / totalWeight;

        SortedDictionary<ulong, double> weights = [];
        foreach (WeightedFlop flop in listed)
        {
            ulong[] isomorphic = SuitPermutation.InAllSuits(flop.Cards);
            foreach (ulong cards in isomorphic)
                weights[cards] = weights.GetValueOrDefault(cards) + (flop.Weight / isomorphic.Length);
        }
        Cards = [.. weights.Keys];
        probabilities = [.. weights.Values.Select(weight => weight * ProbabilityOfWeight)];
        AreAll = Cards.Length == allFlops && probabilities.Distinct().Count() == 1;
    }

    public IReadOnlyList<WeightedFlop> Listed { get; }

    /// <summary>Every real flop that can come, in increasing order.</summary>
    public ulong[] Cards { get; }

    /// <summary>Whether all flops of the deck come, and equally often.</summary>
    public bool AreAll { get; }

    /// <summary>The <see cref="Probability"/> for each unit of a real flop's weight.</summary>
    public double ProbabilityOfWeight { get; }

    public int IndexOf(ulong flop) => Array.BinarySearch(Cards, flop);

    /// <summary>
    /// The probability of a real flop beside two hands that leave it possible. It is the same for all such hands, as a
    /// sweep needs. So unless the flops <see cref="AreAll"/>, those of two hands add up to 1 only on average.
    /// </summary>
    public double Probability(ulong flop) => probabilities[IndexOf(flop)];

    /// <summary>The cards that can come next, once these cards of the flop are out.</summary>
    public ulong CardsAfter(ulong dealt) => CardSet.Union(Containing(dealt)) & ~dealt;

    /// <summary>The real flops that hold all of these cards.</summary>
    public ulong[] Containing(ulong cards) => Array.FindAll(Cards, flop => (flop & cards) == cards);

    /// <summary>
    /// Each listed flop, and then its other suits as far as the game tells them apart. They share its weight.
    /// </summary>
    /// <param name="symmetries">The swaps of suits that leave the game as it is.</param>
    public IEnumerable<WeightedFlop> Distinct(SuitPermutation[] symmetries)
    {
        ulong LeastIsomorph(ulong cards) => SuitPermutation.Orbit(symmetries, cards).Least;

        foreach (WeightedFlop flop in Listed)
        {
            ulong[] all = SuitPermutation.InAllSuits(flop.Cards);
            foreach (IGrouping<ulong, ulong> alike in all.GroupBy(LeastIsomorph))
                yield return new WeightedFlop(alike.First(), flop.Weight * alike.Count() / all.Length);
        }
    }

    /// <summary>A flop that is dealt and has the most in common with some cards.</summary>
    public ulong Nearest(ulong cards) => Cards.MaxBy(flop => CardSet.Count(flop & cards));
}
