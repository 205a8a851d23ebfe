using Cfr.Engine;
using Cfr.Games.Text;
using static Cfr.Games.Families.GoofspielRules;

namespace Cfr.Games.Families;

/// <summary>
/// Goofspiel. Each player holds the cards from 1 up, and the prizes have the same values. In each round a prize is
/// turned up and both players bid a card at once. The prize goes to the higher bid, or on a tie to nobody. The second
/// player's move stands for a simultaneous one: it does not see the first player's bid.
/// </summary>
/// <param name="Round">All that was settled before the bids of this round.</param>
/// <param name="FirstBid">The first player's card in this round, or <see cref="NoCard"/>.</param>
internal sealed record Goofspiel(Goofspiel.Position Round, int FirstBid = Goofspiel.NoCard) : IGameState
{
    private const int NoCard = -1;

    public int Player
    {
        get
        {
            if (IsOver(Round.PrizesLeft)) return IGameState.End;
            if (Round.Prize == NoCard) return IGameState.Chance;
            return FirstBid == NoCard ? 1 : 2;
        }
    }

    public IReadOnlyList<string> Actions =>
        Round.Prize == NoCard ? Rules.Prizes.Of(Round.PrizesLeft) : Rules.Bids.Of(Mover.Hand);

    public string Infoset => Mover.History;

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            int lastResult = Math.Sign(Bits.Lowest(Round.First.Hand) - Bits.Lowest(Round.Second.Hand));
            int lead = Round.Lead + (lastResult * ValueOf(Bits.Lowest(Round.PrizesLeft)));
            return Rules.PaysPoints ? [lead / 2.0, -lead / 2.0] : WinOrLoss.Payoffs(lead);
        }
    }

    private GoofspielRules Rules => Round.Rules;

    private Bidder Mover => FirstBid == NoCard ? Round.First : Round.Second;

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "cards", "bids", "prizes", "payoff");
        var rules = GoofspielRules.Read(file);
        return file.Define(rules.Title, players: 2, Start(rules), rules.Size);
    }

    public static Goofspiel Start(GoofspielRules rules)
    {
        var bidder = new Bidder(rules.Bids.All, History: "start");
        UInt128 prizes = rules.Prizes.All;
        return new Goofspiel(new Position(rules, prizes, NextPrize(rules, prizes), bidder, bidder, Lead: 0));
    }

    public IGameState After(int action)
    {
        if (Round.Prize == NoCard) return AfterDeal(Bits.At(Round.PrizesLeft, action));
        int bid = Bits.At(Mover.Hand, action);
        return FirstBid == NoCard ? new Goofspiel(Round, FirstBid: bid) : AfterBids(secondBid: bid);
    }

    /// <summary>The last round has no choice, so the game ends before it and the payoffs include it.</summary>
    private static bool IsOver(UInt128 prizesLeft) => UInt128.IsPow2(prizesLeft);

    private static int NextPrize(GoofspielRules rules, UInt128 prizesLeft) =>
        rules.HasRandomPrizes ? NoCard : Bits.Highest(prizesLeft);

    private Goofspiel AfterDeal(int prize)
    {
        Bidder Seeing(Bidder bidder) => bidder with { History = $"{bidder.History}, {ValueOf(prize)}:" };
        return new Goofspiel(Round with { Prize = prize, First = Seeing(Round.First), Second = Seeing(Round.Second) });
    }

    private Goofspiel AfterBids(int secondBid)
    {
        UInt128 prizesLeft = Round.PrizesLeft & ~Bits.Of(Round.Prize);

        // No information set follows the end, so no history is written for it.
        Bidder AfterBid(Bidder bidder, int bid, int opposingBid) => new(
            bidder.Hand & ~Bits.Of(bid), IsOver(prizesLeft) ? "" : HistoryAfter(bidder.History, bid, opposingBid));

        Bidder first = AfterBid(Round.First, FirstBid, opposingBid: secondBid);
        Bidder second = AfterBid(Round.Second, secondBid, opposingBid: FirstBid);
        int lead = Round.Lead + (Math.Sign(FirstBid - secondBid) * ValueOf(Round.Prize));
        return new Goofspiel(new Position(Rules, prizesLeft, NextPrize(Rules, prizesLeft), first, second, lead));
    }

    private string HistoryAfter(string history, int bid, int opposingBid)
    {
        string separator = Rules.HasRandomPrizes ? " " : ", ";
        if (Rules.HasOpenBids) return $"{history}{separator}{ValueOf(bid)}-{ValueOf(opposingBid)}";

        string result = (bid - opposingBid) switch
        {
            > 0 => "won",
            < 0 => "lost",
            _ => "tied",
        };
        return $"{history}{separator}{ValueOf(bid)} {result}";
    }

    /// <param name="Rules">The variant.</param>
    /// <param name="PrizesLeft">Those that have not been awarded, this round's included.</param>
    /// <param name="Prize">The card that is being bid for, or <see cref="NoCard"/> until chance turns one up.</param>
    /// <param name="First">The first player.</param>
    /// <param name="Second">The second player.</param>
    /// <param name="Lead">The value of the first player's prizes less that of the second's.</param>
    internal sealed record Position(
        GoofspielRules Rules, UInt128 PrizesLeft, int Prize, Bidder First, Bidder Second, int Lead);

    /// <param name="Hand">The player's cards.</param>
    /// <param name="History">
    /// All that it knows, as in "start, 3 won, 1 tied", or with open bids "start, 3-2, 1-1". A random prize comes
    /// before its bids, as in "start, 4: 3 won, 2:".
    /// </param>
    internal readonly record struct Bidder(UInt128 Hand, string History);
}
