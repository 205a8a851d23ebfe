using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>A block of information sets that is to learn from an iteration, in the numbers of its game form.</summary>
internal readonly struct LearningBlock<T>
    where T : unmanaged
{
    /// <summary>Counted from 0.</summary>
    public required int Player { get; init; }

    /// <summary>The number of lanes that are not padding.</summary>
    public required int Sets { get; init; }

    /// <summary>As <see cref="OwnBlock{T}"/> lays it out.</summary>
    public required Rows<byte> State { get; init; }

    /// <summary>A row for each action.</summary>
    public required Rows<T> Values { get; init; }

    /// <summary>One row, of the player's own reach.</summary>
    public required Rows<T> Reach { get; init; }

    /// <summary>One row: what the played strategy earned at each set. The minimizer may change it.</summary>
    public required Rows<T> Earned { get; init; }

    /// <summary>What turns the form's values into payoff units.</summary>
    public required double Unit { get; init; }

    /// <summary>
    /// On the public tree, one row of each hand's weight in its range. That is a probability of chance, which the tree
    /// puts into the reach and leaves out of the values.
    /// </summary>
    public Rows<T> RangeWeights { get; init; }
}
