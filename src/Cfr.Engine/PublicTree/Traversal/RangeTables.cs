using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// One player's part of the <see cref="LearnerTables"/> on one board. On a board that another shard holds, the
/// <see cref="States"/> and <see cref="Sums"/> are empty.
/// </summary>
internal readonly struct RangeTables
{
    /// <summary>The learning rule.</summary>
    public required Kernel<float> Kernel { get; init; }

    /// <summary>The length of a row, with its padding.</summary>
    public required int Lanes { get; init; }

    /// <summary>The bytes of one action's sums.</summary>
    public required int SumRowBytes { get; init; }

    /// <summary>
    /// Where each decision's state starts among the <see cref="States"/>, and then where the last ends.
    /// </summary>
    public required long[] StateOffsets { get; init; }

    /// <summary>The regrets, and whatever else the rule keeps, decision by decision.</summary>
    public Region<byte> States { get; init; }

    /// <summary>The sums of the average strategy, a row for each action of each decision.</summary>
    public Region<byte> Sums { get; init; }

    /// <summary>
    /// Each lane's weight in the range, as one row, only for a rule to which the size of values matters.
    /// </summary>
    public Rows<float> RangeWeights { get; init; }

    public bool HasRangeWeights => RangeWeights.Count > 0;

    [MethodImpl(Jit.Inline)]
    public Rows<byte> State(in ScheduledDecision decision)
    {
        long start = StateOffsets[decision.TableIndex];
        long end = StateOffsets[decision.TableIndex + 1];
        return States.Rows(start, 1, (int)(end - start));
    }

    /// <summary>The states of the decision with this table index and of all later ones.</summary>
    [MethodImpl(Jit.Inline)]
    public Region<byte> StatesFrom(int tableIndex) => States.From(StateOffsets[tableIndex]);

    [MethodImpl(Jit.Inline)]
    public Rows<byte> AverageSums(in ScheduledDecision decision) =>
        Sums.Rows((long)decision.ActionsBefore * SumRowBytes, decision.Actions, SumRowBytes);
}
