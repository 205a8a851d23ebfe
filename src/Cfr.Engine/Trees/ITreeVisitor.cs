using System.Numerics;

namespace Cfr.Engine.Trees;

/// <summary>Receives a tree in depth-first order: a node, then the whole subtree of each of its branches in turn.</summary>
internal interface ITreeVisitor
{
    /// <summary>Whether chance branches need names. Most visitors spare the game the cost of making them.</summary>
    bool WantsLabels => false;

    void Chance(ReadOnlySpan<double> odds, IReadOnlyList<string>? labels);

    void Decision(int player, long index, int actions);

    void Terminal(ReadOnlySpan<double> payoffs);
}

/// <summary>An information set. <c>Player</c> and <c>Index</c> count from 0; <c>Number</c> is what files call it.</summary>
internal sealed record Infoset(int Player, long Index, long Number, string Name, IReadOnlyList<string> Actions);

/// <summary>What is known of a game without solving it. Counts are of the game as written.</summary>
internal sealed record GameFacts
{
    public required IReadOnlyList<BigInteger> Infosets { get; init; }

    public required IReadOnlyList<BigInteger> Sequences { get; init; }

    public required BigInteger Leaves { get; init; }

    /// <summary>
    /// The most moves in one play of the game, or 0 if they are too few to matter and were not counted.
    /// </summary>
    public int LongestLine { get; init; }

    /// <summary>The widest gap between one player's best and worst payoff.</summary>
    public required double PayoffRange { get; init; }

    public required bool ConstantSum { get; init; }

    /// <summary>A hash of the rules and payoffs, without labels or layout. Checkpoints store it, so it may never change.</summary>
    public required UInt128 Fingerprint { get; init; }

    /// <summary>The limit that stopped the count, if one did. The counts are then lower bounds, and the game cannot be solved.</summary>
    public string? PastLimit { get; init; }
}
