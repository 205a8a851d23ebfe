using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>How a player's value at one of its own decisions comes from the values of the actions.</summary>
internal enum TraversalMode
{
    /// <summary>Their mean under the current strategy, and the regrets are updated.</summary>
    Learn,

    /// <summary>Their mean under the strategy that is played.</summary>
    Evaluate,

    /// <summary>Their maximum.</summary>
    BestRespond,

    /// <summary>Their maximum, and the best action replaces the average strategy.</summary>
    StoreBestResponse,
}

/// <summary>One kind of counterfactual value that a pass computes at every node.</summary>
internal readonly record struct ValueKind(int Player, TraversalMode Mode);

/// <summary>What one traversal of the tree computes and updates.</summary>
internal sealed class TraversalPass
{
    /// <summary>Enough for each player's value and best response.</summary>
    public const int MostKinds = 4;

    private readonly int firstPlayerKinds;

    /// <param name="kinds">The first player's before the second's. Either all of them learn, or none.</param>
    public TraversalPass(params ValueKind[] kinds)
    {
        Debug.Assert(kinds.Length is > 0 and <= MostKinds);
        Debug.Assert(kinds.SequenceEqual(kinds.OrderBy(kind => kind.Player)));
        Kinds = kinds;
        Learns = kinds[0].Mode == TraversalMode.Learn;
        firstPlayerKinds = kinds.Count(kind => kind.Player == 0);
    }

    public ValueKind[] Kinds { get; }

    public bool Learns { get; }

    /// <summary>Whether both players' strategies are added to the average.</summary>
    public bool UpdatesAverage { get; private set; }

    /// <summary>Whether a pass that does not learn plays the current strategies, rather than the average.</summary>
    public bool ScoresCurrent { get; init; }

    /// <summary>The user's parts, if their minimizer updates the learners in place of the built-in kernels.</summary>
    public OwnRule? OwnRule { get; init; }

    public bool PlaysCurrent => Learns || ScoresCurrent;

    public long Iteration { get; private set; }

    /// <summary>The iteration's discounts for the regrets.</summary>
    public Round Round { get; private set; }

    /// <summary>The iteration's weights for the average.</summary>
    public Blend Blend { get; private set; } = Blend.None;

    /// <summary>Prepares a learning pass for an iteration, counted from 1.</summary>
    public void BeginIteration(Rule rule, long iteration, Blend blend) =>
        BeginIteration(Round.Of(rule, iteration), iteration, blend);

    /// <summary>Likewise, with discounts that may be a schedule's.</summary>
    public void BeginIteration(in Round round, long iteration, Blend blend)
    {
        Iteration = iteration;
        Round = round;
        Blend = blend;
        UpdatesAverage = blend.ChangesSums;
    }

    /// <summary>Which of the <see cref="Kinds"/> are a player's.</summary>
    [MethodImpl(Jit.Inline)]
    public (int First, int Count) KindsOf(int player) =>
        player == 0 ? (0, firstPlayerKinds) : (firstPlayerKinds, Kinds.Length - firstPlayerKinds);

    [MethodImpl(Jit.Inline)]
    public bool NeedsValues(int player) => KindsOf(player).Count > 0;

    /// <summary>
    /// A player's reach weighs the opponent's values and the player's own average, and a user's minimizer is told it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public bool NeedsReach(int player) => UpdatesAverage || NeedsValues(1 - player) || OwnRule is not null;
}
