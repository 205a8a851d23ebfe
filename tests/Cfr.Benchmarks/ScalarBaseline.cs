using System.Runtime.CompilerServices;
using Cfr.Engine;
using Cfr.Engine.SequenceForm;

namespace Cfr.Benchmarks;

/// <summary>Two-player CFR+ on the sequence form as one would first write it: flat arrays, equal leaves merged, no vectors.</summary>
internal sealed class ScalarBaseline
{
    private readonly SequenceTree.Set[][] sets;
    private readonly Term[][] terms;

    // Entry 0 is the empty sequence, and every other sequence is one further on than in the tree.
    private readonly double[] regrets, strategy, sums, reach, values;

    public ScalarBaseline(Game game)
    {
        SequenceTree tree = SequenceTree.Of(game);
        sets = [.. tree.Sets.Select(own => own.Select(set => new SequenceTree.Set(set.Parent + 1, set.First + 1, set.Actions)).ToArray())];
        terms = [.. tree.Terms.Select(own => own.GroupBy(term => (term.Row, term.Source)).OrderBy(equal => equal.Key)
            .Select(equal => new Term(equal.Key.Row + 1, equal.Key.Source + 1, equal.Sum(term => term.Coefficient))).ToArray())];
        double[] Row() => new double[tree.SequenceCount + 1];
        (regrets, strategy, sums, reach, values) = (Row(), Row(), Row(), Row(), Row());
        reach[0] = 1;
        Array.ForEach(sets, Play);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Iterate(long t)
    {
        for (int player = 0; player < 2; player++)
        {
            foreach (Term term in terms[player]) values[term.Row] += term.Coefficient * reach[term.Source];
            for (int i = sets[player].Length - 1; i >= 0; i--)
            {
                (int parent, int first, int actions) = sets[player][i];
                double earned = 0;
                for (int s = first; s < first + actions; s++) earned += strategy[s] * values[s];
                for (int s = first; s < first + actions; s++)
                {
                    regrets[s] = double.MaxNative(regrets[s] + values[s] - earned, 0);
                    sums[s] += t * reach[s];
                    values[s] = 0;
                }
                values[parent] += earned;
            }
            Play(sets[player]);
        }
    }

    /// <summary>The first player's value under the average strategies, which shows that both programs do the same work.</summary>
    public double Value(long iterations)
    {
        double Average(int sequence) => sequence == 0 ? 1 : sums[sequence] / (iterations * (iterations + 1) / 2.0);
        return terms[0].Sum(term => term.Coefficient * Average(term.Row) * Average(term.Source));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Play(SequenceTree.Set[] own)
    {
        foreach ((int parent, int first, int actions) in own)
        {
            double total = 0;
            for (int s = first; s < first + actions; s++) total += regrets[s];
            for (int s = first; s < first + actions; s++)
            {
                strategy[s] = total > 0 ? regrets[s] / total : 1.0 / actions;
                reach[s] = reach[parent] * strategy[s];
            }
        }
    }
}
