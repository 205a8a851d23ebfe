using System.Runtime.CompilerServices;
using Cfr.Engine.Hedging;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>One outcome of the deals so far, standing for all that a symmetry makes alike.</summary>
internal sealed class Board
{
    public required int Stage { get; init; }

    /// <summary>The probability of one real deal that leads here, given both hands.</summary>
    public required float Odds { get; init; }

    public required Side[] Sides { get; init; }

    /// <summary>In the last stage, where each run of equally strong hands ends on the two sides, from the weakest up.</summary>
    public required Tier[] Tiers { get; init; }

    /// <summary>How many different slots the sides' marks have.</summary>
    public required int Slots { get; init; }

    /// <summary>Whether some lane stands for more than one hand.</summary>
    public required bool IsMerged { get; init; }

    /// <summary>The fixed strategies on this board, by node.</summary>
    public ILookup<int, LockedHands>? Locks { get; init; }

    public Board[] Children { get; set; } = [];

    /// <summary>Asks for what a visit reads first, which has long left the cache.</summary>
    [MethodImpl(Jit.Hot)]
    public void Prefetch()
    {
        Jit.Prefetch(Tiers);
        foreach (Side side in Sides)
        {
            Jit.Prefetch(side.Parents);
            Jit.Prefetch(side.Shares);
            Jit.Prefetch(side.Twins);
            Jit.Prefetch(side.Marks);
            if (IsMerged) Jit.Prefetch(side.Hands);
        }
    }

    /// <summary>This board and all below it, parents first.</summary>
    public IEnumerable<Board> Family() => Children.SelectMany(child => child.Family()).Prepend(this);
}

/// <summary>One player's hands on a board, a lane for each class of alike hands. Reach and value in a lane are those of one hand.</summary>
internal sealed unsafe class Side(int count, int marksEach)
{
    /// <summary>The bytes that a lane takes here, apart from its marks.</summary>
    public const int LaneBytes = 6;

    /// <summary>The lane of the same hands on the board before.</summary>
    public readonly ushort[] Parents = new ushort[count];

    /// <summary>Of the real deals that the board stands for, how many put a given hand of the parent's lane in this lane.</summary>
    public readonly byte[] Shares = new byte[count];

    /// <summary>How many hands the lane stands for.</summary>
    public readonly byte[] Hands = new byte[count];

    /// <summary>The opponent's lane with the same hands, or else the opponent's count.</summary>
    public readonly ushort[] Twins = new ushort[count];

    /// <summary>For each lane, its single tokens and then, in a hand of three, its pairs of tokens.</summary>
    public readonly Mark[] Marks = new Mark[count * marksEach];

    /// <summary>Set by <see cref="Tables"/>: the length of a padded row, where the side's tables start, and the offset of each choice's state.</summary>
    public int Lanes;
    public byte* States, Sums;
    public long[] StateOffsets = [];
    public Kernel<float> Kernel = null!;

    /// <summary>A pinned, padded row of the lanes' own weights, for a potential to which the size of values matters.</summary>
    public float[]? Weights;

    public int Count => Parents.Length;

    public static int MarksEach(int handSize) => handSize == 3 ? 6 : handSize;
}

/// <summary>A part of a hand that other hands may share.</summary>
/// <param name="Slot">Where its sums are: a multiple of <see cref="SlotSize"/>, the same for all alike parts.</param>
/// <param name="Weight">How many of the lane's hands fall on each of those parts, in units of 1/<see cref="Unit"/>.</param>
internal readonly record struct Mark(ushort Slot, ushort Weight)
{
    /// <summary>A multiple of the size of every class of alike parts.</summary>
    public const int Unit = 24;

    /// <summary>Room for the widest batch.</summary>
    public const int SlotSize = 16;
}

internal readonly record struct Tier(ushort FirstEnd, ushort SecondEnd);

/// <summary>Lanes that must play a node with these probabilities.</summary>
internal sealed record LockedHands(int[] Lanes, float[] Play);
