using System.Runtime.CompilerServices;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Learning;

/// <summary>
/// Information sets of one player that have the same number of actions, in one iteration. Every span is rows of
/// <see cref="Count"/> numbers, so the entry of an action at a set is <c>action * Count + set</c>.
/// </summary>
public readonly ref struct InfosetBatch
{
    /// <summary>The iteration that has just been played, counted from 1.</summary>
    public long Iteration { get; internal init; }

    /// <summary>The player who acts, counted from 1.</summary>
    public int Player { get; internal init; }

    /// <summary>The number of actions at each set, which is at least 2.</summary>
    public int Actions { get; internal init; }

    /// <summary>
    /// The number of sets. It is a multiple of 8, so that a loop over vectors needs no remainder. The last few may be
    /// fillers whose values are zero, and what is written for those has no effect.
    /// </summary>
    public int Count { get; internal init; }

    /// <summary>
    /// A row for each action: its counterfactual value v, which is its payoff times the probability that chance and
    /// the other players lead to the set.
    /// </summary>
    public ReadOnlySpan<double> Values
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            Loader?.Require(OptionalRows.Values);
            return field;
        }
        internal init;
    }

    /// <summary>A row for each action: v − ⟨v, x⟩, where x is the strategy that was played.</summary>
    public ReadOnlySpan<double> RegretChanges { get; internal init; }

    /// <summary>One row: the probability with which the player's own strategy led to the set.</summary>
    public ReadOnlySpan<double> Reach
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            Loader?.Require(OptionalRows.Reach);
            return field;
        }
        internal init;
    }

    /// <summary>
    /// A row for each action. It holds the strategy x that was played, and is to be replaced with the next one.
    /// </summary>
    public Span<double> Strategy
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            Loader?.Require(OptionalRows.Strategy);
            return field;
        }
        internal init;
    }

    /// <summary>
    /// What the rule keeps: <see cref="IRegretMinimizer.StatePerAction"/> tables with a row for each action, and then
    /// <see cref="IRegretMinimizer.StatePerInfoset"/> rows.
    /// </summary>
    public Span<double> State { get; internal init; }

    /// <summary>
    /// One row: ⟨v, x⟩, which becomes part of the value of the player's action that led to the set. Only a rule that
    /// changes the game's utilities has a reason to write it.
    /// </summary>
    public Span<double> Earned
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            Loader?.Require(OptionalRows.Earned);
            return field;
        }
        internal init;
    }

    /// <summary>Null if all rows are filled already.</summary>
    internal BatchLoader? Loader { get; init; }

    /// <summary>
    /// Regret matching: makes the <see cref="Strategy"/> proportional to the positive weights of each set, and uniform
    /// where none is positive.
    /// </summary>
    /// <param name="weights">A row for each action. It may be the strategy itself.</param>
    /// <exception cref="ArgumentException">There is not one weight for each action of each set.</exception>
    public void PlayInProportionTo(ReadOnlySpan<double> weights)
    {
        if (weights.Length != Actions * Count)
            throw new ArgumentException("Give one weight for each action of each set.", nameof(weights));
        if (Loader?.TryPlayInProportionTo(weights) == true) return;
        ProportionalPlayKernel.Write(weights, Strategy, Actions, Count);
    }
}
