using Cfr.Common;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Checks a tournament's payouts and stacks.</summary>
internal static class IcmReader
{
    private const int MostPlayers = 10_000;
    private const string DefaultUnit = "prize units";

    // Prize equity is good to about 1e-14 of the first prize, so a smaller difference in it is mostly rounding.
    private const double LeastPotValue = 1e-10;

    public static IcmSettings Read(IcmInput icm, bool allowsThousandths)
    {
        decimal[] stacks = ReadStacks(icm.Stacks, allowsThousandths);
        decimal[] payouts = ReadPayouts(icm.Payouts, stacks.Length);
        return new IcmSettings(payouts, stacks, SpotAmounts.ReadUnit(icm.Unit) ?? DefaultUnit);
    }

    /// <summary>The smaller of the first two stacks. If the spot gives it too, then as it is written there.</summary>
    public static decimal EffectiveStack(IcmInput icm, IcmSettings settings)
    {
        decimal smaller = Math.Min(settings.Stacks[0], settings.Stacks[1]);
        if (icm.EffectiveStack is not { } value) return smaller;

        decimal given = SpotAmounts.Read(value, allowsThousandths: true);
        if (given == smaller) return given;
        throw value.Refuse(
            Invariant($"{value.Name} is {given}, but the smaller of the first two {icm.Stacks.Name} is {smaller}"),
            $"Leave {value.Name} out, or make them agree");
    }

    /// <summary>Refuses a tournament in which the hand makes no difference to either player.</summary>
    public static void RequireStakes(IcmInput icm, SpotGame game)
    {
        double firstPrize = (double)game.Definition.Settings.Icm!.Payouts[0];
        if (game.PotValue > LeastPotValue * firstPrize) return;
        throw icm.Payouts.Refuse(
            "with these payouts and stacks, winning the pot hardly changes either player's prize equity",
            "Give places that pay differently, and the stack of every player who is left");
    }

    private static decimal[] ReadStacks(SpotValue value, bool allowsThousandths)
    {
        decimal ReadStack(SpotValue stack)
        {
            const string Cure = "Leave out players who are out of the tournament";
            decimal chips = SpotAmounts.Read(stack, allowsThousandths, least: 0);
            return chips > 0 ? chips : throw stack.Refuse("a stack cannot be 0", Cure);
        }

        decimal[] stacks = [.. value.AsAmounts().Select(ReadStack)];
        if (stacks.Length is >= 2 and <= MostPlayers) return stacks;
        throw value.Refuse(
            $"{value.Name} has {Printable.Count(stacks.Length, "player")}",
            Invariant($"List the chips of oop, of ip and of everyone else, for 2 to {MostPlayers:N0} players"));
    }

    private static decimal[] ReadPayouts(SpotValue value, int players)
    {
        List<decimal> payouts = [];
        foreach (SpotValue place in value.AsAmounts())
        {
            decimal payout = place.AsAmount(least: 0, SpotAmounts.Most);
            if (payouts is [.., var before] && payout > before)
            {
                throw place.Refuse(
                    Invariant($"place {payouts.Count + 1} pays {payout}, which is more than the {before} before it"),
                    "List the payouts from the first place down");
            }
            if (payouts.Count == players && payout > 0)
                place.Warn($"only {players} players are left, so the payouts from here on are not used");
            payouts.Add(payout);
        }

        decimal[] paid = [.. payouts.Take(players).TakeWhile(payout => payout > 0)];
        if (paid.Length == 0) throw value.Refuse($"{value.Name} has no prize", "List them as in [50, 30, 20]");
        return paid;
    }
}
