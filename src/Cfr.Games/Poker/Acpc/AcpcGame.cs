using System.Numerics;
using Cfr.Engine.Trees;
using Cfr.Games.Acpc;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Poker;

/// <summary>The game of an ACPC file. Payoffs are net chips.</summary>
internal sealed class AcpcGame : PokerGame
{
    // A node of the betting tree with its arrays.
    private const int NodeBytes = 190;

    private readonly AcpcRules rules;

    public AcpcGame(SourceText source, AcpcRules rules)
        : base(
            source.Name,
            title: "",
            source.Warnings,
            PlayerNames(rules),
            BettingTree.From(AcpcBetting.Start(rules)),
            DealingOf(rules),
            locks: [])
    {
        this.rules = rules;
    }

    internal override double? BigBlind => rules.BigBlind > 0 ? rules.BigBlind : null;

    internal override BigInteger HeldBytes => (long)Tree.Nodes.Count * NodeBytes;

    internal override string HowToShrink => rules.NoLimit
        ? "Lower stack, maxRaises, numRounds, numRanks or numSuits"
        : "Lower maxRaises, numRounds, numRanks or numSuits";

    /// <summary>The rules lead on also where the tree was too large to list.</summary>
    public override IBettingState FirstBetting => AcpcBetting.Start(rules);

    /// <summary>A tree that is past a limit is only a part of the game, and does not tell all of its rules.</summary>
    public override void AddRules(Fingerprint fingerprint)
    {
        if (Tree.ExceededLimit is null) return;
        foreach (int[] numbers in (int[][])[rules.Stacks, rules.RaiseSizes, rules.FirstPlayers, rules.MaxRaises])
        {
            fingerprint.Add(numbers.Length);
            Array.ForEach(numbers, number => fingerprint.Add(number));
        }
    }

    /// <summary>
    /// Cuts the chips into a main pot and side pots, at each player's total. Each pot goes in equal shares to the best
    /// hands among those who paid into it.
    /// </summary>
    public override void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs)
    {
        long[] spent = end.Spent;
        for (int seat = 0; seat < spent.Length; seat++)
            payoffs[seat] = -spent[seat];

        // A pot holds each payer's chips between its floor and its ceiling.
        long floor = 0;
        while (true)
        {
            long ceiling = long.MaxValue;
            int payers = 0;
            int bestStrength = int.MinValue;
            int winningSeats = 0;
            for (int seat = 0; seat < spent.Length; seat++)
            {
                if (spent[seat] <= floor) continue;
                payers++;
                ceiling = Math.Min(ceiling, spent[seat]);

                int strength = HasSeat(end.Folded, seat) ? int.MinValue : strengths[seat];
                if (strength > bestStrength)
                {
                    bestStrength = strength;
                    winningSeats = 0;
                }
                if (strength == bestStrength)
                    winningSeats |= 1 << seat;
            }
            if (payers == 0) return;

            double pot = (double)(ceiling - floor) * payers;
            double share = pot / int.PopCount(winningSeats);
            for (int seat = 0; seat < spent.Length; seat++)
            {
                if (HasSeat(winningSeats, seat))
                    payoffs[seat] += share;
            }
            floor = ceiling;
        }
    }

    /// <summary>The second largest stack still in the hand is the most that anybody can be made to pay.</summary>
    public override long? StackBehind(BetNode node)
    {
        // At a fold, one player is left, and the stacks are those from before it.
        int folded = node is { Kind: NodeKind.Fold, Parent: { } before } ? before.Folded : node.Folded;
        long effective = rules.Stacks.Where((_, seat) => !HasSeat(folded, seat)).OrderDescending().ElementAt(1);
        return effective == int.MaxValue ? null : Math.Max(0, effective - node.Spent.Max());
    }

    /// <summary>A set of seats has a bit for each, with seat 0 lowest.</summary>
    private static bool HasSeat(int seats, int seat) => ((seats >> seat) & 1) != 0;

    private static string[] PlayerNames(AcpcRules rules) =>
        [.. Enumerable.Range(1, rules.Players).Select(player => $"Player {player}")];

    /// <summary>Every player can hold every hand, with the same weight.</summary>
    private static Dealing DealingOf(AcpcRules rules)
    {
        ulong deck = DeckOf(rules);
        ulong[] hands = CardSet.Subsets(deck, rules.HoleCards);
        double[] weights = [.. Enumerable.Repeat(1.0, hands.Length)];
        HandRange[] ranges = [.. Enumerable.Repeat(new HandRange(hands, weights), rules.Players)];

        BigInteger deals = BigInteger.One;
        for (int seat = 0; seat < rules.Players; seat++)
        {
            int cardsLeft = CardSet.Count(deck) - (seat * rules.HoleCards);
            deals *= CardSet.Choose(cardsLeft, rules.HoleCards);
        }
        return new Dealing(deck, Board: 0, rules.BoardCards, ranges, deals);
    }

    /// <summary>As in the ACPC dealer, a small deck holds the highest ranks and the last suits.</summary>
    private static ulong DeckOf(AcpcRules rules)
    {
        ulong deck = 0;
        for (int rank = CardSet.RankCount - rules.Ranks; rank < CardSet.RankCount; rank++)
        {
            for (int suit = CardSet.SuitCount - rules.Suits; suit < CardSet.SuitCount; suit++)
                deck |= CardSet.Card(rank, suit);
        }
        return deck;
    }
}
