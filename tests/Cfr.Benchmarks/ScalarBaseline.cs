using System.Runtime.CompilerServices;
using Cfr.Engine;
using Cfr.Engine.SequenceForm;

namespace Cfr.Benchmarks;

/// <summary>
/// Two-player CFR+ on the sequence form as one would first write it: flat arrays, equal leaves merged, no vectors.
/// </summary>
internal sealed class ScalarBaseline
{
    // Every sequence is numbered one higher than in the tree, so that the empty sequence has an entry too.
    private const int EmptySequence = 0;

    private readonly SequenceInfoset[][] infosets;
    private readonly Term[][] leafTerms;

    // These have an entry for each sequence.
    private readonly double[] regrets;
    private readonly double[] strategy;
    private readonly double[] reachSums;
    private readonly double[] reach;
    private readonly double[] values;

    public ScalarBaseline(Game game)
    {
        SequenceTree tree = SequenceTree.Of(game);
        infosets = [.. tree.Infosets.Select(ofPlayer => ofPlayer.Select(Renumber).ToArray())];
        leafTerms = [.. tree.LeafTerms.Select(MergeAndRenumber)];

        int sequences = tree.SequenceCount + 1;
        regrets = new double[sequences];
        strategy = new double[sequences];
        reachSums = new double[sequences];
        reach = new double[sequences];
        values = new double[sequences];

        reach[EmptySequence] = 1;
        foreach (SequenceInfoset[] ofPlayer in infosets)
            UpdateStrategyAndReach(ofPlayer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Iterate(long t)
    {
        for (int player = 0; player < 2; player++)
        {
            foreach (Term term in leafTerms[player])
                values[term.Row] += term.Coefficient * reach[term.Column];

            for (int i = infosets[player].Length - 1; i >= 0; i--)
            {
                (int parent, int first, int actions) = infosets[player][i];
                double infosetValue = 0;
                for (int sequence = first; sequence < first + actions; sequence++)
                    infosetValue += strategy[sequence] * values[sequence];

                for (int sequence = first; sequence < first + actions; sequence++)
                {
                    regrets[sequence] = double.MaxNative(regrets[sequence] + values[sequence] - infosetValue, 0);
                    reachSums[sequence] += t * reach[sequence];
                    values[sequence] = 0;
                }
                values[parent] += infosetValue;
            }
            UpdateStrategyAndReach(infosets[player]);
        }
    }

    /// <summary>
    /// The first player's value under the average strategies, which shows that both programs do the same work.
    /// </summary>
    public double Value(long iterations)
    {
        double totalWeight = iterations * (iterations + 1) / 2.0;
        double AverageReach(int sequence) => sequence == EmptySequence ? 1 : reachSums[sequence] / totalWeight;
        return leafTerms[0].Sum(term => term.Coefficient * AverageReach(term.Row) * AverageReach(term.Column));
    }

    private static SequenceInfoset Renumber(SequenceInfoset infoset) =>
        new(infoset.ParentSequence + 1, infoset.FirstSequence + 1, infoset.Actions);

    private static Term[] MergeAndRenumber(List<Term> terms)
    {
        List<Term> merged = [];
        foreach (var equal in terms.GroupBy(term => (term.Row, term.Column)).OrderBy(equal => equal.Key))
            merged.Add(new Term(equal.Key.Row + 1, equal.Key.Column + 1, equal.Sum(term => term.Coefficient)));
        return [.. merged];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateStrategyAndReach(SequenceInfoset[] ofPlayer)
    {
        foreach ((int parent, int first, int actions) in ofPlayer)
        {
            double totalRegret = 0;
            for (int sequence = first; sequence < first + actions; sequence++)
                totalRegret += regrets[sequence];

            for (int sequence = first; sequence < first + actions; sequence++)
            {
                strategy[sequence] = totalRegret > 0 ? regrets[sequence] / totalRegret : 1.0 / actions;
                reach[sequence] = reach[parent] * strategy[sequence];
            }
        }
    }
}
