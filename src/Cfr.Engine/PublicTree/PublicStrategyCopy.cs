using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Strategies;

namespace Cfr.Engine.PublicTree;

/// <summary>The weights of every decision node, as [action][lane] floats, by board and then by player.</summary>
/// <param name="store">Where the weights are kept.</param>
/// <param name="tree">The game, whose boards stay in memory with the copy.</param>
/// <param name="decisionsById">Its decisions with more than one action.</param>
/// <param name="totalLanes">The lanes of both players on all boards.</param>
internal sealed class PublicStrategyCopy(
    Stream store, IPublicGame tree, Dictionary<int, ScheduledDecision> decisionsById, long totalLanes)
    : StrategyCopy(store)
{
    // For each range, how many weights come before its first.
    private readonly Dictionary<BoardRange, long> rangeOffsets = [];

    public override long RetainedBytes =>
        totalLanes * (BoardRange.BytesPerLane + SweepPlan.BytesPerLane(tree.CardsPerHand));

    /// <summary>Copies one decision node on one board at each step, giving null, and last gives this copy.</summary>
    public IEnumerable<StrategyCopy?> Fill(StreetSchedule[] streets, WeightSource source)
    {
        float[] weights = [];
        long written = 0;
        foreach (Board board in tree.FirstBoard.SelfAndDescendants())
        {
            for (int player = 0; player < 2; player++)
            {
                BoardRange range = board.Ranges[player];
                rangeOffsets[range] = written;
                foreach (ScheduledDecision decision in streets[board.Street].Decisions[player])
                {
                    int count = decision.Actions * range.Count;
                    if (weights.Length < count) weights = new float[count];
                    source(decision.Id, board, weights.AsSpan(0, count));
                    Append<float>(weights.AsSpan(0, count));
                    written += count;
                    yield return null;
                }
            }
        }
        yield return this;
    }

    public override IEnumerable<ReadOnlyMemory<byte>> JsonPages(Game game) =>
        StrategyWriter.JsonPages(game, new PublicStrategy(tree, ReadWeights));

    private void ReadWeights(int node, Board board, Span<float> weights)
    {
        ScheduledDecision decision = decisionsById[node];
        BoardRange range = board.Ranges[decision.Player];
        Read(rangeOffsets[range] + ((long)decision.ActionsBefore * range.Count), weights);
    }
}
