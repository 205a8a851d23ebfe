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
    private const string JsonType = "application/json; charset=utf-8";
    private const string EventsType = "text/event-stream";
    private const int MostInfosets = 1000;
    private const int PollsPerKeepAlive = 100;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(150);

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder job = routes.MapGroup("/api/jobs/{id}").WithTags("Results");
        job.MapGet("/exploitability", ExploitabilityAsync)
            .WithSummary("Get the last measurement, or with fresh=true a new one");
        job.MapGet("/history", async (string id) => (await jobs.FindAsync(id)).History)
            .WithSummary("Get the convergence curve");
        job.MapGet("/events", EventsAsync)
            .WithSummary("Follow the curve as server-sent events, until the job ends")
            .Produces<PointBody>(contentType: EventsType)
            .Produces(StatusCodes.Status204NoContent);
        job.MapGet("/strategy", StrategyAsync)
            .WithSummary("Download the strategy file")
            .Produces<StrategyFile>();
        job.MapGet("/node", NodeAsync)
            .WithSummary("Get one decision of a poker game")
            .Produces<NodeBody>();
        job.MapGet("/infosets", InfosetsAsync)
            .WithSummary("Search the information sets, a page at a time")
            .Produces<InfosetPage>();
    }

    private static bool HasEnded(JobView view) => view.Job.State is JobState.Done or JobState.Failed;

    private async Task<IResult> NodeAsync(string id, string? line, CancellationToken aborted)
    {
        var query = new Query(QueryKind.Node, line ?? "");
        return Results.Text(await jobs.QueryAsync(id, query, aborted), JsonType);
    }

    private async Task<IResult> InfosetsAsync(
        string id, string? search, string? skip, string? take, CancellationToken aborted)
    {
        int skipped = (int)Quantities.Count("skip", skip ?? "0", least: 0, int.MaxValue);
        int taken = (int)Quantities.Count("take", take ?? "100", least: 1, MostInfosets);
        var query = new Query(QueryKind.Infosets, search ?? "", skipped, taken);
        return Results.Text(await jobs.QueryAsync(id, query, aborted), JsonType);
    }

    private async Task<ReportBody> ExploitabilityAsync(string id, string? fresh, CancellationToken aborted)
    {
        bool wantsFresh = fresh is { Length: > 0 } && Quantities.Truth("fresh", fresh);
        JobView view = await jobs.FindAsync(id);
        if (view.Report is { } last && view.Job.State != JobState.Failed)
        {
            bool isUpToDate = !view.IsSolving && last.Iterations == view.Job.Iterations;
            if (isUpToDate || !wantsFresh) return last;
        }
        string measured = await jobs.QueryAsync(id, new Query(QueryKind.Measure), aborted);
        return Json.Read<ReportBody>(measured);
    }

    private async Task StrategyAsync(string id, HttpResponse response, CancellationToken aborted)
    {
        await foreach (byte[] page in jobs.DownloadAsync(id, aborted))
        {
            if (!response.HasStarted) response.ContentType = JsonType;
            await response.Body.WriteAsync(page, aborted);
        }
    }

    /// <summary>Reads the job's view at its own pace, so nothing piles up for a slow client.</summary>
    private async Task EventsAsync(string id, HttpContext context, CancellationToken aborted)
    {
        HttpResponse response = context.Response;
        JobView view = await jobs.FindAsync(id);
        long lastSent = long.TryParse(context.Request.Headers["Last-Event-ID"], out long given) ? given : -1;

        // EventSource connects again after every end of the stream, unless it gets this status.
        if (HasEnded(view) && view.History.All(point => point.Iteration <= lastSent))
        {
            response.StatusCode = StatusCodes.Status204NoContent;
            return;
        }
        response.ContentType = EventsType;
        for (int polls = 0; !lifetime.ApplicationStopping.IsCancellationRequested; polls++)
        {
            foreach (PointBody point in view.History)
            {
                if (point.Iteration <= lastSent) continue;
                await response.WriteAsync($"id: {point.Iteration}\ndata: {Json.Text(point)}\n\n", aborted);
                lastSent = point.Iteration;
            }

            // Writing is the only way to learn that a client has gone.
            if (polls % PollsPerKeepAlive == 0) await response.WriteAsync(":\n\n", aborted);
            if (HasEnded(view)) return;
            await Task.Delay(PollInterval, aborted);

            // The curve ends if the job is deleted, or has started again from an earlier iteration.
            JobView? next = await TryFindAsync(id);
            if (next is null || next.Job.Iterations < view.Job.Iterations) return;
            view = next;
        }
    }

    private async Task<JobView?> TryFindAsync(string id)
    {
        try
        {
            return await jobs.FindAsync(id);
        }
        catch (RequestException)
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
