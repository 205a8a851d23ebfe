using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree;

/// <summary>
/// Fills [action][lane] rows, without padding, with numbers in proportion to the probabilities at a decision node.
/// </summary>
internal delegate void WeightSource(int node, Board board, Span<float> weights);

/// <summary>
/// Answers for single information sets from the weights of whole decision nodes. It caches the last node's, since the
/// next question is mostly about another hand there.
/// </summary>
internal sealed class PublicStrategy(IPublicGame game, WeightSource source) : IStrategy
{
    private (int Node, Board Board)? cached;
    private float[] weights = [];

    /// <summary>To be called when the source's weights change.</summary>
    public void Invalidate() => cached = null;

    public void GetAverage(int player, long index, Span<double> probabilities)
    {
        int actions = probabilities.Length;
        if (actions < 2)
        {
            probabilities.Fill(1);
            return;
        }

        (int node, Board board, int lane) = game.Locate(player, index);
        int lanes = board.Ranges[player].Count;
        if (cached != (node, board)) Fetch(node, board, actions * lanes);

        for (int action = 0; action < actions; action++)
            probabilities[action] = weights[(action * lanes) + lane];
        VectorMath.Normalise(probabilities);
    }

    private void Fetch(int node, Board board, int count)
    {
        // If the source throws, the weights are no longer those of the cached node.
        Invalidate();
        if (weights.Length < count) weights = new float[count];
        source(node, board, weights.AsSpan(0, count));
        cached = (node, board);
    }
}
