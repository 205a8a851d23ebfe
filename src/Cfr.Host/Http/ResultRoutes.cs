using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace Cfr.Host.Http;

/// <summary>The routes that tell what a job has found.</summary>
internal sealed class ResultRoutes(IJobs jobs, IHostApplicationLifetime lifetime)
{
    private const string JsonType = "application/json; charset=utf-8", EventsType = "text/event-stream";
    private const int MostInfosets = 1000, LooksPerHeartbeat = 100;

    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(150);

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder job = routes.MapGroup("/api/jobs/{id}").WithTags("Results");
        job.MapGet("/exploitability", ExploitabilityAsync).WithSummary("Get the last measurement, or with fresh=true a new one");
        job.MapGet("/history", async (string id) => (await jobs.FindAsync(id)).History).WithSummary("Get the convergence curve");
        job.MapGet("/events", EventsAsync).WithSummary("Follow the curve as server-sent events, until the job ends")
            .Produces<PointBody>(contentType: EventsType)
            .Produces(StatusCodes.Status204NoContent);
        job.MapGet("/strategy", StrategyAsync).WithSummary("Download the strategy file").Produces<StrategyFile>();
        job.MapGet("/node", (string id, string? line, CancellationToken gone) => AskAsync(id, new Query(QueryKind.Node, line ?? ""), gone))
            .WithSummary("Get one decision of a poker game").Produces<NodeBody>();
        job.MapGet("/infosets", (string id, string? search, string? skip, string? take, CancellationToken gone) => AskAsync(
                id, new Query(QueryKind.Infosets, search ?? "", (int)Quantities.Count("skip", skip ?? "0", 0, int.MaxValue), (int)Quantities.Count("take", take ?? "100", 1, MostInfosets)), gone))
            .WithSummary("Search the information sets, a page at a time").Produces<InfosetPage>();
    }

    private async Task<IResult> AskAsync(string id, Query query, CancellationToken gone) => Results.Text(await jobs.AskAsync(id, query, gone), JsonType);

    private async Task<ReportBody> ExploitabilityAsync(string id, string? fresh, CancellationToken gone)
    {
        bool anew = fresh is { Length: > 0 } && Quantities.Truth("fresh", fresh);
        JobView view = await jobs.FindAsync(id);
        return view is { Report: { } known, Job.State: not JobState.Failed } && (!anew || (!view.IsSolving && known.Iterations == view.Job.Iterations))
            ? known
            : Json.Read<ReportBody>(await jobs.AskAsync(id, new Query(QueryKind.Measure), gone));
    }

    private async Task StrategyAsync(string id, HttpResponse response, CancellationToken gone)
    {
        await foreach (byte[] page in jobs.DownloadAsync(id, gone))
        {
            if (!response.HasStarted) response.ContentType = JsonType;
            await response.Body.WriteAsync(page, gone);
        }
    }

    /// <summary>Reads the job's view at its own pace, so nothing piles up for a slow client.</summary>
    private async Task EventsAsync(string id, HttpContext context, CancellationToken gone)
    {
        JobView? view = await jobs.FindAsync(id);
        long sent = long.TryParse(context.Request.Headers["Last-Event-ID"], out long last) ? last : -1;

        // EventSource connects again after every end of the stream, unless it gets this status.
        if (view.Job.State is JobState.Done or JobState.Failed && !view.History.Any(point => point.Iteration > sent))
        {
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            return;
        }
        context.Response.ContentType = EventsType;
        for (int looks = 0; view is not null && !lifetime.ApplicationStopping.IsCancellationRequested; looks++)
        {
            foreach (PointBody point in view.History.Where(point => point.Iteration > sent))
                await context.Response.WriteAsync($"id: {sent = point.Iteration}\ndata: {Json.Text(point)}\n\n", gone);
            // Writing is the only way to learn that a client has vanished.
            if (looks % LooksPerHeartbeat == 0) await context.Response.WriteAsync(":\n\n", gone);
            if (view.Job.State is JobState.Done or JobState.Failed) return;
            await Task.Delay(LookInterval, gone);
            view = await TryFindAsync(id) is { } next && next.Job.Iterations >= view.Job.Iterations ? next : null;
        }
    }

    private async Task<JobView?> TryFindAsync(string id)
    {
        try
        {
            return await jobs.FindAsync(id);
        }
        catch (Refusal)
        {
            return null;
        }
    }

    /// <summary>The shape of a strategy file, which is streamed and never built.</summary>
    internal sealed record StrategyFile(
        int Format, string Game, IReadOnlyList<InfosetBody> Infosets, IReadOnlyList<JointCell>? Joint = null);

    /// <summary>One cell of a table's average joint play, with its actions counted from 1.</summary>
    internal sealed record JointCell(IReadOnlyList<int> Actions, double Probability);
}
