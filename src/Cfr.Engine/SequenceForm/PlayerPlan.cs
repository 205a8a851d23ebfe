namespace Cfr.Engine.SequenceForm;

/// <summary>One player's part of a <see cref="SequencePlan"/>.</summary>
internal sealed class PlayerPlan
{
    /// <summary>The blocks, parents before children.</summary>
    public required Block[] Blocks { get; init; }

    /// <summary>The levels of the blocks, from the root down.</summary>
    public required Level[] Levels { get; init; }

    /// <summary>The cells of all blocks, padding included.</summary>
    public required int CellCount { get; init; }

    /// <summary>
    /// From the game's index of a set to its entry in <see cref="Positions"/>, or to
    /// <see cref="SequenceTree.NoInfoset"/> if it has nothing to learn.
    /// </summary>
    public required int[] InfosetOfIndex { get; init; }

    public required InfosetPosition[] Positions { get; init; }

    public required PlayerOperands Operands { get; init; }

    /// <summary>The two operands that each of the player's reach products multiplies.</summary>
    public required ReachProduct[] ReachProducts { get; init; }

    /// <summary>
    /// Gives each block's action values, from its leaves and its child sets. It has a part for each block, and then
    /// <see cref="RootPart"/>.
    /// </summary>
    public required SparseProduct ActionValues { get; init; }

    /// <summary>Gives the reach of the sequence that leads to each lane's set. It has a part for each block.</summary>
    public required SparseProduct ParentReach { get; init; }

    /// <summary>The part of <see cref="ActionValues"/> whose first row is the value of the game.</summary>
    public int RootPart => Blocks.Length;

    public (Block Block, int Lane) Locate(int infoset)
    {
        InfosetPosition position = Positions[infoset];
        return (Blocks[position.Block], position.Lane);
    }
}

/// <summary>Where one player's numbers lie among the operands.</summary>
/// <param name="FirstReach">The start of the player's own reach of each sequence, one for each cell.</param>
/// <param name="FirstValue">The start of the counterfactual value of each set, one for each lane.</param>
/// <param name="FirstProduct">The start of the products of other players' reaches that the player's leaves use.</param>
internal readonly record struct PlayerOperands(int FirstReach, int FirstValue, int FirstProduct);
