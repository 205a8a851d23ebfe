namespace Cfr.Engine.PublicTree.Model;

/// <summary>One outcome of the deals so far. It stands for all outcomes that are isomorphic to it.</summary>
internal sealed class Board
{
    /// <summary>The board's position in the first board's <see cref="SelfAndDescendants"/>.</summary>
    public required int Index { get; init; }

    /// <summary>The number of deals that lead here.</summary>
    public required int Street { get; init; }

    /// <summary>The probability of one real deal that leads here from the parent board, given both hands.</summary>
    public required float DealProbability { get; init; }

    /// <summary>Each player's range on this board.</summary>
    public required BoardRange[] Ranges { get; init; }

    /// <summary>The fixed strategies on this board, by the id of their decision node.</summary>
    public ILookup<int, LockedHands>? Locks { get; init; }

    /// <summary>The boards of the next street.</summary>
    public Board[] Children { get; set; } = [];

    /// <summary>The child that is a later board, or has it below.</summary>
    public Board ChildToward(Board descendant) => Children.Last(child => child.Index <= descendant.Index);

    /// <summary>This board and all below it, depth first and parents first.</summary>
    public IEnumerable<Board> SelfAndDescendants() =>
        Children.SelectMany(child => child.SelfAndDescendants()).Prepend(this);
}

/// <summary>Lanes that must play a decision node with these probabilities, one for each action.</summary>
internal sealed record LockedHands(int[] Lanes, float[] Probabilities);
