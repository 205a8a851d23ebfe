using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree;

/// <summary>
/// Fills [action][lane] rows, without padding, with numbers in proportion to a choice's probabilities.
/// </summary>
internal delegate void WeightSource(int node, Board board, Span<float> weights);

/// <summary>
/// Answers for single information sets from the weights of whole choices. It keeps the last choice's, since the next
/// question is mostly about another hand there.
/// </summary>
internal sealed class PublicStrategy(IPublicGame game, WeightSource source) : IStrategy
{
    private (int Node, Board Board)? kept;
    private float[] weights = [];

    /// <summary>To be called when the source's weights change.</summary>
    public void Forget() => kept = null;

    public void GetAverage(int player, long index, Span<double> probabilities)
    {
        int actions = probabilities.Length;
        if (actions < 2)
        {
            probabilities.Fill(1);
            return;
        }
        (int node, Board board, int lane) = game.Locate(player, index);
        int lanes = board.Sides[player].Count;
        if (kept != (node, board))
        {
            Forget();
            if (weights.Length < actions * lanes) weights = new float[actions * lanes];
            source(node, board, weights.AsSpan(0, actions * lanes));
            kept = (node, board);
        }

        double total = 0;
        for (int action = 0; action < actions; action++)
        {
            probabilities[action] = weights[(action * lanes) + lane];
            total += probabilities[action];
        }
        foreach (ref double probability in probabilities) probability = total > 0 ? probability / total : 1.0 / actions;
    }
}
