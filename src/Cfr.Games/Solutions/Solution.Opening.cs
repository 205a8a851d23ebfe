using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Solutions;
using Cfr.Games.Text;

namespace Cfr.Games;

// This part opens solutions.
public sealed partial class Solution
{
    /// <summary>Whether a path names a file that starts as a solution file does.</summary>
    /// <exception cref="InputException">The file may not be read.</exception>
    public static bool IsSolutionFile(string path)
    {
        // A named pipe has no length, and opening one would wait for a writer.
        if (!File.Exists(path) || FileStatus.Of(path) is { Kind: FileKind.Special }) return false;
        using FileStream stream = InputFile.Open(path);
        return IsSolutionFile(InputFile.ReadStart(stream, Framing.Signature.Length));
    }

    /// <summary>Whether these are the first bytes of a solution file.</summary>
    public static bool IsSolutionFile(ReadOnlySpan<byte> start) => start.StartsWith(Framing.Signature);

#pragma warning disable RS0026 // The overloads differ in their first parameter, so no call is ambiguous.

    /// <summary>Opens a solution file, and reads only its game and its report.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The threads, and the form and precision of any tables that are made later.</param>
    /// <exception cref="InputException">This is not a solution file, or it is damaged.</exception>
    public static Solution Open(string path, SolverOptions? options = null) =>
        OpenFile(path, options, file => file.ReadGame());

    /// <summary>
    /// Opens a strategy for a game. That of a spot may have been found without the spot's locks, or in a solution file
    /// with others. The locks are then laid over it, and all else is played as before.
    /// </summary>
    /// <param name="game">The game.</param>
    /// <param name="path">A solution file, a checkpoint or a strategy file, or null for the uniform strategy.</param>
    /// <param name="options">As for <see cref="Solver.Open"/>.</param>
    /// <exception cref="InputException">The file is damaged or is for another game.</exception>
    public static Solution Open(Game game, string? path, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(game);
        options ??= new SolverOptions();
        Solution found = path is not null && IsSolutionFile(path)
            ? OpenFile(path, options, file => SolvedGame(file, game))
            : OpenTables(game, path, options);
        if (found.Game == game) return found;
        using (found)
            return Combine(game, [found], options, CancellationToken.None);
    }
#pragma warning restore RS0026

    /// <summary>
    /// The solver's average strategy, as it is at each later call. The solver must not be running then.
    /// </summary>
    public static Solution Of(Solver solver)
    {
        ArgumentNullException.ThrowIfNull(solver);
        var options = new SolverOptions { Threads = solver.Threads, Form = solver.Plan.Form };
        return new Solution(solver, options, borrowsSolver: true);
    }

    /// <summary>Opens a solution file of exactly this game, without parsing the text that it holds.</summary>
    internal static Solution OpenFileOf(Game game, string path, SolverOptions? options = null)
    {
        Game SameGame(SolutionFile file) =>
            file.Header.Fingerprint == game.Fingerprint ? game : throw OfAnotherGame(file, game);
        return OpenFile(path, options, SameGame);
    }

    private static Solution OpenFile(string path, SolverOptions? options, Func<SolutionFile, Game> gameOf)
    {
        options ??= new SolverOptions();
        options.RequireAverageIn(path);
        var file = new SolutionFile(path);
        try
        {
            return new Solution(file, gameOf(file), options);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The game that was asked for, or the file's own if that differs from it only in its locks.</summary>
    private static Game SolvedGame(SolutionFile file, Game wanted)
    {
        if (file.Header.Fingerprint == wanted.Fingerprint) return wanted;
        if (wanted is not SpotGame spot || file.ReadGame() is not SpotGame solved) throw OfAnotherGame(file, wanted);
        bool differsInLocksAlone = solved.WithoutLocks().Fingerprint == spot.WithoutLocks().Fingerprint;
        return differsInLocksAlone ? solved : throw OfAnotherGame(file, spot);
    }

    private static Solution OpenTables(Game game, string? path, SolverOptions options)
    {
        if (path is not null) ForeignFiles.RefusePioSave(path);
        try
        {
            return new Solution(Solver.Open(game, path, options), options);
        }
        catch (InputException) when (game is SpotGame { Locks.Count: > 0 } spot && path is not null)
        {
            // The file may have been made before the locks were added.
            if (TryOpen(spot.WithoutLocks(), path, options) is { } unlocked)
                return new Solution(unlocked, options);
            throw;
        }
    }

    private static Solver? TryOpen(Game game, string path, SolverOptions options)
    {
        try
        {
            return Solver.Open(game, path, options);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static InputException OfAnotherGame(SolutionFile file, Game game) => new(
        file.Blocks.Path,
        $"this solution is for another game, {Printable.Quote(file.Header.Report.Game)} with other rules or payoffs "
        + $"than {game.Source} has now",
        "Name the solution file alone, or solve with --start to begin from it");
}
