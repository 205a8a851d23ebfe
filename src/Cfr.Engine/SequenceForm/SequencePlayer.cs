using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.SequenceForm;

/// <summary>What a pass does at each block. Those up to <see cref="Respond"/> run from the leaves up, and the others from the root down.</summary>
internal enum Pass
{
    /// <summary>Updates the learners with their action values.</summary>
    Learn,

    /// <summary>Adds each action's regret in this round to its tally, which no rule clips or discounts.</summary>
    Tally,

    /// <summary>Finds the most that a fixed strategy gains on the tallies.</summary>
    Deviate,

    /// <summary>Finds the values of the average strategy.</summary>
    ValueAverage,

    /// <summary>Finds the values of a best response.</summary>
    Respond,

    /// <summary>Adds the last reach to the average, and finds the reach of the new strategy.</summary>
    Advance,

    /// <summary>Finds the strategy and its reach from the learners' state alone.</summary>
    Restore,

    /// <summary>Finds the reach of the average strategy.</summary>
    ReachAverage,
}

/// <summary>One player's tables, and the passes over them.</summary>
internal sealed class SequencePlayer<TLanes> : IParallelWork, IDisposable
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    // Below so many steps in a level, or in the whole pass, the work is done before a second thread has fetched its share into its cache.
    private const int LeastSharedLevel = 4000, LeastSharedPass = 40_000;

    // Larger tables come from the shared cache or from memory, and the processor does not foresee a block's many short rows.
    private const int CachedCells = 40_000;

    private readonly PlayerPlan plan;
    private readonly Kernel<double> kernel;
    private readonly Table<byte> state;
    private readonly Table<double> strategy, average;
    private readonly Table<double>? tally;
    private readonly bool scoresCurrent, outgrowsCache;
    private readonly long[] stateStarts;
    private readonly bool[] worthSharing;
    private readonly int widest;
    private Table<double>[] scratch = [];
    private Table<double> signals = null!;
    private Pass pass;
    private Round round;

    public SequencePlayer(PlayerPlan plan, Kernel<double> kernel, bool scoresCurrent, bool tallies)
    {
        (this.plan, this.kernel, this.scoresCurrent, tally) = (plan, kernel, scoresCurrent, tallies ? new(plan.Cells) : null);
        stateStarts = new long[plan.Blocks.Length + 1];
        for (int i = 0; i < plan.Blocks.Length; i++) stateStarts[i + 1] = stateStarts[i] + kernel.StateBytes(plan.Blocks[i].Actions, plan.Blocks[i].Lanes);
        (state, strategy, average) = (new(stateStarts[^1]), new(plan.Cells), new(plan.Cells));
        outgrowsCache = plan.Cells > CachedCells;
        widest = plan.Blocks.Select(block => block.Actions * block.Lanes).Append(Layout.Padding).Max();
        long[] work = [.. plan.Levels.Zip(plan.Levels.Skip(1), (first, end) =>
            Enumerable.Range(first, end - first).Sum(i => plan.Values.Work(i) + (plan.Blocks[i].Actions * plan.Blocks[i].Lanes)))];
        bool large = work.Sum() >= LeastSharedPass;
        worthSharing = [.. work.Select(level => large && level >= LeastSharedLevel)];
    }

    [MethodImpl(Jit.Hot)]
    public void Run(Pass pass, Table<double> signals, WorkerPool pool, in Round round = default)
    {
        (this.pass, this.signals, this.round) = (pass, signals, round);
        while (scratch.Length < pool.Size) scratch = [.. scratch, new Table<double>(2L * widest)];
        for (int step = 0; step < worthSharing.Length; step++)
        {
            int level = pass <= Pass.Respond ? worthSharing.Length - 1 - step : step, first = plan.Levels[level], end = plan.Levels[level + 1];
            if (worthSharing[level]) pool.Share(this, first, end);
            else for (int block = first; block < end; block++) Do(block, 0);
        }
    }

    /// <summary>Multiplies the other players' reaches, which an upward pass needs in a game of three or more.</summary>
    [MethodImpl(Jit.Hot)]
    public void JoinOthers(Table<double> signals)
    {
        (int Left, int Right)[] joints = plan.Joints;
        Span<double> all = signals.Span(0, (int)signals.Length);
        for (int i = 0, first = plan.FirstJoint; i < joints.Length; i++) all[first + i] = all[joints[i].Left] * all[joints[i].Right];
    }

    /// <summary>The value of the whole game, after an upward pass.</summary>
    public double RootValue()
    {
        plan.Values.Apply<TLanes>(plan.Blocks.Length, signals, scratch[0].Rows(0, 1, Layout.Padding));
        return scratch[0][0];
    }

    [MethodImpl(Jit.Hot)]
    public void Do(int piece, int member)
    {
        Block block = plan.Blocks[piece];
        Rows<double> input = scratch[member].Rows(0, block.Actions, block.Lanes), spare = scratch[member].Rows(widest, block.Actions, block.Lanes);
        Rows<double> played = strategy.Rows(block.FirstCell, block.Actions, block.Lanes), sums = average.Rows(block.FirstCell, block.Actions, block.Lanes);
        if (pass <= Pass.Respond)
        {
            Rows<double> earned = signals.Rows(plan.FirstValue + block.FirstLane, 1, block.Lanes);
            if (outgrowsCache && pass == Pass.Learn)
            {
                Jit.Prefetch(State(piece).All);
                Jit.Prefetch(played.All);
            }
            plan.Values.Apply<TLanes>(piece, signals, block.IsThin ? spare : input);
            if (block.IsThin) Widen(spare.All, input, block.Count);
            if (pass == Pass.Learn)
            {
                Rows<byte> learners = State(piece);
                kernel.Observe(round, learners, input, played, earned);
                kernel.Decide(learners, played);
            }
            else if (pass == Pass.ValueAverage)
            {
                RowMath<double, TLanes>.Expect(input, Scored(played, sums, spare), earned);
            }
            else if (pass == Pass.Tally)
            {
                RowMath<double, TLanes>.Expect(input, played, earned);
                RowMath<double, TLanes>.AddRegrets(input, earned, tally!.Rows(block.FirstCell, block.Actions, block.Lanes), round.KeepAverage);
            }
            else
            {
                if (pass == Pass.Deviate) RowMath<double, TLanes>.Add(tally!.Rows(block.FirstCell, block.Actions, block.Lanes), input);
                RowMath<double, TLanes>.Best(input, earned);
            }
            return;
        }
        Rows<double> reach = signals.Rows(plan.FirstReach + block.FirstCell, block.Actions, block.Lanes);
        if (outgrowsCache && pass == Pass.Advance)
        {
            Jit.Prefetch(played.All);
            Jit.Prefetch(sums.All);
            Jit.Prefetch(reach.All);
        }
        plan.Parents.Apply<TLanes>(piece, signals, input);
        if (pass == Pass.Advance)
        {
            RowMath<double, TLanes>.AverageAndSpread(input, played, reach, sums, round.KeepAverage);
            return;
        }
        if (pass == Pass.Restore) kernel.Decide(State(piece), played);
        RowMath<double, TLanes>.Spread(input, pass == Pass.Restore ? played : Scored(played, sums, spare), reach);
    }

    public void GetStrategy(long index, Span<double> probabilities, bool current)
    {
        double total = 0;
        if (plan.SetOf[index] is >= 0 and int set)
        {
            for (int action = 0; action < probabilities.Length; action++) total += probabilities[action] = (current ? strategy : average)[Cell(set, action)];
        }
        foreach (ref double probability in probabilities) probability = total > 0 ? probability / total : 1.0 / probabilities.Length;
    }

    public void SetAverage(long index, ReadOnlySpan<double> probabilities)
    {
        if (plan.SetOf[index] is not (>= 0 and int set)) return;
        for (int action = 0; action < probabilities.Length; action++) average[Cell(set, action)] = probabilities[action];
    }

    /// <summary>Moves each set's state and average to or from a checkpoint, in the game's order, which no layout can change.</summary>
    public void Transfer(ITableStream stream)
    {
        foreach (int set in plan.SetOf)
        {
            if (set < 0) continue;
            (int place, int lane) = plan.Places[set];
            Span<double> rows = MemoryMarshal.Cast<byte, double>(State(place).All);
            for (int i = lane; i < rows.Length; i += plan.Blocks[place].Lanes) stream.Transfer(ref rows[i]);
            for (int action = 0; action < plan.Blocks[place].Actions; action++) stream.Transfer(ref average[Cell(set, action)]);
            for (int action = 0; action < plan.Blocks[place].Actions && tally is not null; action++) stream.Transfer(ref tally[Cell(set, action)]);
        }
    }

    public void Dispose()
    {
        state.Dispose();
        strategy.Dispose();
        average.Dispose();
        tally?.Dispose();
        foreach (Table<double> table in scratch) table.Dispose();
    }

    [MethodImpl(Jit.Hot)]
    private static void Widen(ReadOnlySpan<double> packed, Rows<double> rows, int count)
    {
        Span<double> padded = rows.All;
        padded.Clear();
        for (int action = 0; action < rows.Count; action++)
        {
            for (int lane = 0; lane < count; lane++) padded[(action * rows.Lanes) + lane] = packed[(action * count) + lane];
        }
    }

    [MethodImpl(Jit.Inline)]
    private Rows<byte> State(int block) => state.Rows(stateStarts[block], 1, (int)(stateStarts[block + 1] - stateStarts[block]));

    private Rows<double> Scored(Rows<double> played, Rows<double> sums, Rows<double> spare)
    {
        if (scoresCurrent) return played;
        RowMath<double, TLanes>.Normalise(sums, spare);
        return spare;
    }

    private int Cell(int set, int action)
    {
        Block block = plan.Blocks[plan.Places[set].Block];
        return block.FirstCell + (action * block.Lanes) + plan.Places[set].Lane;
    }
}
