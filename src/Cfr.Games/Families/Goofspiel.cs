using System.Collections.Concurrent;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Goofspiel with hidden bids. Each player holds the cards from 1 up, and the prizes have the same values. Prizes come
/// from the highest down, each goes to the higher bid or on a tie to nobody, and the players learn only who took it.
/// The one with more in the end wins 1.
/// </summary>
/// <param name="Prize">The value that is being bid for.</param>
/// <param name="First">The first player.</param>
/// <param name="Second">The second player, who bids without seeing the first one's bid.</param>
/// <param name="FirstBid">The first player's bid for this prize, or <see cref="NoBid"/>.</param>
/// <param name="Lead">The value of the first player's prizes less that of the second's.</param>
internal sealed record Goofspiel(int Prize, Goofspiel.Bidder First, Goofspiel.Bidder Second, int FirstBid, int Lead)
    : IGameState
{
    private const int NoBid = 0;

    // The last round has no choice, so the game ends before it and the payoffs include it.
    private const int LastPrize = 1;

    private static readonly ConcurrentDictionary<Hand, string[]> ActionsByHand = new();
    private static readonly double[] FirstWins = [1, -1];
    private static readonly double[] SecondWins = [-1, 1];
    private static readonly double[] Draw = [0, 0];

    public int Player
    {
        get
        {
            if (Prize == LastPrize) return IGameState.End;
            return FirstBid == NoBid ? 1 : 2;
        }
    }

    public IReadOnlyList<string> Actions => ActionsByHand.GetOrAdd(Mover.Hand, BidNames);

    public string Infoset => Mover.History;

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            int lastResult = Math.Sign(First.Hand.Card(0) - Second.Hand.Card(0));
            int finalLead = Lead + (lastResult * LastPrize);
            return finalLead switch
            {
                > 0 => FirstWins,
                < 0 => SecondWins,
                _ => Draw,
            };
        }
    }

    private Bidder Mover => FirstBid == NoBid ? First : Second;

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "cards");
        int cards = file.Whole("cards", fallback: 4, least: 1, most: Hand.HighestCard);
        var bidder = new Bidder(Hand.UpTo(cards), History: "start");
        var start = new Goofspiel(Prize: cards, bidder, bidder, NoBid, Lead: 0);

        // Each player bids its cards in any order.
        var size = new EstimatedSize(Leaves: Math.Pow(Combinatorics.Factorial(cards), 2));
        return file.Define($"Goofspiel, {cards} cards", players: 2, start, size);
    }

    public IGameState After(int action)
    {
        int bid = Mover.Hand.Card(action);
        if (FirstBid == NoBid) return this with { FirstBid = bid };

        Bidder first = AfterRound(First, FirstBid, opposingBid: bid);
        Bidder second = AfterRound(Second, bid, opposingBid: FirstBid);
        int lead = Lead + (Math.Sign(FirstBid - bid) * Prize);
        return new Goofspiel(Prize - 1, first, second, NoBid, lead);
    }

    private static string[] BidNames(Hand hand) =>
        [.. Enumerable.Range(0, hand.Count).Select(index => $"bid {hand.Card(index)}")];

    private Bidder AfterRound(Bidder bidder, int bid, int opposingBid)
    {
        Hand hand = bidder.Hand.Without(bid);

        // No information set follows the end, so no history is written for it.
        if (Prize - 1 == LastPrize) return bidder with { Hand = hand };

        string result = (bid - opposingBid) switch
        {
            > 0 => "won",
            < 0 => "lost",
            _ => "tied",
        };
        return new Bidder(hand, $"{bidder.History}, {bid} {result}");
    }

    /// <summary>A player's cards, and its bids with their results, as in "start, 3 won, 1 tied".</summary>
    internal readonly record struct Bidder(Hand Hand, string History);

    /// <summary>A set of cards. Card n is bit n, so bit 0 is unused and {1, 3} is 0b1010.</summary>
    internal readonly record struct Hand(int Bits)
    {
        public const int HighestCard = 30;

        public int Count => int.PopCount(Bits);

        public static Hand UpTo(int highest) => new(((1 << highest) - 1) << 1);

        public Hand Without(int card) => new(Bits & ~(1 << card));

        /// <summary>The card at an index in rising order, counted from 0.</summary>
        public int Card(int index)
        {
            int rest = Bits;
            for (int skipped = 0; skipped < index; skipped++)
                rest &= rest - 1;
            return int.TrailingZeroCount(rest);
        }
    }
}
