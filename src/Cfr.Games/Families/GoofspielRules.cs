namespace Cfr.Games.Families;

/// <summary>The variant of <see cref="Goofspiel"/> that a file chooses.</summary>
/// <param name="Cards">How many each player holds, and how many prizes there are.</param>
/// <param name="HasOpenBids">Whether both bids are shown after a round, and not only who won it.</param>
/// <param name="HasRandomPrizes">Whether chance turns up each prize. Otherwise they come from the highest down.</param>
/// <param name="PaysPoints">Whether the loser pays half of the difference in points, and not 1.</param>
internal sealed record GoofspielRules(int Cards, bool HasOpenBids, bool HasRandomPrizes, bool PaysPoints)
{
    private const int MostCards = 100;

    public ActionNames Bids { get; } = new(Cards, card => $"bid {ValueOf(card)}");

    public ActionNames Prizes { get; } = new(Cards, card => $"prize {ValueOf(card)}");

    public string Title =>
        $"Goofspiel, {Cards} cards"
        + (HasOpenBids ? ", open bids" : "")
        + (HasRandomPrizes ? ", random prizes" : "")
        + (PaysPoints ? ", for points" : "");

    public EstimatedSize Size
    {
        get
        {
            // Each player bids its cards in any order, and random prizes come in any order too.
            double leaves = Math.Pow(Combinatorics.Factorial(Cards), HasRandomPrizes ? 3 : 2);

            // With open bids, every last choice between two cards each has two sets of its own, and four leaves.
            return new EstimatedSize(leaves, Infosets: HasOpenBids ? leaves / 2 : 0);
        }
    }

    public static GoofspielRules Read(FamilyFile file) => new(
        Cards: file.Whole("cards", fallback: 4, least: 1, most: MostCards),
        HasOpenBids: file.Choice("bids", "hidden", "open") == "open",
        HasRandomPrizes: file.Choice("prizes", "descending", "random") == "random",
        PaysPoints: file.Choice("payoff", "win", "points") == "points");

    /// <summary>Cards are numbered from 0, and their values start at 1.</summary>
    public static int ValueOf(int card) => card + 1;
}
