using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.SequenceForm;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Sampling;

/// <summary>
/// Ends a round for the learners that it met. They are gathered into blocks for the kernel of the sequence form, so
/// sampling has every setting of the learning rule. It serves one thread.
/// </summary>
internal sealed class LocalRule(Rule rule, Kernel<double> kernel) : IDisposable
{
    private const int MostLanes = 4 * Padding.Width;

    private readonly int[] learnerOfLane = new int[MostLanes];
    private Table<double> numbers = new(0);
    private Table<byte> states = new(0);

    /// <summary>How many numbers the rule keeps for a learner with so many actions.</summary>
    public static int StateLength(Kernel<double> kernel, int actions) =>
        actions == 1 ? 0 : (int)(kernel.StateBytes(actions, Padding.Width) / (Padding.Width * sizeof(double)));

    /// <param name="round">The round that ends.</param>
    /// <param name="learners">Those of one partition.</param>
    /// <param name="met">The indices of some that the round has met, all with the same number of actions.</param>
    [MethodImpl(Jit.Hot)]
    public void EndRound(in SampledRound round, Span<Learner> learners, ReadOnlySpan<int> met)
    {
        int used = 0;
        foreach (int index in met)
        {
            ref Learner learner = ref learners[index];
            learner.IsMet = false;
            AddToAverage(round, ref learner);
            if (!HasValues(learner)) continue;

            learnerOfLane[used] = index;
            used++;
            if (used < MostLanes) continue;
            UpdateRegrets(round, learners, used);
            used = 0;
        }
        if (used > 0) UpdateRegrets(round, learners, used);
    }

    public void Dispose()
    {
        numbers.Dispose();
        states.Dispose();
    }

    /// <summary>If all values are zero, as for a set that only the other player met, no regret changes.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool HasValues(in Learner learner)
    {
        bool hasValues = false;
        foreach (double value in learner.RoundSums[Learner.FirstValue..])
            hasValues |= value != 0;
        return hasValues && learner.Actions > 1;
    }

    /// <summary>Round t joins with the weight t^γ, so the sums since round s shrink by (s/t)^γ.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddToAverage(in SampledRound round, ref Learner learner)
    {
        ref double weightSum = ref learner.Numbers[Learner.Weight];
        if (weightSum == 0) return;

        bool wasInLastRound = learner.AveragedRound == round.Number - 1;
        double keep = wasInLastRound
            ? round.Round.KeepAverage
            : Math.Pow((double)learner.AveragedRound / round.Number, rule.Gamma);
        double weight = weightSum / round.Iterations;
        Span<double> average = learner.Average;
        ReadOnlySpan<double> strategy = learner.Strategy;
        for (int action = 0; action < average.Length; action++)
            average[action] = (keep * average[action]) + (weight * strategy[action]);
        learner.AveragedRound = round.Number;
        weightSum = 0;
    }

    /// <summary>Shows each learner the mean of its sampled values, and has it choose its next strategy.</summary>
    [MethodImpl(Jit.Hot)]
    private void UpdateRegrets(in SampledRound round, Span<Learner> learners, int used)
    {
        int actions = learners[learnerOfLane[0]].Actions;
        int stateLength = StateLength(kernel, actions);
        int lanes = Padding.RoundUp(used);
        Rows<double> rows = ClearedRows(ref numbers, (2 * actions) + 1, lanes);
        Rows<double> values = rows.Slice(0, actions);
        Rows<double> strategy = rows.Slice(actions, actions);
        Rows<double> earned = rows.Slice(2 * actions, 1);
        Rows<byte> state = ClearedRows(ref states, 1, stateLength * lanes * sizeof(double));
        Span<double> stateNumbers = MemoryMarshal.Cast<byte, double>(state.All);

        for (int lane = 0; lane < used; lane++)
        {
            ref Learner learner = ref learners[learnerOfLane[lane]];
            if (learner.Discounts != round.Before) DiscountMissedRounds(round, learner, stateLength);
            learner.Discounts = round.After;
            Column.Write(learner.RoundSums[Learner.FirstValue..], lane, lanes, values.All);
            Column.Write(learner.Strategy, lane, lanes, strategy.All);
            Column.Write(learner.State(stateLength), lane, lanes, stateNumbers);
        }
        double share = 1.0 / round.Iterations;
        foreach (ref double value in values.All)
            value *= share;

        kernel.Observe(round.Round, state, values, strategy, earned);
        kernel.Decide(state, strategy);

        for (int lane = 0; lane < used; lane++)
        {
            ref Learner learner = ref learners[learnerOfLane[lane]];
            Column.Read(strategy.All, lane, lanes, learner.Strategy);
            Column.Read(stateNumbers, lane, lanes, learner.State(stateLength));
            learner.RoundSums.Clear();
        }
    }

    /// <summary>
    /// The state of a regret minimizer starts with its regrets. Swap regret has one of those for each action, and
    /// internal regret has one over the pairs of actions.
    /// </summary>
    private void DiscountMissedRounds(in SampledRound round, in Learner learner, int stateLength)
    {
        double keepPositive = Math.Exp(round.Before.LogPositive - learner.Discounts.LogPositive);
        double keepNegative = rule.Plus ? 0 : Math.Exp(round.Before.LogNegative - learner.Discounts.LogNegative);
        int minimizers = rule.Phi == Phi.Swap ? learner.Actions : 1;
        int regretCount = rule.Phi == Phi.Internal ? learner.Actions * (learner.Actions - 1) : learner.Actions;
        for (int minimizer = 0; minimizer < minimizers; minimizer++)
        {
            int first = minimizer * (stateLength / minimizers);
            foreach (ref double regret in learner.State(stateLength).Slice(first, regretCount))
                regret *= regret > 0 ? keepPositive : keepNegative;
        }
    }

    private static Rows<T> ClearedRows<T>(ref Table<T> table, int count, int lanes)
        where T : unmanaged
    {
        if (table.Length < (long)count * lanes)
        {
            table.Dispose();
            table = new Table<T>((long)count * lanes);
        }
        Rows<T> rows = table.Rows(0, count, lanes);
        rows.All.Clear();
        return rows;
    }
}
