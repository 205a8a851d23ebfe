using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Terminals;

/// <summary>
/// Turns the opponent's reach at folds and showdowns into the player's counterfactual values there. For each batch of
/// terminals it transposes the reach, runs the sweep, and transposes the values back.
/// </summary>
/// <param name="sweep">The kernel, which this object does not own.</param>
/// <param name="transpose">Likewise.</param>
internal sealed class TerminalEvaluator<TLanes>(SweepKernel<TLanes> sweep, TransposeKernel<TLanes> transpose)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    /// <summary>
    /// Writes value[hand] = scale × Σ reach[other] × payoff(hand, other), over hands that share no card.
    /// </summary>
    /// <param name="board">The board.</param>
    /// <param name="player">Whose values are wanted.</param>
    /// <param name="batches">The terminals, which name their rows of reach and of values.</param>
    /// <param name="opponentReach">All rows of the opponent's reach.</param>
    /// <param name="targets">One or more sets of value rows, which all get the same values.</param>
    /// <param name="scale">A factor for all payoffs.</param>
    [MethodImpl(Jit.Hot)]
    public void Evaluate(
        Board board,
        int player,
        ReadOnlySpan<TerminalBatch> batches,
        Rows<float> opponentReach,
        ReadOnlySpan<Rows<float>> targets,
        float scale)
    {
        BoardRange own = board.Ranges[player];
        BoardRange opponent = board.Ranges[1 - player];
        int paddedLanes = targets[0].Lanes;
        foreach (TerminalBatch batch in batches)
        {
            transpose.ToBatch(opponentReach, batch.ReachRows, batch.Count, sweep.OpponentReach);
            if (batch.FoldingPlayer == FoldingPlayer.Opponent)
                transpose.ToBatch(opponentReach, batch.FoldRows, batch.Count, sweep.PairedFolds);

            sweep.Sweep(own, opponent, batch, scale);

            // The lanes that pad a row must have no value, so that they gain no regret.
            BatchVector<TLanes>.Clear(sweep.Values, own.Count, paddedLanes);
            BatchVector<TLanes>.Clear(sweep.PairedFolds, own.Count, paddedLanes);
            foreach (Rows<float> values in targets)
            {
                transpose.FromBatch(sweep.Values, values, batch.ValueRows);
                if (batch.FoldingPlayer == FoldingPlayer.Self)
                    transpose.FromBatch(sweep.PairedFolds, values, batch.FoldRows);
            }
        }
    }
}
