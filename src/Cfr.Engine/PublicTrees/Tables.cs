using System.Runtime.CompilerServices;
using Cfr.Engine.Checkpoints;
using Cfr.Engine.Hedging;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>The learners' state and the average's sums for every choice on every board, laid out in the order of a walk.</summary>
internal sealed unsafe class Tables : IDisposable
{
    private readonly Forest[] stages;
    private readonly Board first;
    private readonly Table<byte> states, sums;
    private readonly int padding, cellBytes;

    public Tables(Forest[] stages, Board first, Setup setup, Kernel<float> kernel, Averages averages)
    {
        (this.stages, this.first, Kernel, Averages, padding, cellBytes) = (stages, first, kernel, averages, Padding(setup), averages.CellBytes);
        var offsets = new Dictionary<(int, int, int), long[]>();
        long stateBytes = 0, sumBytes = 0;
        foreach (Board board in first.Family())
        {
            for (int player = 0; player < 2; player++)
            {
                Side side = board.Sides[player];
                (int, int, int) shape = (board.Stage, player, Lanes(side));
                if (!offsets.ContainsKey(shape)) offsets[shape] = StateOffsets(stages[board.Stage].Choices[player], Lanes(side), kernel);
                (side.FirstState, side.FirstAverage, side.StateOffsets) = (stateBytes, sumBytes, offsets[shape]);
                stateBytes += side.StateOffsets[^1];
                sumBytes += (long)stages[board.Stage].Edges[player] * Lanes(side) * cellBytes;
            }
        }
        (states, sums) = (new(stateBytes), new(sumBytes));
    }

    public Kernel<float> Kernel { get; }

    public Averages Averages { get; }

    /// <summary>Rows are whole vectors, and whole tiles for <see cref="Batch{TLanes}.Pack"/>.</summary>
    public static int Padding(Setup setup) => Math.Max(8, setup.Width / 32);

    public static long[] StateOffsets(List<Choice> choices, int lanes, Kernel<float> kernel)
    {
        long[] offsets = new long[choices.Count + 1];
        for (int i = 0; i < choices.Count; i++) offsets[i + 1] = offsets[i] + ((kernel.StateBytes(choices[i].Actions, lanes) + 63) & -64);
        return offsets;
    }

    [MethodImpl(Jit.Inline)]
    public int Lanes(Side side) => (side.Count + padding - 1) & -padding;

    [MethodImpl(Jit.Inline)]
    public Rows<byte> State(Side side, in Choice choice) =>
        states.Rows(side.FirstState + side.StateOffsets[choice.Rank], 1, (int)(side.StateOffsets[choice.Rank + 1] - side.StateOffsets[choice.Rank]));

    [MethodImpl(Jit.Inline)]
    public Rows<byte> Sums(Side side, in Choice choice) =>
        sums.Rows(side.FirstAverage + ((long)choice.FirstEdge * Lanes(side) * cellBytes), choice.Actions, Lanes(side) * cellBytes);

    /// <summary>Moves everything to or from a checkpoint, without padding and in the game's order of nodes, which no grouping can change.</summary>
    public void Transfer(ITableStream stream)
    {
        Choice[][] ordered = [.. stages.Select(stage => stage.Choices.SelectMany(own => own).OrderBy(choice => choice.Id).ToArray())];
        foreach (Board board in first.Family())
        {
            foreach (Choice choice in ordered[board.Stage])
            {
                Side side = board.Sides[choice.Player];
                Kernel.Transfer(stream, State(side, choice), choice.Actions, Lanes(side), side.Count);
                for (int action = 0; action < choice.Actions; action++) stream.Transfer(Sums(side, choice)[action][..(side.Count * cellBytes)]);
            }
        }
    }

    public void Dispose()
    {
        states.Dispose();
        sums.Dispose();
    }
}
