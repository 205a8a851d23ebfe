using Cfr.Engine;

namespace Cfr.Games;

// This part copies a solution into tables of its own.
public sealed partial class Solution
{
    /// <summary>
    /// A copy of this strategy for a game with the same tree, whose locks are laid over it. What a solution file has
    /// cut is solved again first.
    /// </summary>
    /// <exception cref="InputException">The game has another tree, or the tables do not fit in memory.</exception>
    public Solution CopyFor(Game game, CancellationToken cancellation = default)
    {
        RequireSameTree(game);
        return Combine(game, [this], options, cancellation);
    }

    /// <summary>A copy on the public tree in which every hand and every board has a strategy of its own.</summary>
    internal Solution CopyWithoutMerging(Game game, CancellationToken cancellation)
    {
        var plain = new SolverOptions { Threads = options.Threads };
        void Fill(Solver holder) => CopyTo(holder, player: null, cancellation);
        return new Solution(Solver.Holding(game, plain, mergesSuits: false, Fill), plain);
    }
}
