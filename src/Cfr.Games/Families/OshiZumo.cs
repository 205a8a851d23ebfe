using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Oshi-Zumo (Buro, 2003). In each round both players bid coins at once, and both bids are shown and spent. The higher
/// one pushes a wrestler a step toward the other player's edge. The game ends when he is off the field, or the coins or
/// the rounds run out. The player on whose side he then stands pays 1. The second player's move stands for a
/// simultaneous one: it does not see the first player's bid.
/// </summary>
/// <param name="Rules">The parameters.</param>
/// <param name="Position">As it was at the start of this round.</param>
/// <param name="Past">The earlier rounds, which both players know.</param>
/// <param name="FirstBid">The first player's bid in this round, or <see cref="NoBid"/>.</param>
internal sealed record OshiZumo(
    OshiZumoRules Rules, OshiZumoPosition Position, OshiZumo.History Past, int FirstBid = OshiZumo.NoBid) : IGameState
{
    private const int NoBid = -1;

    public int Player
    {
        get
        {
            if (Rules.IsOver(Position)) return IGameState.End;
            return FirstBid == NoBid ? 1 : 2;
        }
    }

    public IReadOnlyList<string> Actions => Rules.Bids(MoverCoins);

    public string Infoset => Past.ToString();

    public IReadOnlyList<double> Payoffs => WinOrLoss.Payoffs(Position.Lead);

    private int MoverCoins => FirstBid == NoBid ? Position.FirstCoins : Position.SecondCoins;

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "coins", "size", "min_bid", "horizon");
        var rules = OshiZumoRules.Read(file);
        return file.Define(rules.Title, players: 2, Start(rules), OshiZumoCounter.SizeOf(rules));
    }

    public static OshiZumo Start(OshiZumoRules rules) => new(rules, rules.Start, new History("start", IdleRounds: 0));

    public IGameState After(int action)
    {
        int bid = Rules.LeastBid(MoverCoins) + action;
        if (FirstBid == NoBid) return this with { FirstBid = bid };

        // No information set follows the end, so no history is written for it.
        OshiZumoPosition next = Position.After(FirstBid, bid);
        return new OshiZumo(Rules, next, Rules.IsOver(next) ? Past : Past.After(FirstBid, bid));
    }

    /// <summary>
    /// Each round's bids, the first player's first, as in "start 3-2 0-0x5 1-4". Rounds in which both bid 0 are counted
    /// and not repeated, since there can be a thousand of them.
    /// </summary>
    /// <param name="Text">The rounds up to the last in which a coin was spent.</param>
    /// <param name="IdleRounds">The number of rounds since.</param>
    internal readonly record struct History(string Text, int IdleRounds)
    {
        public History After(int firstBid, int secondBid) => firstBid + secondBid == 0
            ? this with { IdleRounds = IdleRounds + 1 }
            : new History($"{ToString()} {firstBid}-{secondBid}", IdleRounds: 0);

        public override string ToString() => IdleRounds switch
        {
            0 => Text,
            1 => $"{Text} 0-0",
            _ => $"{Text} 0-0x{IdleRounds}",
        };
    }
}
