using Cfr.Engine.Forms;
using Cfr.Engine.Simd;

namespace Cfr.Engine;

/// <summary>How to solve. What is left unset comes from the checkpoint being resumed, or else takes its default.</summary>
public sealed record SolverOptions
{
    /// <summary>The learning rule; <see cref="Algorithm.Default"/> by default.</summary>
    public Algorithm? Algorithm { get; init; }

    /// <summary>Bits a table entry: 64, or for two-player poker also 32 or 16. The default depends on the game.</summary>
    public int? Precision { get; init; }

    /// <summary>How many threads to use; all processors by default. No result depends on it.</summary>
    public int? Threads { get; init; }

    /// <summary>What to converge to; a Nash equilibrium by default. The others need precision 64, and a target then refers to their gap.</summary>
    public Concept? Concept { get; init; }

    /// <summary>Whether to score and write the strategy that the learners would play next, rather than the average.</summary>
    public bool Current { get; init; }

    internal ShardAssignment? Sharding { get; init; }

    /// <summary>Bits a vector, on which all shards must agree.</summary>
    internal int Width { get; init; } = Jit.Width;

    internal Setup SetupFor(Game game)
    {
        Concept concept = Concept ?? Engine.Concept.Nash;
        bool correlated = concept != Engine.Concept.Nash;
        int precision = Precision ?? (correlated ? 64 : game.DefaultPrecision);
        if (precision is not (64 or 32 or 16)) throw new InputException("precision", $"tables cannot have {Precision} bits an entry", "Give 64, 32 or 16");
        if (correlated && precision < 64) throw new InputException("concept", $"joint play is not kept at precision {precision}", "Use precision 64, or the concept nash");
        if (correlated && Current) throw new InputException("concept", "a correlated equilibrium is an average over rounds, so the last round alone cannot be scored for it", "Leave out current, or use the concept nash");
        if (concept == Engine.Concept.Ce && !game.IsTable)
        {
            throw new InputException(game.Source, "the concept ce is for table games: in a tree, internal regret at each information set does not give a correlated equilibrium",
                "Use cce or nash, or give the game as a table (.nfg)");
        }
        return new Setup((Algorithm ?? Algorithm.Default).Expand(precision, concept), precision) { Concept = concept, Current = Current, Width = Width }.Split(game, Sharding);
    }
}
