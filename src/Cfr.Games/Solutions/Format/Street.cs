namespace Cfr.Games;

/// <summary>A street of hold'em that has a board.</summary>
public enum Street
{
    /// <summary>Three cards are on the board.</summary>
    Flop,

    /// <summary>Four cards are on the board.</summary>
    Turn,

    /// <summary>Five cards are on the board.</summary>
    River,
}
