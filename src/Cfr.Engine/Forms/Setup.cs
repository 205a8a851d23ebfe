using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms;

/// <summary>What a solve is made with, beside the game.</summary>
/// <param name="Rule">The learning rule.</param>
/// <param name="Precision">Bits a table entry.</param>
internal sealed record Setup(Rule Rule, int Precision)
{
    public Concept Concept { get; init; }

    /// <summary>Whether the strategy that is scored and written is the last one, rather than the average.</summary>
    public bool Current { get; init; }

    /// <summary>Bits a vector. Tests choose it, to run every width on one machine.</summary>
    public int Width { get; init; } = Jit.Width;

    /// <summary>Whether situations that a symmetry of the game makes alike share their tables. A strategy from elsewhere need not be symmetric.</summary>
    public bool Merges { get; init; } = true;

    /// <summary>This process's share, if the tables are split over several.</summary>
    public ShardAssignment? Sharding { get; init; }

    public Setup Split(Game game, ShardAssignment? sharding) => sharding is null || Precision < 64
        ? this with { Sharding = sharding }
        : throw new InputException(game.Source, "only two-player poker at precision 32 or 16 can be split into shards", "Give such a precision, or leave out shards");
}
