using System.Numerics;

namespace Cfr.Engine.Trees;

/// <summary>What is known of a game without solving it. Counts are of the game as written.</summary>
internal sealed record GameFacts
{
    public required IReadOnlyList<BigInteger> Infosets { get; init; }

    public required IReadOnlyList<BigInteger> Sequences { get; init; }

    public required BigInteger Leaves { get; init; }

    /// <summary>The information sets of all players together.</summary>
    public BigInteger TotalInfosets => Infosets.Aggregate(BigInteger.Add);

    /// <summary>The sequences of all players together.</summary>
    public BigInteger TotalSequences => Sequences.Aggregate(BigInteger.Add);

    /// <summary>
    /// The most moves in one play of the game, or 0 if they are too few to matter and were not counted.
    /// </summary>
    public int LongestLine { get; init; }

    /// <summary>The widest gap between one player's best and worst payoff.</summary>
    public required double PayoffRange { get; init; }

    public required bool ConstantSum { get; init; }

    /// <summary>
    /// A hash of the rules and payoffs, without labels or layout. Checkpoints store it, so it may never change.
    /// </summary>
    public required UInt128 Fingerprint { get; init; }

    /// <summary>As <see cref="GameSize.ExceededLimit"/>.</summary>
    public string? ExceededLimit { get; init; }
}
