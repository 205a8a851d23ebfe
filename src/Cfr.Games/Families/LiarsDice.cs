using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Liar's dice for two. Each rolls in secret, and they take turns to bid more of a face, or as many of a higher one,
/// until one calls the other a liar. The top face is wild, and the loser pays 1.
/// </summary>
internal sealed record LiarsDice(LiarsDiceRules Rules) : IGameState
{
    private const int Players = 2;
    private const int NoBid = -1;

    public int Player
    {
        get
        {
            if (IsRolling) return IGameState.Chance;
            if (IsCalled) return IGameState.End;
            return Seat + 1;
        }
    }

    public IReadOnlyList<string> Actions
    {
        get
        {
            if (IsRolling) return Rules.RollNames;

            // Any higher bid is allowed, and so is the call once there is a bid.
            int first = LastBid + 1;
            int last = LastBid == NoBid ? Rules.Call - 1 : Rules.Call;
            return new ArraySegment<string>(Rules.MoveNames, first, last - first + 1);
        }
    }

    public string Infoset => $"{(Seat == 0 ? First : Second).Name}:{History}";

    public IReadOnlyList<double> Probabilities => Rules.RollProbabilities;

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            int face = Rules.FaceOf(LastBid);
            int matchingDice = Rules.DiceShowing(First, face) + Rules.DiceShowing(Second, face);
            bool bidIsTrue = matchingDice >= Rules.QuantityOf(LastBid);

            int caller = Seat;
            int bidder = 1 - caller;
            int winner = bidIsTrue ? bidder : caller;
            return WinOrLoss.Payoffs(lead: winner == 0 ? 1 : -1);
        }
    }

    /// <summary>The dice that the first player has rolled so far.</summary>
    private Dice First { get; init; } = Dice.None;

    private Dice Second { get; init; } = Dice.None;

    private int LastBid { get; init; } = NoBid;

    private int BidsMade { get; init; }

    /// <summary>The bids so far, as in " 1x3 2x1".</summary>
    private string History { get; init; } = "";

    private bool IsCalled { get; init; }

    private bool IsRolling => !Rules.AreAllRolled(Second);

    /// <summary>The player to move, or the one who has called, counted from 0.</summary>
    private int Seat => BidsMade % Players;

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "faces", "dice");
        int faces = file.Whole("faces", fallback: 6, least: 1, most: 100);
        int dice = file.Whole("dice", fallback: 1, least: 1, most: 20);
        var rules = new LiarsDiceRules(faces, dice);

        // Bids only rise, so each subset of them is one history. All but the empty one can end in a call.
        double rolls = Combinatorics.Multisets(faces, dice);
        double histories = Math.Pow(2, rules.Bids);
        var size = new EstimatedSize(Leaves: rolls * rolls * (histories - 1), Infosets: rolls * histories);
        return file.Define($"Liar's dice, {dice} of {faces} faces each", Players, new LiarsDice(rules), size);
    }

    public IGameState After(int action)
    {
        if (!Rules.AreAllRolled(First)) return this with { First = First.With(Rules.Rolls[action]) };
        if (IsRolling) return this with { Second = Second.With(Rules.Rolls[action]) };

        int move = LastBid + 1 + action;
        if (move == Rules.Call) return this with { IsCalled = true };
        return this with { LastBid = move, BidsMade = BidsMade + 1, History = $"{History} {Rules.MoveNames[move]}" };
    }
}
