namespace Cfr.Engine.Forms;

/// <summary>What a game is sampled with, beyond the rule.</summary>
internal sealed record SamplingSetup
{
    public long Seed { get; init; }

    /// <summary>Whether traversals follow the game's rules, and not a list of its histories.</summary>
    public bool FromRules { get; init; }

    /// <summary>A power of two near the range of the payoffs, by which they are divided.</summary>
    public double PayoffUnit { get; init; }

    /// <summary>The form in which the strategy is scored exactly, or null if the game is too large for that.</summary>
    public Setup? Scoring { get; init; }

    /// <summary>How many plays estimate the values, if the strategy cannot be scored.</summary>
    public long Plays { get; init; }

    /// <summary>The memory that the solve takes before it has met any information set.</summary>
    public long FixedBytes { get; init; }

    /// <summary>What the sets in the checkpoint that is being resumed add to that.</summary>
    public long StoredBytes { get; init; }

    /// <summary>The most that all sets may add.</summary>
    public long MostGrownBytes { get; init; }
}
