using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Cfr.Host.Http;

/// <summary>The routes that make new profiles of jobs' strategies: with locks, best responses and matches.</summary>
internal sealed class ProfileRoutes(SolutionFiles files, Uploads uploads, Profiles profiles)
{
    // Each job of a match may write its whole strategy before the game's players can be counted.
    private const int MostPlayers = 32;

    private enum ResponseFormat
    {
        Strategy,
        Solution,
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder api = routes.MapGroup("/api").WithTags("Results");
        api.MapPost("/jobs/{id}/exploitability", MeasureLockedAsync)
            .WithSummary("Measure the job's strategy with the locks of the spot in the body laid over it")
            .TakesFile();
        api.MapGet("/jobs/{id}/response", RespondAsync)
            .WithSummary("Let a player best-respond, and get the strategy file, or with format=solution a solution")
            .Requires("player")
            .Produces<ResultRoutes.StrategyFile>()
            .GivesFile(Answers.FileType);
        api.MapGet("/match", MatchAsync)
            .WithSummary("Measure the profile in which each player plays as in one of the jobs");
    }

    private async Task<ReportBody> MeasureLockedAsync(string id, string? flop, HttpRequest request)
    {
        Selection job = await files.SelectAsync(id, flop);
        using Upload spot = await uploads.ReceiveAsync("body", request);
        if (spot.IsSolution) throw new InputException("body", "this is a solution file", "Send a spot with locks");
        return await profiles.MeasureLockedAsync(job, spot.Game, request.HttpContext.RequestAborted);
    }

    private async Task RespondAsync(
        string id, string? player, string? format, string? keep, string? flop, HttpContext context)
    {
        if (player is null) throw new InputException("player", "no player is named", "Add ?player=1 to the address");
        bool asSolution = RequestSettings.Choice<ResponseFormat>("format", format) == ResponseFormat.Solution;
        Street? street = RequestSettings.Choice<Street>("keep", keep);
        if (street is not null && !asSolution)
            throw new InputException("keep", "a strategy file holds every street", "Add format=solution");

        Selection job = await files.SelectAsync(id, flop);
        CancellationToken aborted = context.RequestAborted;
        if (asSolution)
        {
            Stream solution = await profiles.ResponseSolutionAsync(job, player, street, aborted);
            await Answers.Solution(solution, job).ExecuteAsync(context);
            return;
        }
        IAsyncEnumerable<byte[]> pages = profiles.ResponseStrategyAsync(job, player, aborted);
        await Answers.SendPagesAsync(pages, context.Response, aborted);
    }

    /// <summary>The repeated parameter job is for ids that hold a comma. The flop applies to every study.</summary>
    private async Task<ReportBody> MatchAsync(string? jobs, string[]? job, string? flop, CancellationToken aborted)
    {
        string[] listed = jobs?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        string[] ids = [.. listed, .. job ?? []];
        if (ids.Length is 0 or > MostPlayers)
            throw new InputException("jobs", "a match takes one job for each player", "Add ?jobs=a.toml,b.toml");
        List<Selection> byPlayer = [];
        foreach (string id in ids)
        {
            Selection whole = await files.SelectAsync(id, flop: null);
            byPlayer.Add(whole.IsWholeStudy ? await files.SelectAsync(id, flop) : whole);
        }
        return await profiles.MatchAsync(byPlayer, aborted);
    }
}
