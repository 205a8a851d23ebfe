using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>Collects the summaries of a flop's canonical turns, and writes one for every real card.</summary>
/// <param name="flop">The runout with which the game starts.</param>
internal sealed class TurnSummaryWriter(Runout flop)
{
    // For each deal of the turn, by the canonical card.
    private readonly Dictionary<BetNode, Dictionary<ulong, TurnSummary>> summaries = [];

    public void Add(BetNode deal, ulong canonicalCard, TurnSummary summary)
    {
        summaries.TryAdd(deal, []);
        summaries[deal][canonicalCard] = summary;
    }

    /// <summary>Writes a block for each deal that has summaries.</summary>
    public void WriteTo(BlockFileWriter blocks)
    {
        foreach ((BetNode deal, Dictionary<ulong, TurnSummary> byCard) in summaries)
            blocks.Write(TurnSummary.KeyOf(deal), writer => WriteCards(writer, byCard));
    }

    private void WriteCards(BinaryWriter writer, Dictionary<ulong, TurnSummary> byCanonicalCard)
    {
        foreach (ulong card in CardSet.Subsets(flop.RemainingDeck, 1))
            byCanonicalCard[SuitPermutation.Orbit(flop.Symmetries, card).Least].Write(writer);
    }
}
