using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// Showdowns as they are seen before the flop, for each pair of hands. There are two kinds. An all-in is valued over
/// all boards. And where a game deals only some flops, each line that sees one gains a <em>correction</em>: what
/// checking down is worth over all boards, less what it is worth on those flops.
/// docs/preflop-and-tournaments.md has the reasons.
/// </summary>
internal sealed class PreflopShowdowns
{
    private readonly HandRange[] ranges;
    private readonly Func<ulong, ulong, Outcomes> outcomesOf;

    private PreflopShowdowns(Dealing dealing, Func<ulong, ulong, Outcomes> outcomesOf)
    {
        ranges = dealing.Ranges;
        this.outcomesOf = outcomesOf;
    }

    public static PreflopShowdowns AllIns(Dealing dealing) => new(dealing, AllInTables.Of(dealing.Rules).Of);

    /// <summary>Corrections are 0 if the game deals all flops, and never used if it deals none.</summary>
    public static bool NeedsCorrections(Dealing dealing) => dealing.Flops is { AreAll: false, Cards.Length: > 0 };

    /// <summary>This counts every showdown on the game's flops, in about a tenth of a second for each.</summary>
    public static PreflopShowdowns Corrections(Dealing dealing)
    {
        FlopDeals flops = dealing.Flops!;
        IEnumerable<ulong> hands = dealing.Ranges.SelectMany(range => range.Hands);
        var onFlops = MatchupTable.OnFlops(dealing.Rules, flops.Listed, hands, flops.ProbabilityOfWeight);
        MatchupTable onAll = AllInTables.Of(dealing.Rules);
        return new PreflopShowdowns(dealing, (hand, opponent) => onAll.Of(hand, opponent) - onFlops.Of(hand, opponent));
    }

    /// <summary>The mean payoff of a hand against one that shares no card with it.</summary>
    [MethodImpl(Jit.Hot)]
    public double Mean(ulong hand, ulong opponent, Payoff payoff)
    {
        (double win, double tie, double loss) = outcomesOf(hand, opponent);
        return (win * payoff.Win) + (tie * payoff.Tie) + (loss * payoff.Loss);
    }

    /// <summary>For each hand of a player, its mean payoff, summed over the opponent's reach.</summary>
    [MethodImpl(Jit.Hot)]
    public double[] Sums(int player, double[] opponentReach, Payoff payoff)
    {
        ulong[] hands = ranges[player].Hands;
        ulong[] opponents = ranges[1 - player].Hands;
        double[] sums = new double[hands.Length];
        for (int other = 0; other < opponents.Length; other++)
        {
            if (opponentReach[other] == 0) continue;
            for (int hand = 0; hand < hands.Length; hand++)
            {
                if ((hands[hand] & opponents[other]) == 0)
                    sums[hand] += opponentReach[other] * Mean(hands[hand], opponents[other], payoff);
            }
        }
        return sums;
    }

    /// <summary>Each player's outcomes in the lanes of the first board.</summary>
    public OutcomeMatrix[] ByLane(BoardLanes lanes) => [ByLane(lanes, player: 0), ByLane(lanes, player: 1)];

    [MethodImpl(Jit.Hot)]
    private OutcomeMatrix ByLane(BoardLanes lanes, int player)
    {
        ulong[] hands = ranges[player].Hands;
        ulong[] opponents = ranges[1 - player].Hands;
        int[] opponentLanes = lanes.Of(1 - player);
        var matrix = new OutcomeMatrix(lanes.Count(player), lanes.Count(1 - player));
        var sums = new Outcomes[lanes.Count(1 - player)];
        for (int lane = 0; lane < lanes.Count(player); lane++)
        {
            ulong hand = hands[Array.IndexOf(lanes.Of(player), lane)];
            Array.Clear(sums);
            for (int other = 0; other < opponents.Length; other++)
            {
                if ((hand & opponents[other]) == 0) sums[opponentLanes[other]] += outcomesOf(hand, opponents[other]);
            }
            for (int opponentLane = 0; opponentLane < sums.Length; opponentLane++)
            {
                matrix.Wins[opponentLane][lane] = (float)sums[opponentLane].Win;
                matrix.Ties[opponentLane][lane] = (float)sums[opponentLane].Tie;
                matrix.Losses[opponentLane][lane] = (float)sums[opponentLane].Loss;
            }
        }
        return matrix;
    }
}
