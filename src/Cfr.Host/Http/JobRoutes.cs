using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Cfr.Host.Http;

/// <summary>The routes that list, add, change and delete jobs.</summary>
internal sealed class JobRoutes(
    IJobs jobs, Submissions submissions, SolutionFiles files, Deletions deletions, JobControl control)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder api = routes.MapGroup("/api").WithTags("Jobs");
        api.MapGet("/jobs", ListAsync)
            .WithSummary("List the jobs");
        api.MapPost("/jobs", SubmitAsync)
            .WithSummary("Submit a game, a study or a solution file; start names a job to start from")
            .TakesGame()
            .Requires("name")
            .Produces<JobBody>(StatusCodes.Status201Created)
            .Produces<JobBody>();
        api.MapPost("/info", InspectAsync)
            .WithSummary("Check a game file and give its size, without starting it")
            .TakesGame();
        api.MapGet("/jobs/{id}", GetAsync)
            .WithSummary("Get a job");
        api.MapPatch("/jobs/{id}", ChangeLimitsAsync)
            .WithSummary("Change when a job stops; a finished one goes on")
            .TakesLimits();
        api.MapPost("/jobs/{id}/pause", PauseAsync)
            .WithSummary("Save a job and hold it");
        api.MapPost("/jobs/{id}/resume", ResumeAsync)
            .WithSummary("Let a paused job go on, or try a failed one again");
        api.MapDelete("/jobs/{id}", DeleteAsync)
            .WithSummary("Move a job's file and checkpoints aside in the state folder");
        SpotRoutes.Map(routes);
    }

    /// <summary>Outside a cluster, a job's node is the one that was asked.</summary>
    private static JobBody WithNode(JobBody job, HttpRequest request) =>
        job.Shards is null ? job with { Node = $"{request.Scheme}://{request.Host}" } : job;

    private async Task<IEnumerable<JobBody>> ListAsync(HttpRequest request)
    {
        IEnumerable<JobBody> all = await jobs.ListAsync();
        return all.Select(job => WithNode(job, request));
    }

    private async Task<IResult> SubmitAsync(
        string? name, string? start, string? flop, string? flops, HttpRequest request)
    {
        string[] ownKeys = start is null ? ["name", "flops"] : ["name", "flops", "start", "flop"];
        SolveSettings settings = RequestSettings.FromQuery(request, ownKeys);
        Selection? source = start is null ? null : await files.SelectAsync(start, flop);
        (JobView view, bool isNew) = await submissions.AcceptAsync(name ?? "", flops, settings, source, request);
        JobBody job = WithNode(view.Job, request);
        return isNew ? TypedResults.Created($"/api/jobs/{Uri.EscapeDataString(job.Id)}", job) : TypedResults.Ok(job);
    }

    private Task<InfoBody> InspectAsync(string? name, string? flops, HttpRequest request) =>
        submissions.InspectAsync(name ?? "game", flops, RequestSettings.FromQuery(request, "name", "flops"), request);

    private async Task<JobBody> GetAsync(string id, HttpRequest request)
    {
        JobView view = await jobs.FindAsync(id);
        return WithNode(view.Job, request);
    }

    private async Task<JobBody> ChangeLimitsAsync(string id, HttpRequest request)
    {
        SolveSettings limits = await RequestSettings.LimitsFromBodyAsync(request);
        JobView view = await control.LimitAsync(id, limits);
        return WithNode(view.Job, request);
    }

    private async Task<JobBody> PauseAsync(string id, HttpRequest request)
    {
        JobView view = await control.PauseAsync(id);
        return WithNode(view.Job, request);
    }

    private async Task<JobBody> ResumeAsync(string id, HttpRequest request)
    {
        JobView view = await control.ResumeAsync(id);
        return WithNode(view.Job, request);
    }

    private async Task<NoContent> DeleteAsync(string id)
    {
        await deletions.DeleteAsync(id);
        return TypedResults.NoContent();
    }
}
