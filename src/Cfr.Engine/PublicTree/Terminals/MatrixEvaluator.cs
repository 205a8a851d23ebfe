using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Terminals;

/// <summary>
/// Values showdowns on the first board from an <see cref="OutcomeMatrix"/>. That costs O(hands²), where sweeps would
/// cost O(hands) on each of millions of boards.
/// </summary>
internal static class MatrixEvaluator
{
    /// <summary>Adds scale × Σ reach[other] × mean payoff(hand, other) to the values of each terminal.</summary>
    /// <param name="outcomes">The player's.</param>
    /// <param name="player">Whose values are wanted.</param>
    /// <param name="terminals">The showdowns, which name their rows of reach and of values.</param>
    /// <param name="opponentReach">All rows of the opponent's reach.</param>
    /// <param name="values">All rows of the player's values.</param>
    /// <param name="scale">A factor for all payoffs.</param>
    [MethodImpl(Jit.Hot)]
    public static void Add(
        OutcomeMatrix outcomes,
        int player,
        ReadOnlySpan<ScheduledTerminal> terminals,
        Rows<float> opponentReach,
        Rows<float> values,
        double scale)
    {
        foreach (ScheduledTerminal terminal in terminals)
        {
            Payoff payoff = terminal.Node.For(player);
            ReadOnlySpan<float> reach = opponentReach[terminal.Rows.Reach(1 - player)];
            Span<float> row = values[terminal.Rows.Value];
            for (int other = 0; other < outcomes.Wins.Length; other++)
            {
                if (reach[other] == 0) continue;
                double weight = scale * reach[other];
                AddMultiple(outcomes.Wins[other], (float)(weight * payoff.Win), row);
                AddMultiple(outcomes.Ties[other], (float)(weight * payoff.Tie), row);
                AddMultiple(outcomes.Losses[other], (float)(weight * payoff.Loss), row);
            }
        }
    }

    /// <summary>sums += factor × terms.</summary>
    [MethodImpl(Jit.Inline)]
    private static void AddMultiple(ReadOnlySpan<float> terms, float factor, Span<float> sums)
    {
        int lane = 0;
        for (; lane + Vector<float>.Count <= terms.Length; lane += Vector<float>.Count)
        {
            Vector<float> sum = Vector.Create<float>(sums[lane..]) + (factor * Vector.Create(terms[lane..]));
            sum.CopyTo(sums[lane..]);
        }
        for (; lane < terms.Length; lane++)
            sums[lane] += factor * terms[lane];
    }
}
