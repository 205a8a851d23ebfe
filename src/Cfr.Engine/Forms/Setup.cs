using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms;

/// <summary>What a game is compiled with, every default filled in.</summary>
/// <param name="Rule">The learning rule.</param>
/// <param name="Form">What the game is compiled into.</param>
/// <param name="Precision">The bits of a table entry.</param>
internal sealed record Setup(Rule Rule, GameForm Form, int Precision)
{
    public Concept Concept { get; init; }

    /// <summary>Whether the tables have 16 bits by default, and are to get 32 if the solve goes on for long.</summary>
    public bool Widens { get; init; }

    /// <summary>Whether 16-bit tables hold the average as checkpoint format 1 did, and not as shares.</summary>
    public bool HasPlainSums { get; init; }

    /// <summary>The rounds that a warm start took. The rule counts them, and the solve's iterations do not.</summary>
    public long WarmRounds { get; init; }

    /// <summary>The parts of the rule that the user has supplied, if any.</summary>
    public OwnParts? Own { get; init; }

    /// <summary>Whether the strategy that is scored and written is the last one, rather than the average.</summary>
    public bool Current { get; init; }

    /// <summary>The bits of a vector. Shards agree on one, and tests run every width on one machine.</summary>
    public int VectorBits { get; init; } = Jit.Width;

    /// <summary>
    /// Whether situations that a symmetry of the game makes alike share their tables. A strategy from elsewhere need
    /// not be symmetric.
    /// </summary>
    public bool MergesSuits { get; init; } = true;

    /// <summary>How the game is sampled, if the rule samples.</summary>
    public SamplingSetup? Sampling { get; init; }

    /// <summary>This process's share, if the tables are split over several.</summary>
    public ShardAssignment? Sharding { get; init; }

    /// <inheritdoc cref="OwnPartsOutline.StateUnder"/>
    public StateShape? OwnState => Own?.Outline.StateUnder(Rule);

    /// <summary>The setup once the tables have been widened.</summary>
    public Setup Widen() => this with { Precision = 32, Widens = false };
}
