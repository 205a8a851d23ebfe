using System.Runtime.CompilerServices;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// The learners' state and the sums of the average strategy, for every decision on every board that this process holds.
/// They lie in the order in which a traversal reads them.
/// </summary>
internal sealed class LearnerTables : IDisposable
{
    private const int CacheLineBytes = 64;

    private readonly StreetSchedule[] streets;
    private readonly Board[] localBoards;
    private readonly RangeTables[] ranges;
    private readonly Table<byte> states;
    private readonly Table<byte> sums;
    private readonly Table<float>? rangeWeights;

    /// <param name="game">The game.</param>
    /// <param name="streets">Its schedules.</param>
    /// <param name="setup">The rule and the vector width.</param>
    /// <param name="kernels">By street and player.</param>
    /// <param name="averages">The arithmetic of the sums.</param>
    /// <param name="isLocal">Whether this process holds a board.</param>
    public LearnerTables(
        IPublicGame game,
        StreetSchedule[] streets,
        Setup setup,
        Kernel<float>[][] kernels,
        Averages averages,
        Predicate<Board> isLocal)
    {
        this.streets = streets;
        Averages = averages;
        MostLanesByStreet = new int[streets.Length];

        Board[] boards = [.. game.FirstBoard.SelfAndDescendants()];
        localBoards = Array.FindAll(boards, isLocal);
        ranges = new RangeTables[2 * boards.Length];
        DescribeRanges(boards, setup, kernels);
        (states, sums) = AllocateLocalRanges();
        if (setup.Rule.UsesStepSize) rangeWeights = AllocateRangeWeights(game, boards);
    }

    public Averages Averages { get; }

    /// <summary>For each street, the longest padded row on any of its boards.</summary>
    public int[] MostLanesByStreet { get; }

    /// <summary>The padded lanes of both players on all boards.</summary>
    public long TotalLanes => ranges.Sum(range => (long)range.Lanes);

    /// <summary>Rows are whole vectors, and a multiple of 8 for the <see cref="TransposeKernel{TLanes}"/>.</summary>
    public static int PaddedLanes(int lanes, Setup setup) => (int)RoundUp(lanes, setup.VectorBits == 512 ? 16 : 8);

    /// <summary>The <see cref="RangeTables.StateOffsets"/>. Each decision's state starts on a cache line.</summary>
    public static long[] StateOffsets(ScheduledDecision[] decisions, int lanes, Kernel<float> kernel)
    {
        long[] offsets = new long[decisions.Length + 1];
        for (int i = 0; i < decisions.Length; i++)
            offsets[i + 1] = offsets[i] + RoundUp(kernel.StateBytes(decisions[i].Actions, lanes), CacheLineBytes);
        return offsets;
    }

    [MethodImpl(Jit.Inline)]
    public ref readonly RangeTables For(Board board, int player) => ref ranges[IndexOf(board, player)];

    /// <summary>Both players' tables on a board.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<RangeTables> On(Board board) => ranges.AsSpan(IndexOf(board, 0), 2);

    /// <summary>
    /// Moves everything to or from a checkpoint. That holds no padding, and its nodes are in the order of their ids, so
    /// that it does not depend on the vector width or on how subtrees are batched.
    /// </summary>
    public void Transfer(ITableStream stream)
    {
        ScheduledDecision[][] decisionsById = Array.ConvertAll(
            streets, street => street.AllDecisions.OrderBy(decision => decision.Id).ToArray());
        int cellBytes = Averages.CellBytes;
        foreach (Board board in localBoards)
        {
            foreach (ScheduledDecision decision in decisionsById[board.Street])
            {
                ref readonly RangeTables range = ref For(board, decision.Player);
                int usedLanes = board.Ranges[decision.Player].Count;
                range.Kernel.Transfer(stream, range.State(decision), decision.Actions, range.Lanes, usedLanes);

                Rows<byte> averageSums = range.AverageSums(decision);
                for (int action = 0; action < decision.Actions; action++)
                    stream.Transfer(averageSums[action][..(usedLanes * cellBytes)]);
            }
        }
    }

    public void Dispose()
    {
        states.Dispose();
        sums.Dispose();
        rangeWeights?.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static int IndexOf(Board board, int player) => (2 * board.Index) + player;

    private static long RoundUp(long number, int powerOfTwo) => (number + powerOfTwo - 1) & -powerOfTwo;

    /// <summary>Gives every range its kernel and its layout. Ranges of one shape share their offsets.</summary>
    private void DescribeRanges(Board[] boards, Setup setup, Kernel<float>[][] kernels)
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

    /// <summary>Allocates the two tables, and gives each local range its regions of them.</summary>
    private (Table<byte> States, Table<byte> Sums) AllocateLocalRanges()
    {
        long StateBytes(Board board, int player) => For(board, player).StateOffsets[^1];
        long SumBytes(Board board, int player) =>
            (long)streets[board.Street].ActionCounts[player] * For(board, player).SumRowBytes;

        var allStates = new Table<byte>(localBoards.Sum(board => StateBytes(board, 0) + StateBytes(board, 1)));
        var allSums = new Table<byte>(localBoards.Sum(board => SumBytes(board, 0) + SumBytes(board, 1)));
        long stateOffset = 0;
        long sumOffset = 0;
        foreach (Board board in localBoards)
        {
            for (int player = 0; player < 2; player++)
            {
                ref RangeTables range = ref ranges[IndexOf(board, player)];
                range = range with
                {
                    States = allStates.Region(stateOffset, StateBytes(board, player)),
                    Sums = allSums.Region(sumOffset, SumBytes(board, player)),
                };
                stateOffset += range.States.Length;
                sumOffset += range.Sums.Length;
            }
        }
        return (allStates, allSums);
    }

    /// <summary>Gives every range its row of weights, in which each lane has the weight of its parent lane.</summary>
    private Table<float> AllocateRangeWeights(IPublicGame game, Board[] parentsFirst)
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
            foreach (Board parent in parentsFirst)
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
