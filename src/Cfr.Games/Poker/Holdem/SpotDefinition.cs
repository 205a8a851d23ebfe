namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// All that it takes to write a checked spot as a file again, but for its board. It does not refer to the text of the
/// file. Shares stay decimals, as a double that is written and read again through a decimal may lose its last bit.
/// </summary>
/// <param name="Settings">The money, the thresholds and the sizes.</param>
/// <param name="Ranges">The text of each player's range.</param>
/// <param name="Edits">The lines that were added and removed.</param>
/// <param name="Locks">In the order in which they were given.</param>
internal sealed record SpotDefinition(SpotSettings Settings, string[] Ranges, LineEdits Edits, LockDefinition[] Locks)
{
    /// <summary>The value of <c>flops</c>, if the spot starts before the flop and some line sees one.</summary>
    public string? Flops { get; init; }
}

/// <summary>Lines with the real name of each action, and with | for each deal.</summary>
internal sealed record LineEdits(string[] Added, string[] Removed);

/// <summary>A checked lock, with the meanings of <see cref="SpotLock"/>.</summary>
/// <param name="Line">The way to the decision.</param>
/// <param name="NamedCards">The cards that the line names.</param>
/// <param name="Hands">The hands and classes that it binds, or null for all.</param>
/// <param name="Play">The actions that are taken.</param>
/// <param name="Priority">Of two locks that overlap, the higher holds.</param>
internal sealed record LockDefinition(
    string Line, ulong NamedCards, string? Hands, (string Action, decimal Share)[] Play, int Priority);
