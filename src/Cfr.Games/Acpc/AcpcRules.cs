namespace Cfr.Games.Acpc;

/// <summary>The rules in an ACPC file. Seats and rounds count from 0, and amounts are chips.</summary>
internal sealed record AcpcRules
{
    public required bool NoLimit { get; init; }

    /// <summary>By seat.</summary>
    public required int[] Stacks { get; init; }

    /// <summary>By seat.</summary>
    public required int[] Blinds { get; init; }

    /// <summary>By round. It is empty in a no-limit game.</summary>
    public required int[] RaiseSizes { get; init; }

    /// <summary>The seat that acts first, by round.</summary>
    public required int[] FirstPlayers { get; init; }

    /// <summary>By round.</summary>
    public required int[] MaxRaises { get; init; }

    public required int Suits { get; init; }

    public required int Ranks { get; init; }

    /// <summary>The number of cards that each player holds.</summary>
    public required int HoleCards { get; init; }

    /// <summary>The number of cards that each round adds to the board.</summary>
    public required int[] BoardCards { get; init; }

    public int Players => Stacks.Length;

    public int Rounds => BoardCards.Length;

    public int BigBlind => Blinds.Max();
}
