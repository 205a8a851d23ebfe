using System.Numerics;
using Cfr.Engine.Trees;

namespace Cfr.Engine;

/// <summary>The size of a game as it is written, before isomorphic suits are merged.</summary>
public sealed class GameSize
{
    private readonly GameFacts facts;

    internal GameSize(GameFacts facts) => this.facts = facts;

    /// <summary>Each player's information sets.</summary>
    public IReadOnlyList<BigInteger> Infosets => facts.Infosets;

    /// <summary>Each player's actions, summed over its information sets.</summary>
    public IReadOnlyList<BigInteger> Sequences => facts.Sequences;

    /// <summary>The terminal histories.</summary>
    public BigInteger Leaves => facts.Leaves;

    /// <summary>
    /// The limit that stopped the count, in words that follow "the game has", or null if the count is whole. With a
    /// limit, the counts are lower bounds and the game can at most be sampled.
    /// </summary>
    public string? ExceededLimit => facts.ExceededLimit;
}
