using System.Numerics;
using Cfr.Games.Acpc;
using Cfr.Games.Cards;
using Cfr.Games.Text;

namespace Cfr.Games.Poker;

/// <summary>The game of an ACPC file. Payoffs are net chips.</summary>
internal sealed class AcpcGame : PokerGame
{
    private readonly AcpcRules rules;

    private AcpcGame(SourceText source, AcpcRules rules, Dealing dealing)
        : base(source, "", [.. rules.Stacks.Select((_, seat) => $"Player {seat + 1}")], AcpcBetting.Build(rules), dealing, []) => this.rules = rules;

    internal override double? BigBlind => rules.Blinds.Max() is > 0 and int blind ? blind : null;

    public override string HowToShrink => $"Lower {(rules.NoLimit ? "stack, " : "")}maxRaises, numRounds, numRanks or numSuits";

    public static AcpcGame Create(SourceText source, AcpcRules rules)
    {
        // As in the ACPC dealer, a small deck holds the highest ranks and the last suits.
        ulong deck = 0;
        for (int rank = 13 - rules.Ranks; rank < 13; rank++)
        {
            for (int suit = 4 - rules.Suits; suit < 4; suit++) deck |= CardSet.Card(rank, suit);
        }
        ulong[] hands = CardSet.Subsets(deck, rules.HoleCards);
        var range = new HandRange(hands, [.. hands.Select(_ => 1.0)]);
        BigInteger deals = rules.Stacks.Select((_, seat) => CardSet.Choose(CardSet.Count(deck) - (seat * rules.HoleCards), rules.HoleCards))
            .Aggregate(BigInteger.One, (product, ways) => product * ways);
        return new AcpcGame(source, rules, new Dealing(deck, 0, rules.BoardCards, [.. rules.Stacks.Select(_ => range)], deals));
    }

    /// <summary>Splits the chips into a pot for each player's total, and gives each to the best hands among those who paid into it.</summary>
    public override void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs)
    {
        long[] spent = end.Spent;
        for (int seat = 0; seat < spent.Length; seat++) payoffs[seat] = -spent[seat];
        for (long paid = 0, level; ; paid = level)
        {
            level = long.MaxValue;
            (int payers, int winners, int best) = (0, 0, int.MinValue);
            for (int seat = 0; seat < spent.Length; seat++)
            {
                if (spent[seat] <= paid) continue;
                (level, payers) = (Math.Min(level, spent[seat]), payers + 1);
                int strength = ((end.Folded >> seat) & 1) == 0 ? strengths[seat] : int.MinValue;
                if (strength > best) (best, winners) = (strength, 0);
                if (strength == best) winners |= 1 << seat;
            }
            if (payers == 0) return;
            for (int seat = 0; seat < spent.Length; seat++)
            {
                if (((winners >> seat) & 1) != 0) payoffs[seat] += (double)(level - paid) * payers / int.PopCount(winners);
            }
        }
    }
}
