using Cfr.Games.Poker;

namespace Cfr.Tests;

/// <summary>Spots that start before the flop.</summary>
internal static class PreflopSpots
{
    public static Preflop Blinds { get; } = new() { SmallBlind = 0.5m, BigBlind = 1 };

    public static Spot PushOrFold(decimal stack) =>
        new() { Stack = stack, Preflop = Blinds with { Raise = "a", Limp = false } };

    /// <summary>
    /// Small enough for the sequence form: the short deck, few hands, and flops that come in only four ways each. The
    /// hands can tie, and clubs and diamonds are alike.
    /// </summary>
    public static Spot OnTwoFlops() => new()
    {
        Deck = "short",
        Stack = 6,
        OopRange = "AsKh, 7s7h:0.5",
        IpRange = "AhKs, Js9s",
        Preflop = Blinds with
        {
            Ante = 0.25m,
            IpRaise = "2x, a",
            OopRaise = "a",
            Limp = false,
            Flops = "AsTs6s:2, 8s8h8d",
        },
        Flop = new StreetSizes { OopBet = "a" },
        River = new StreetSizes { IpBet = "a" },
    };
}
