using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// Makes other strategy profiles out of jobs' own: with locks laid over one, with one player best-responding, or with
/// each player from another job. They start from solution files, so a job that solves pauses only to write one.
/// </summary>
internal sealed class Profiles(StateFolder state, SolutionFiles files, Analyses analyses, Downloads downloads)
{
    // Tables that only hold a strategy have the size of plain CFR's.
    private static readonly SolverOptions StrategyOnlyOptions =
        new() { Algorithm = Algorithm.Parse("cfr"), Precision = 32 };

    /// <summary>Measures a job's strategy with the locks of another spot, or study, of the same tree.</summary>
    public async Task<ReportBody> MeasureLockedAsync(Selection job, Game locked, CancellationToken cancellation)
    {
        using SolutionFile file = await files.GetUncutAsync(job, cancellation);
        ReportBody Measure()
        {
            Game game = job.Flop is { } flop && locked.AsStudy() is { } study
                ? study.GameOf(study.FindFlop(flop))
                : locked;
            using MemoryLease? lease = analyses.Lease(BytesToLayOver(file, game), cancellation);
            using var solution = Solution.Open(game, file.Path, analyses.SolverOptions);
            return ReportBody.Of(solution.Measure(cancellation));
        }

        return await analyses.RunLongAsync([file], Measure, cancellation);
    }

    /// <summary>The profile in which a player best-responds, as the pages of a strategy file.</summary>
    public IAsyncEnumerable<byte[]> ResponseStrategyAsync(
        Selection job, string player, CancellationToken cancellation)
    {
        Task OpenAsync(string ticket) => RespondAsync(
            job,
            player,
            response => downloads.CopyAndOpen(ticket, response.Expand(cancellation), cancellation),
            cancellation);

        return downloads.PagesAsync(OpenAsync, cancellation);
    }

    /// <summary>The profile in which a player best-responds, as a solution file to read from its start.</summary>
    public Task<Stream> ResponseSolutionAsync(
        Selection job, string player, Street? keep, CancellationToken cancellation)
    {
        Stream Write(Solution response) => state.Scratch.Write(stream => response.Write(stream, keep), cancellation);
        return RespondAsync(job, player, Write, cancellation);
    }

    /// <summary>Measures the profile in which each player plays as in one job. The game is the first job's.</summary>
    public async Task<ReportBody> MatchAsync(IReadOnlyList<Selection> byPlayer, CancellationToken cancellation)
    {
        List<SolutionFile> filesByPlayer = [];
        try
        {
            foreach (Selection job in byPlayer) filesByPlayer.Add(await files.GetUncutAsync(job, cancellation));
            return await analyses.RunLongAsync(filesByPlayer, () => Match(filesByPlayer, cancellation), cancellation);
        }
        finally
        {
            filesByPlayer.ForEach(file => file.Dispose());
        }
    }

    private static void RequirePlayerCount(Game game, int jobCount)
    {
        if (game.Players.Count == jobCount) return;
        string players = Printable.Count(game.Players.Count, "player");
        throw new InputException("jobs", $"the game has {players}", "Name one job for each, in their order");
    }

    private async Task<T> RespondAsync<T>(
        Selection job, string player, Func<Solution, T> use, CancellationToken cancellation)
    {
        using SolutionFile file = await files.GetUncutAsync(job, cancellation);
        T Respond()
        {
            using var solution = Solution.Open(file.Path, analyses.SolverOptions);
            int responder = Quantities.Player(solution.Game, player);
            long bytes = solution.MemoryBytes + ReadingMemory.Of(solution);
            using MemoryLease? lease = analyses.Lease(bytes, cancellation);
            using Solution response = solution.Respond(responder, cancellation);
            return use(response);
        }

        return await analyses.RunLongAsync([file], Respond, cancellation);
    }

    /// <summary>Locks may keep suits from merging, and then take larger tables than the solution has.</summary>
    private long BytesToLayOver(SolutionFile file, Game game)
    {
        using var solution = Solution.Open(file.Path, analyses.SolverOptions);
        if (solution.Game.Fingerprint == game.Fingerprint || game.Pot is null) return solution.MemoryBytes;
        long ofGame = MemoryBudget.Clamp(new SolvePlan(game, StrategyOnlyOptions).MemoryBytes);
        return Math.Max(solution.MemoryBytes, ofGame) + ReadingMemory.Of(solution);
    }

    private ReportBody Match(List<SolutionFile> byPlayer, CancellationToken cancellation)
    {
        List<Solution> solutions = [];
        MemoryLease? lease = null;
        try
        {
            foreach (SolutionFile file in byPlayer) solutions.Add(Solution.Open(file.Path, analyses.SolverOptions));
            Game game = solutions[0].Game;
            RequirePlayerCount(game, byPlayer.Count);

            // A spot that was solved with other locks gets the first one's laid over it, in tables of its own.
            bool IsOfGame(int player) => solutions[player].Game.Fingerprint == game.Fingerprint;
            long BytesOf(int player) =>
                IsOfGame(player) ? ReadingMemory.Of(solutions[player]) : BytesToLayOver(byPlayer[player], game);

            int[] players = [.. Enumerable.Range(0, byPlayer.Count)];
            long profileBytes = solutions.Max(solution => solution.MemoryBytes);
            lease = analyses.Lease(profileBytes + players.Sum(BytesOf), cancellation);
            foreach (int player in players.Where(player => !IsOfGame(player)))
            {
                solutions[player].Dispose();
                solutions[player] = Solution.Open(game, byPlayer[player].Path, analyses.SolverOptions);
            }
            using var profile = Solution.Match(solutions, analyses.SolverOptions, cancellation);
            return ReportBody.Of(profile.Measure(cancellation));
        }
        finally
        {
            solutions.ForEach(solution => solution.Dispose());
            lease?.Dispose();
        }
    }
}
