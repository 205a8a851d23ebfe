namespace Cfr.Games.Poker.Holdem;

/// <summary>What a size depends on. Amounts are in chips, and bets are totals for the street.</summary>
/// <param name="Bet">The current bet, or 0.</param>
/// <param name="ToCall">What it costs the player to call.</param>
/// <param name="Pot">The pot after a call.</param>
/// <param name="AllIn">The most that the player can bet.</param>
/// <param name="Bets">How many bets and raises the street has had.</param>
/// <param name="StreetsLeft">The streets still to play, this one included.</param>
/// <param name="ChipsInUnit">How many chips make one of the user's amounts.</param>
internal readonly record struct BetSituation(
    long Bet, long ToCall, long Pot, long AllIn, int Bets, int StreetsLeft, int ChipsInUnit)
{
    /// <summary>The big blind, before the flop. Later it is 0.</summary>
    public long LeastRaise { get; init; }

    /// <summary>A raise is by at least the call, a bet is at least one chip, and neither passes all-in.</summary>
    public long LeastTotal => Math.Min(Math.Max(Bet + Math.Max(ToCall, LeastRaise), 1), AllIn);

    /// <summary>Chips as the user writes them, for a message.</summary>
    public string AmountText(long chips) => FormattableString.Invariant($"{(decimal)chips / ChipsInUnit:0.###}");
}
