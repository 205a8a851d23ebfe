using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Games.Cards;
using Cfr.Games.Poker;
using Cfr.Games.Solutions;

namespace Cfr.Games;

// This part makes new strategies and solvers from solutions.
public sealed partial class Solution
{
    /// <summary>
    /// The profile in which the first player plays as in the first solution, and so on. In a game that is too large to
    /// list, it is measured by sampled play.
    /// </summary>
    /// <param name="byPlayer">A solution for each player, all of one game. They stay usable.</param>
    /// <param name="options">The form, the precision and the threads of the new tables.</param>
    /// <param name="cancellation">Ends the work of solving again what the solutions have cut.</param>
    /// <exception cref="InputException">There is not one for each player, or they are of different games.</exception>
    public static Solution Match(
        IReadOnlyList<Solution> byPlayer, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(byPlayer);
        ArgumentOutOfRangeException.ThrowIfZero(byPlayer.Count);
        Game game = byPlayer[0].Game;
        if (byPlayer.Count != game.Players.Count)
        {
            string players = Printable.Count(game.Players.Count, "player");
            string given = Printable.Count(byPlayer.Count, "solution");
            string problem = $"this game has {players}, and the match {given}";
            throw new InputException(game.Source, problem, "Give one for each");
        }
        if (byPlayer.FirstOrDefault(each => each.Game.Fingerprint != game.Fingerprint) is { } other)
        {
            throw new InputException(
                other.Game.Source, $"this is another game than {game.Source}", "Match solutions of one game");
        }

        options ??= byPlayer[0].options;
        bool isTooLargeToList = byPlayer.Any(each => each.solver is { Plan.IsMeasured: false });
        if (!isTooLargeToList) return Combine(game, byPlayer, options, cancellation);

        Solver[] sources = [.. byPlayer.Select(each => each.Expand(cancellation))];
        return new Solution(Solver.MatchBySampling(game, sources, options), options);
    }

    /// <summary>The profile in which one player best-responds, and the others play as here. Locks still hold.</summary>
    /// <param name="player">Counted from 1.</param>
    /// <param name="cancellation">Ends the work of solving again what was cut.</param>
    /// <exception cref="InputException">The game has no such player.</exception>
    public Solution Respond(int player, CancellationToken cancellation = default)
    {
        if (player < 1 || player > Game.Players.Count)
            throw new InputException("player", $"there is no player {player}", $"Give 1 to {Game.Players.Count}");
        solver?.RequireListed("a best response", "Judge the strategy by a match against another");

        void Fill(Solver holder)
        {
            CopyTo(holder, player: null, cancellation);
            ((IGameForm)holder.Compiled).BestRespond(player - 1, holder.Pool);
        }
        return new Solution(Solver.Holding(Game, options, MergesSuits, Fill), options);
    }

    /// <summary>
    /// Makes a solver that starts from this strategy, or from the streets of it that a solution file stores.
    /// </summary>
    /// <param name="game">A game with the same tree. It may have other locks, ranges and payoffs.</param>
    /// <param name="options">How to solve, without shards.</param>
    /// <exception cref="InputException">The game has another tree.</exception>
    public Solver Start(Game game, SolverOptions? options = null)
    {
        RequireSameTree(game);
        int? lastRound = fileProfile?.Stored.CutRound;
        void Fill(Solver started) => CopyTo(started, player: null, CancellationToken.None, lastRound);
        return Solver.StartingFrom(game, options ?? new SolverOptions(), Fill);
    }

    /// <summary>Refuses a game that <see cref="Start"/> would refuse, without making any tables.</summary>
    /// <exception cref="InputException">The game has another tree.</exception>
    public void RequireSameTree(Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        bool fits = (Game, game) is (PokerGame from, PokerGame to)
            ? PokerStrategyCopy.Fits(from, to)
            : InfosetStrategyCopy.Fits(Game, game);
        if (fits) return;
        throw new InputException(
            file?.Blocks.Path ?? Game.Source,
            $"this solution has other cards or another tree than {game.Source}",
            "Start from a solution with the same board and the same actions, or from none");
    }

    /// <summary>Fills new tables for a game from one solution, or from one for each player.</summary>
    private static Solution Combine(
        Game game, IReadOnlyList<Solution> sources, SolverOptions options, CancellationToken cancellation)
    {
        void Fill(Solver holder)
        {
            foreach ((int player, Solution source) in sources.Index())
                source.CopyTo(holder, sources.Count > 1 ? player : null, cancellation);
        }

        // The last strategy of a checkpoint is copied into the new tables' average.
        SolverOptions ofAverage = options with { Current = false, Concept = null };
        bool mergesSuits = sources.All(source => source.HasSymmetriesOf(game));
        return new Solution(Solver.Holding(game, ofAverage, mergesSuits, Fill), ofAverage);
    }

    private bool HasSymmetriesOf(Game game)
    {
        if (!MergesSuits || (Game, game) is not (PokerGame own, PokerGame other)) return false;
        SuitPermutation[] symmetries = SuitIsomorphism.SymmetriesOf(own);
        return SuitIsomorphism.SymmetriesOf(other).All(symmetries.Contains);
    }

    private void CopyTo(Solver target, int? player, CancellationToken cancellation, int? lastRound = null)
    {
        if ((Game, target.Game) is not (PokerGame game, PokerGame))
        {
            InfosetStrategyCopy.Run(Expand(cancellation), target, player);
            return;
        }

        PokerStrategyCopy CopyOf(IPokerProfile profile) => new(profile, game, target)
        {
            Player = player,
            LastRound = lastRound,
            CutRound = fileProfile?.Stored.CutRound,
            Cancellation = cancellation,
        };

        // Tables that have been filled already spare solving again what the file has cut.
        ObjectDisposedException.ThrowIf(disposed, this);
        if (fileProfile is not null && solver is null)
        {
            CopyOf(fileProfile).Run();
            return;
        }
        using var tables = new SolverProfile(Expand(cancellation));
        CopyOf(tables).Run();
    }
}
