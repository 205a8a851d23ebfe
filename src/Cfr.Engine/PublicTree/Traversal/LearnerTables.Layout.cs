using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

// This part lays the tables out in memory and allocates them.
internal sealed partial class LearnerTables
{
    // The tables are allocated in parts of about this size, so that widening holds only one part twice.
    private const long PartBytes = 32 << 20;

    /// <summary>Rows are whole vectors, and a multiple of 8 for the <see cref="TransposeKernel{TLanes}"/>.</summary>
    public static int PaddedLanes(int lanes, Setup setup) => (int)RoundUp(lanes, setup.VectorBits == 512 ? 16 : 8);

    /// <summary>The <see cref="RangeTables.StateOffsets"/>. Each decision's state starts on a cache line.</summary>
    public static long[] StateOffsets(ScheduledDecision[] decisions, int lanes, Kernel<float> kernel)
    {
        long[] offsets = new long[decisions.Length + 1];
        for (int i = 0; i < decisions.Length; i++)
            offsets[i + 1] = offsets[i] + RoundUp(kernel.StateBytes(decisions[i].Actions, lanes), Jit.CacheLine);
        return offsets;
    }

    private static long RoundUp(long number, int powerOfTwo) => (number + powerOfTwo - 1) & -powerOfTwo;

    /// <summary>Gives every range its kernel and its layout. Ranges of one shape share their offsets.</summary>
    private void DescribeRanges(Kernel<float>[][] kernels)
    {
        Dictionary<(int Street, int Player, int Lanes), long[]> offsetsByShape = [];
        foreach (Board board in boards)
        {
            int street = board.Street;
            for (int player = 0; player < 2; player++)
            {
                Kernel<float> kernel = kernels[street][player];
                int lanes = PaddedLanes(board.Ranges[player].Count, setup);
                if (!offsetsByShape.TryGetValue((street, player, lanes), out long[]? offsets))
                {
                    offsets = StateOffsets(streets[street].Decisions[player], lanes, kernel);
                    offsetsByShape[(street, player, lanes)] = offsets;
                }
                ranges[IndexOf(board, player)] = new RangeTables
                {
                    Kernel = kernel,
                    Lanes = lanes,
                    SumRowBytes = lanes * Averages.CellBytes,
                    StateOffsets = offsets,
                };
                MostLanesByStreet[street] = Math.Max(MostLanesByStreet[street], lanes);
            }
        }
    }

    private void InitialiseStates()
    {
        foreach (Board board in localBoards)
        {
            foreach (ScheduledDecision decision in streets[board.Street].AllDecisions)
            {
                ref readonly RangeTables range = ref For(board, decision.Player);
                range.Kernel.Initialise(range.State(decision), decision.Actions, range.Lanes);
            }
        }
    }

    private long StateBytes(Board board, int player) => For(board, player).StateOffsets[^1];

    private long SumBytes(Board board, int player) =>
        RoundUp((long)streets[board.Street].ActionCounts[player] * For(board, player).SumRowBytes, Jit.CacheLine);

    private List<Board[]> DivideIntoParts()
    {
        List<Board[]> divided = [];
        int first = 0;
        long bytes = 0;
        for (int end = 1; end <= localBoards.Length; end++)
        {
            Board board = localBoards[end - 1];
            bytes += StateBytes(board, 0) + StateBytes(board, 1) + SumBytes(board, 0) + SumBytes(board, 1);
            if (bytes < PartBytes && end < localBoards.Length) continue;
            divided.Add(localBoards[first..end]);
            first = end;
            bytes = 0;
        }
        return divided;
    }

    /// <summary>Allocates the states of some boards and then their sums, and gives each range its regions.</summary>
    private Table<byte> Allocate(Board[] part)
    {
        long stateOffset = 0;
        long sumOffset = part.Sum(board => StateBytes(board, 0) + StateBytes(board, 1));
        var table = new Table<byte>(sumOffset + part.Sum(board => SumBytes(board, 0) + SumBytes(board, 1)));
        foreach (Board board in part)
        {
            for (int player = 0; player < 2; player++)
            {
                ref RangeTables range = ref ranges[IndexOf(board, player)];
                range = range with
                {
                    States = table.Region(stateOffset, StateBytes(board, player)),
                    Sums = table.Region(sumOffset, SumBytes(board, player)),
                };
                stateOffset += range.States.Length;
                sumOffset += range.Sums.Length;
            }
        }
        return table;
    }

    /// <summary>Gives every range its row of weights, in which each lane has the weight of its parent lane.</summary>
    private Table<float> AllocateRangeWeights(IPublicGame game)
    {
        var table = new Table<float>(TotalLanes);
        long offset = 0;
        foreach (ref RangeTables range in ranges.AsSpan())
        {
            range = range with { RangeWeights = table.Rows(offset, 1, range.Lanes) };
            offset += range.Lanes;
        }

        for (int player = 0; player < 2; player++)
        {
            game.RangeWeights[player].CopyTo(For(game.FirstBoard, player).RangeWeights.All);
            // Parents come before their children.
            foreach (Board parent in boards)
            {
                foreach (Board child in parent.Children)
                    InheritRangeWeights(parent, child, player);
            }
        }
        return table;
    }

    private void InheritRangeWeights(Board parent, Board child, int player)
    {
        ReadOnlySpan<float> parentWeights = For(parent, player).RangeWeights.All;
        Span<float> weights = For(child, player).RangeWeights.All;
        ushort[] parentLanes = child.Ranges[player].ParentLanes;
        for (int lane = 0; lane < parentLanes.Length; lane++)
            weights[lane] = parentWeights[parentLanes[lane]];
    }
}
