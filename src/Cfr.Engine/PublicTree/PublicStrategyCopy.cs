using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;

namespace Cfr.Engine.PublicTree;

/// <summary>The weights of every choice, as [action][lane] floats, by board and then by player.</summary>
internal sealed class PublicStrategyCopy(Stream store, IPublicGame game, Dictionary<int, Choice> choices)
    : StrategyCopy(store)
{
    private readonly IPublicGame game = game;
    private readonly Dictionary<int, Choice> choices = choices;
    private readonly Dictionary<Side, long> firstWeights = [];

    public override long RetainedBytes =>
        firstWeights.Keys.Sum(side => (long)side.Lanes) * (Side.LaneBytes + SweepPlan.LaneBytes(game.HandSize));

    /// <summary>Copies one choice on one board at each step, and then gives the copy.</summary>
    public static IEnumerable<StrategyCopy?> Make(CompiledPublicTree source, StreetSchedule[] stages, Stream store)
    {
        IEnumerable<Choice> allChoices = stages.SelectMany(stage => stage.Choices).SelectMany(own => own);
        var copy = new PublicStrategyCopy(store, source.Game, allChoices.ToDictionary(choice => choice.Id));
        float[] weights = [];
        long written = 0;
        foreach (Board board in source.Game.FirstBoard.Family())
        {
            foreach ((int player, Side side) in board.Sides.Index())
            {
                copy.firstWeights[side] = written;
                foreach (Choice choice in stages[board.Stage].Choices[player])
                {
                    int count = choice.Actions * side.Count;
                    if (weights.Length < count) weights = new float[count];
                    source.GetWeights(choice.Id, board, weights.AsSpan(0, count));
                    copy.Append<float>(weights.AsSpan(0, count));
                    written += count;
                    yield return null;
                }
            }
        }
        yield return copy;
    }

    public override IStrategy OpenReader()
    {
        void ReadWeights(int node, Board board, Span<float> weights)
        {
            Choice choice = choices[node];
            Side side = board.Sides[choice.Player];
            Read(firstWeights[side] + ((long)choice.FirstEdge * side.Count), weights);
        }
        return new PublicStrategy(game, ReadWeights);
    }
}
