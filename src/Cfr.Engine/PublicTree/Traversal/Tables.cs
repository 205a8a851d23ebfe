using System.Runtime.CompilerServices;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Sharding;
using Cfr.Engine.PublicTree.Terminals;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>The learners' state and the average's sums for every choice on every board that this process holds, laid out in the order of a walk.</summary>
internal sealed unsafe class Tables : IDisposable
{
    private readonly StreetSchedule[] stages;
    private readonly List<Board> held = [];
    private readonly Table<byte> states, sums;
    private readonly int cellBytes;

    public Tables(StreetSchedule[] stages, Board first, Split? split, Setup setup, Func<int, int, Kernel<float>> kernelOf, Averages averages)
    {
        (this.stages, Averages, cellBytes) = (stages, averages, averages.CellBytes);
        var offsets = new Dictionary<(int, int, int), long[]>();
        List<(Side Side, long State, long Sums)> starts = [];
        long stateBytes = 0, sumBytes = 0;
        foreach (Board board in first.Family())
        {
            bool holds = split?.Holds(board) != false;
            if (holds) held.Add(board);
            for (int player = 0; player < 2; player++)
            {
                Side side = board.Sides[player];
                side.Kernel = kernelOf(board.Stage, player);
                (int, int, int) shape = (board.Stage, player, side.Lanes = Padded(side.Count, setup));
                side.StateOffsets = offsets.GetValueOrDefault(shape) ?? (offsets[shape] = StateOffsets(stages[board.Stage].Choices[player], side.Lanes, side.Kernel));
                if (!holds) continue;
                starts.Add((side, stateBytes, sumBytes));
                stateBytes += side.StateOffsets[^1];
                sumBytes += (long)stages[board.Stage].Edges[player] * side.Lanes * cellBytes;
            }
        }
        (states, sums) = (new(stateBytes), new(sumBytes));
        foreach ((Side side, long state, long sum) in starts)
        {
            side.States = states.Start + state;
            side.Sums = sums.Start + sum;
        }
    }

    public Averages Averages { get; }

    /// <summary>Rows are whole vectors, and whole tiles for <see cref="Batch{TLanes}.Pack"/>.</summary>
    public static int Padded(int lanes, Setup setup) => setup.Width == 512 ? (lanes + 15) & -16 : (lanes + 7) & -8;

    public static long[] StateOffsets(List<Choice> choices, int lanes, Kernel<float> kernel)
    {
        long[] offsets = new long[choices.Count + 1];
        for (int i = 0; i < choices.Count; i++) offsets[i + 1] = offsets[i] + ((kernel.StateBytes(choices[i].Actions, lanes) + 63) & -64);
        return offsets;
    }

    [MethodImpl(Jit.Inline)]
    public static Rows<byte> State(Side side, in Choice choice) =>
        new(side.States + side.StateOffsets[choice.Rank], 1, (int)(side.StateOffsets[choice.Rank + 1] - side.StateOffsets[choice.Rank]));

    [MethodImpl(Jit.Inline)]
    public Rows<byte> Sums(Side side, in Choice choice) => new(side.Sums + ((long)choice.FirstEdge * side.Lanes * cellBytes), choice.Actions, side.Lanes * cellBytes);

    /// <summary>Moves everything to or from a checkpoint, without padding and in the game's order of nodes, which no grouping can change.</summary>
    public void Transfer(ITableStream stream)
    {
        Choice[][] ordered = [.. stages.Select(stage => stage.Choices.SelectMany(own => own).OrderBy(choice => choice.Id).ToArray())];
        foreach (Board board in held)
        {
            foreach (Choice choice in ordered[board.Stage])
            {
                Side side = board.Sides[choice.Player];
                side.Kernel.Transfer(stream, State(side, choice), choice.Actions, side.Lanes, side.Count);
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
