using Cfr.Engine.Forms;

namespace Cfr.Engine.SequenceForm;

/// <summary>The probabilities of each information set that has a choice, as doubles in the game's order.</summary>
internal sealed class SequenceStrategyCopy(Stream store, SequencePlan plan) : StrategyCopy(store)
{
    private const int SetsInStep = 4096;

    private readonly int[][] setOf = [.. plan.Players.Select(player => player.SetOf)];
    private IEnumerable<(int[] Actions, double Probability)>? jointCells;

    public override long RetainedBytes => setOf.Sum(sets => (long)sets.Length * sizeof(int));

    /// <summary>Copies a little at each step, and then gives the copy.</summary>
    public static IEnumerable<StrategyCopy?> Make(IStrategy source, SequencePlan plan, Stream store)
    {
        var copy = new SequenceStrategyCopy(store, plan) { jointCells = source.JointCells };
        foreach ((int player, PlayerPlan own) in plan.Players.Index())
        {
            for (int index = 0; index < own.SetOf.Length; index++)
            {
                if (index % SetsInStep == SetsInStep - 1) yield return null;
                int set = own.SetOf[index];
                if (set < 0) continue;
                double[] probabilities = new double[own.Blocks[own.Places[set].Block].Actions];
                source.GetAverage(player, index, probabilities);
                copy.Append<double>(probabilities);
            }
        }
        yield return copy;
    }

    public override IStrategy OpenReader() => new Reader(this);

    private sealed class Reader(SequenceStrategyCopy copy) : IStrategy
    {
        private long next;

        public IEnumerable<(int[] Actions, double Probability)>? JointCells => copy.jointCells;

        public void GetAverage(int player, long index, Span<double> probabilities)
        {
            if (copy.setOf[player][index] < 0)
            {
                probabilities.Fill(1.0 / probabilities.Length);
                return;
            }
            copy.Read(next, probabilities);
            next += probabilities.Length;
        }
    }
}
