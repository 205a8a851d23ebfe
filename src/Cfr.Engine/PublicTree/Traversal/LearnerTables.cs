using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    // The tables are allocated in parts of about this size, so that widening holds only one part twice.
    private const long PartBytes = 32 << 20;

    private readonly StreetSchedule[] streets;
    private readonly Setup setup;
    private readonly Board[] boards;
    private readonly Board[] localBoards;
    private readonly RangeTables[] ranges;
    private readonly List<(Board[] Boards, Table<byte> Table)> parts = [];
    private readonly Table<float>? rangeWeights;
    private readonly SkippedSubtrees?[] skippedByBoard;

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
        this.setup = setup;
        Averages = averages;
        MostLanesByStreet = new int[streets.Length];

        boards = [.. game.FirstBoard.SelfAndDescendants()];
        localBoards = Array.FindAll(boards, isLocal);
        ranges = new RangeTables[2 * boards.Length];
        DescribeRanges(kernels);
        foreach (Board[] part in DivideIntoParts())
            parts.Add((part, Allocate(part)));
        if (setup.OwnState is not null) InitialiseStates();
        if (NeedsRangeWeights(setup)) rangeWeights = AllocateRangeWeights(game, boards);

        skippedByBoard = new SkippedSubtrees?[boards.Length];
        foreach (Board board in localBoards)
        {
            if (SkippedSubtrees.AreKeptOn(board.Street, streets.Length, setup.Rule))
                skippedByBoard[board.Index] = new SkippedSubtrees(board, streets, setup.Rule);
        }
    }

    public Averages Averages { get; private set; }

    /// <summary>For each street, the longest padded row on any of its boards.</summary>
    public int[] MostLanesByStreet { get; }

    /// <summary>The padded lanes of both players on all boards.</summary>
    public long TotalLanes => ranges.Sum(range => (long)range.Lanes);

    private int MostActions =>
        streets.SelectMany(street => street.AllDecisions).Select(decision => decision.Actions).DefaultIfEmpty().Max();

    /// <summary>Whether the size of the values matters to the rule, which must then see them in payoff units.</summary>
    public static bool NeedsRangeWeights(Setup setup) => setup.Rule.UsesStepSize || setup.OwnState is not null;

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

    [MethodImpl(Jit.Inline)]
    public ref readonly RangeTables For(Board board, int player) => ref ranges[IndexOf(board, player)];

    /// <summary>Both players' tables on a board.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<RangeTables> On(Board board) => ranges.AsSpan(IndexOf(board, 0), 2);

    /// <summary>What is kept to skip subtrees after a board, if the rule skips any there.</summary>
    [MethodImpl(Jit.Inline)]
    public SkippedSubtrees? SkippedAfter(Board board) => skippedByBoard[board.Index];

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
            SkippedAfter(board)?.Transfer(stream);
        }
    }

    /// <summary>Moves every number, unchanged, into cells of 32 bits.</summary>
    /// <param name="kernels">Those for the new cells, by street and player.</param>
    /// <param name="averages">The arithmetic of the new sums.</param>
    public void Widen(Kernel<float>[][] kernels, Averages averages)
    {
        RangeTables[] narrowRanges = [.. ranges];
        Averages narrowAverages = Averages;
        Averages = averages;
        DescribeRanges(kernels);

        using var scratch = new Table<float>(((2L * MostActions) + 1) * MostLanesByStreet.Max());
        for (int i = 0; i < parts.Count; i++)
        {
            using Table<byte> narrowTable = parts[i].Table;
            parts[i] = (parts[i].Boards, Allocate(parts[i].Boards));
            foreach (Board board in parts[i].Boards)
            {
                foreach (ScheduledDecision decision in streets[board.Street].AllDecisions)
                {
                    int index = IndexOf(board, decision.Player);
                    CopyToFloats(decision, narrowRanges[index], narrowAverages, ranges[index], scratch);
                }
            }
        }
    }

    /// <summary>Turns every learner's regrets so that it plays its average strategy next.</summary>
    public void AimRegretsAtAverage<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        using var scratch = new Table<float>((long)MostActions * MostLanesByStreet.Max());
        foreach (Board board in localBoards)
        {
            foreach (ScheduledDecision decision in streets[board.Street].AllDecisions)
            {
                ref readonly RangeTables range = ref For(board, decision.Player);
                Rows<float> average = scratch.Rows(0, decision.Actions, range.Lanes);
                Averages.Read(range.AverageSums(decision), average);
                RowMath<float, TLanes>.Normalise(average, average);
                range.Kernel.AimRegrets(range.State(decision), average);
            }
        }
    }

    /// <summary>Copies a player's sums from tables with the same layout.</summary>
    public void CopyAverage(LearnerTables source, int player)
    {
        foreach (Board board in localBoards)
        {
            foreach (ScheduledDecision decision in streets[board.Street].Decisions[player])
            {
                Rows<byte> sums = source.For(board, player).AverageSums(decision);
                sums.All.CopyTo(For(board, player).AverageSums(decision).All);
            }
        }
    }

    public void Dispose()
    {
        foreach ((_, Table<byte> table) in parts)
            table.Dispose();
        rangeWeights?.Dispose();
        foreach (SkippedSubtrees? skipped in skippedByBoard)
            skipped?.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static int IndexOf(Board board, int player) => (2 * board.Index) + player;

    private static long RoundUp(long number, int powerOfTwo) => (number + powerOfTwo - 1) & -powerOfTwo;

    private static void CopyToFloats(
        in ScheduledDecision decision, in RangeTables from, Averages averages, in RangeTables to, Table<float> scratch)
    {
        Rows<float> numbers = scratch.Rows(0, (2 * decision.Actions) + 1, from.Lanes);
        from.Kernel.ReadState(from.State(decision), numbers);
        to.Kernel.WriteState(numbers, to.State(decision));

        Rows<float> sums = numbers.Slice(0, decision.Actions);
        averages.Read(from.AverageSums(decision), sums);
        MemoryMarshal.AsBytes(sums.All).CopyTo(to.AverageSums(decision).All);
    }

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
