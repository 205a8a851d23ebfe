using System.Text.Json;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace Cfr.Host.Http;

/// <summary>The routes that tell how far a job has converged.</summary>
internal sealed class ProgressRoutes(
    IJobs jobs, SolutionFiles files, JobResults results, IHostApplicationLifetime lifetime)
{
    private const string EventsType = "text/event-stream";
    private const int PollsPerKeepAlive = 100;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(150);

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder job = routes.MapGroup("/api/jobs/{id}").WithTags("Results");
        job.MapGet("/exploitability", ExploitabilityAsync)
            .WithSummary("Get the last measurement, or with fresh=true a new one; a study's adds its flops")
            .Produces<ReportBody>();
        job.MapGet("/history", HistoryAsync)
            .WithSummary("Get the convergence curve");
        job.MapGet("/events", EventsAsync)
            .WithSummary("Follow the curve as server-sent events, until the job ends")
            .Produces<PointBody>(contentType: EventsType)
            .Produces(StatusCodes.Status204NoContent);
        job.MapGet("/flops", FlopsAsync)
            .WithSummary("List a study's flops")
            .Produces<IReadOnlyList<FlopBody>>();
    }

    private static bool HasEnded(JobView view) => view.Job.State is JobState.Done or JobState.Failed;

    private async Task<IResult> ExploitabilityAsync(string id, string? fresh, string? flop, CancellationToken aborted)
    {
        bool wantsFresh = fresh is { Length: > 0 } && Quantities.Truth("fresh", fresh);
        Selection job = await files.SelectAsync(id, flop);
        return job.IsWholeStudy
            ? Answers.Json(await results.StudyAsync(job, aborted))
            : TypedResults.Ok(await results.MeasurementAsync(job, wantsFresh, aborted));
    }

    private async Task<IReadOnlyList<PointBody>> HistoryAsync(string id, string? flop, CancellationToken aborted)
    {
        if (string.IsNullOrEmpty(flop)) return (await jobs.FindAsync(id)).History;
        Selection job = await files.SelectAsync(id, flop);
        return await results.FlopHistoryAsync(job, aborted);
    }

    private async Task<IResult> FlopsAsync(string id, CancellationToken aborted)
    {
        Selection job = await files.SelectAsync(id, flop: null);
        using var study = JsonDocument.Parse(await results.StudyAsync(job, aborted));
        return Answers.Json(study.RootElement.GetProperty("flops").GetRawText());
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
}
