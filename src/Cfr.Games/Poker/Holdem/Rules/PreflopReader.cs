using Cfr.Common;
using Cfr.Games.Cards;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>The forced bets as the user gives them.</summary>
internal sealed record Blinds(decimal Small, decimal Big, decimal Ante)
{
    public decimal[] Amounts => [Small, Big, Ante];

    public PreflopSettings InChips(int chipsInUnit, bool limps) =>
        new((long)(Small * chipsInUnit), (long)(Big * chipsInUnit), (long)(Ante * chipsInUnit), limps);
}

/// <summary>Checks what only a spot that starts before the flop has.</summary>
internal static class PreflopReader
{
    /// <summary>The range of a player who is given none.</summary>
    public const string EveryHand = "random";

    private const int FewestSoundFlops = 10;

    public static Blinds ReadBlinds(PreflopInput preflop, decimal stack)
    {
        SpotValue value = preflop.Blinds;
        SpotValue[] items = [.. value.AsAmounts()];
        if (items is not [var smallValue, var bigValue])
        {
            string problem = $"{value.Name} has {Printable.Count(items.Length, "amount")}";
            throw value.Refuse(problem, "Give the small blind and the big blind, as in [0.5, 1.0]");
        }

        decimal small = SpotAmounts.Read(smallValue, allowsThousandths: true, least: 0);
        decimal big = SpotAmounts.Read(bigValue, allowsThousandths: true);
        if (small > big) throw smallValue.Refuse("the small blind is above the big one", "Give the small one first");

        decimal ante = preflop.Ante is { } given ? SpotAmounts.Read(given, allowsThousandths: true, least: 0) : 0;
        if (stack <= ante + small)
        {
            throw smallValue.Refuse(
                Invariant($"a stack of {stack} is all-in with the small blind and the ante, so nobody has a choice"),
                "Give the stack before the blinds, and in their unit");
        }
        return new Blinds(small, big, ante);
    }

    /// <summary>The flops, if the spot gives any.</summary>
    public static FlopList? ReadFlops(PreflopInput preflop, DeckRules deck) =>
        preflop.Flops is null ? null : FlopListParser.Parse(preflop.Flops, deck);

    /// <summary>Refuses a finished tree in which nobody has anything to decide.</summary>
    public static void RequireChoice(PreflopInput preflop, BettingTree tree, ISpotInput input)
    {
        if (tree.Root.Children is not [{ Kind: NodeKind.Fold }]) return;
        throw (preflop.Limp ?? preflop.Blinds).RefuseName(
            "the small blind can do nothing but fold",
            $"Give {input.NameOf("raise")} a size, such as \"a\" for all-in, or allow the limp");
    }

    /// <summary>
    /// The given flops if some line of a finished tree sees one, and else null. It refuses a tree that needs flops
    /// which the spot does not give.
    /// </summary>
    public static FlopList? DealtFlops(PreflopInput preflop, FlopList? given, BettingTree tree, ISpotInput input)
    {
        if (tree.Nodes.Find(node => node.Kind == NodeKind.Deal) is not { } firstDeal)
        {
            preflop.Flops?.Warn($"{preflop.Flops.Name} has no effect, as no line sees a flop");
            return null;
        }
        if (given is null)
        {
            string key = input.NameOf("flops");
            throw preflop.Blinds.RefuseName(
                $"the line {Printable.Quote(firstDeal.BettingLine())} sees a flop, but {key} is missing",
                $"Add {key} = 10 for ten that stand for all, or allow only all-ins and no limp");
        }
        WarnOfFewFlops(preflop.Flops!, given.Flops.Count);
        return given;
    }

    /// <summary>On few flops, those that two hands allow can have a probability far from 1 in all.</summary>
    private static void WarnOfFewFlops(SpotValue flops, int count)
    {
        if (count >= FewestSoundFlops) return;
        flops.Warn(
            $"on only {Printable.Count(count, "flop")}, the values of the lines that see one are rough, "
            + $"and may pass what a hand can win or lose. Use {FewestSoundFlops} or more");
    }
}
