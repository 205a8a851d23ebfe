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
internal sealed partial class LearnerTables : IDisposable
{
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
        if (NeedsRangeWeights(setup)) rangeWeights = AllocateRangeWeights(game);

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

    /// <summary>Gives every learner regrets with which it plays its average strategy next.</summary>
    public void SetRegretsToPlayAverage<TLanes>()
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
                range.Kernel.SetRegretsToPlay(range.State(decision), average);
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
}
