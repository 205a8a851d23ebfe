using Cfr.Engine.Forms;
using Cfr.Engine.Strategies;

namespace Cfr.Engine.SequenceForm;

/// <summary>The probabilities of each information set that has a choice, as doubles in the game's order.</summary>
internal sealed class SequenceStrategyCopy : StrategyCopy
{
    private const int InfosetsPerStep = 4096;

    // The copy keeps only this much of the plan, so that it can outlive the solve at little cost.
    private readonly int[][] infosetOfIndex;
    private readonly IEnumerable<(int[] Actions, double Probability)>? jointCells;

    private SequenceStrategyCopy(IStrategy source, SequencePlan plan, Stream store)
        : base(store)
    {
        infosetOfIndex = [.. plan.Players.Select(player => player.InfosetOfIndex)];
        jointCells = source.JointCells;
    }

    public override long RetainedBytes => infosetOfIndex.Sum(infosets => (long)infosets.Length * sizeof(int));

    /// <summary>Gives null after each short step of the copying, and last the copy.</summary>
    public static IEnumerable<StrategyCopy?> Make(IStrategy source, SequencePlan plan, Stream store)
    {
        var copy = new SequenceStrategyCopy(source, plan, store);
        foreach ((int player, PlayerPlan playerPlan) in plan.Players.Index())
        {
            for (int index = 0; index < playerPlan.InfosetOfIndex.Length; index++)
            {
                if (index % InfosetsPerStep == InfosetsPerStep - 1) yield return null;
                int infoset = playerPlan.InfosetOfIndex[index];
                if (infoset == SequenceTree.NoInfoset) continue;

                double[] probabilities = new double[playerPlan.Locate(infoset).Block.Actions];
                source.GetAverage(player, index, probabilities);
                copy.Append<double>(probabilities);
            }
        }
        yield return copy;
    }

    public override IEnumerable<ReadOnlyMemory<byte>> JsonPages(Game game) =>
        StrategyWriter.JsonPages(game, new Reader(this));

    /// <summary>It must be asked for every information set, in the game's order.</summary>
    private sealed class Reader(SequenceStrategyCopy copy) : IStrategy
    {
        private long position;

        public IEnumerable<(int[] Actions, double Probability)>? JointCells => copy.jointCells;

        public void GetAverage(int player, long index, Span<double> probabilities)
        {
            if (copy.infosetOfIndex[player][index] == SequenceTree.NoInfoset)
            {
                probabilities.Fill(1.0 / probabilities.Length);
                return;
            }
            copy.Read(position, probabilities);
            position += probabilities.Length;
        }
    }
}
