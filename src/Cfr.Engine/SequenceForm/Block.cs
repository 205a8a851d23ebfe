using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// Information sets of one player that have the same number of actions and do not depend on each other. Each set has a
/// lane, and the block's entries in a table are cells laid out as [action][lane].
/// </summary>
/// <param name="Index">The block's number among the player's, which is also its part in the sparse products.</param>
/// <param name="Actions">The number of actions of each set.</param>
/// <param name="Infosets">The number of sets.</param>
/// <param name="Lanes">The number of sets, rounded up by <see cref="Padding"/>.</param>
/// <param name="FirstCell">Where the block's cells start among the player's.</param>
/// <param name="FirstLane">Where the block's lanes start among the player's.</param>
internal readonly record struct Block(int Index, int Actions, int Infosets, int Lanes, int FirstCell, int FirstLane)
{
    public int Cells => Actions * Lanes;

    /// <summary>
    /// Whether the block is mostly padding, as in a table game. Its action values are then computed without the
    /// padding, so that vectors run across actions.
    /// </summary>
    public bool HasPackedValues => Infosets <= 2 && Actions >= Padding.Width;

    /// <summary>The number of rows that the block has in <see cref="PlayerPlan.ActionValues"/>.</summary>
    public int ValueRows => HasPackedValues ? Padding.RoundUp(Actions * Infosets) : Cells;

    /// <summary>The position of an action of one set among all the player's cells.</summary>
    public int Cell(int action, int lane) => FirstCell + (action * Lanes) + lane;

    /// <summary>The position of an action of one set among the block's <see cref="ValueRows"/>.</summary>
    public int ValueRow(int action, int lane) => (action * (HasPackedValues ? Infosets : Lanes)) + lane;

    /// <summary>Copies packed action values to [action][lane] cells, with zeros in the padding.</summary>
    [MethodImpl(Jit.Hot)]
    public void UnpackValues(ReadOnlySpan<double> packed, Span<double> cells)
    {
        cells.Clear();
        for (int action = 0; action < Actions; action++)
        {
            for (int lane = 0; lane < Infosets; lane++)
                cells[(action * Lanes) + lane] = packed[(action * Infosets) + lane];
        }
    }
}

/// <summary>The block and the lane that hold an information set.</summary>
internal readonly record struct InfosetPosition(int Block, int Lane);
