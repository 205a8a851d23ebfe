using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Model;

/// <summary>One outcome of the deals so far, standing for all that a symmetry makes alike.</summary>
internal sealed class Board
{
    public required int Stage { get; init; }

    /// <summary>The probability of one real deal that leads here, given both hands.</summary>
    public required float Odds { get; init; }

    public required Side[] Sides { get; init; }

    /// <summary>The fixed strategies on this board, by node.</summary>
    public ILookup<int, LockedHands>? Locks { get; init; }

    public Board[] Children { get; set; } = [];

    /// <summary>Asks for what a visit reads first, which has long left the cache.</summary>
    [MethodImpl(Jit.Hot)]
    public void Prefetch(Walk walk)
    {
        for (int player = 0; player < 2; player++)
        {
            Jit.Prefetch(Sides[player].Parents);
            if (!walk.Values[player]) continue;
            Jit.Prefetch(Sides[1 - player].Hands);
            Jit.Prefetch(Sides[player].Plan.Terms);
            Jit.Prefetch(Sides[player].Plan.Lookups);
            Jit.Prefetch(Sides[player].Shares);
        }
    }

    /// <summary>This board and all below it, parents first.</summary>
    public IEnumerable<Board> Family() => Children.SelectMany(child => child.Family()).Prepend(this);
}

/// <summary>One player's hands on a board, a lane for each class of alike hands. Reach and value in a lane are those of one hand.</summary>
internal sealed unsafe class Side(int count, SweepPlan plan)
{
    /// <summary>The bytes that a lane takes here, apart from the plan.</summary>
    public const int LaneBytes = 4;

    /// <summary>The lane of the same hands on the board before.</summary>
    public readonly ushort[] Parents = new ushort[count];

    /// <summary>Of the real deals that the board stands for, how many put a given hand of the parent's lane in this lane.</summary>
    public readonly byte[] Shares = new byte[count];

    /// <summary>How many hands the lane stands for.</summary>
    public readonly byte[] Hands = new byte[count];

    public readonly SweepPlan Plan = plan;

    /// <summary>Set by <see cref="Tables"/>: the length of a padded row, where the side's tables start, and the offset of each choice's state.</summary>
    public int Lanes;
    public byte* States, Sums;
    public long[] StateOffsets = [];
    public Kernel<float> Kernel = null!;

    /// <summary>A pinned, padded row of the lanes' own weights, for a potential to which the size of values matters.</summary>
    public float[]? Weights;

    public int Count => Parents.Length;
}

/// <summary>Lanes that must play a node with these probabilities.</summary>
internal sealed record LockedHands(int[] Lanes, float[] Play);
