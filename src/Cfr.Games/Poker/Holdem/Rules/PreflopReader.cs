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

    /// <summary>On few flops, those that two hands allow can have a probability far from 1 in all.</summary>
    public static void WarnOfFewFlops(PreflopInput preflop, FlopList flops)
    {
        if (flops.Flops.Count >= FewestSoundFlops) return;
        preflop.Flops!.Warn(
            $"on only {Printable.Count(flops.Flops.Count, "flop")}, the values of the lines that see one are rough, "
            + $"and may pass what a hand can win or lose. Use {FewestSoundFlops} or more");
    }

    /// <summary>The end of the first line that sees a flop, or null if none does.</summary>
    public static BetNode? FirstDeal(BettingTree tree) => tree.Nodes.Find(node => node.Kind == NodeKind.Deal);

    /// <summary>Refuses a finished tree that has no play, or that needs flops which the spot does not give.</summary>
    public static void CheckTree(PreflopInput preflop, BettingTree tree, ISpotInput input)
    {
        if (tree.Root.Children is [{ Kind: NodeKind.Fold }])
        {
            throw (preflop.Limp ?? preflop.Blinds).RefuseName(
                "the small blind can do nothing but fold",
                $"Give {input.NameOf("raise")} a size, such as \"a\" for all-in, or allow the limp");
        }

        BetNode? deal = FirstDeal(tree);
        if (deal is null) preflop.Flops?.Warn($"{preflop.Flops.Name} has no effect, as no line sees a flop");
        if (deal is null || preflop.Flops is not null) return;
        throw preflop.Blinds.RefuseName(
            $"the line {Printable.Quote(deal.BettingLine())} sees a flop, but {input.NameOf("flops")} is missing",
            $"Add {input.NameOf("flops")} = 10 for ten that stand for all, or allow only all-ins and no limp");
    }
}
