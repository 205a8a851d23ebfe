using System.Text.Json;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Cfr.Host.Http;

/// <summary>The routes that list, add, steer and delete jobs.</summary>
internal sealed class JobRoutes(IJobs jobs, Submissions submissions, Deletions deletions, Steering steering)
{
    private const int MostPatchBytes = 4096;

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder api = routes.MapGroup("/api").WithTags("Jobs");
        api.MapGet("/jobs", async (HttpRequest request) => (await jobs.ListAsync()).Select(job => Located(job, request))).WithSummary("List the jobs");
        api.MapPost("/jobs", SubmitAsync).WithSummary("Submit a game file").TakesGame().Requires("name")
            .Produces<JobBody>(StatusCodes.Status201Created).Produces<JobBody>();
        api.MapPost("/info", (string? name, HttpRequest request) => submissions.InspectAsync(name ?? "game", SettingsOf(request), request))
            .WithSummary("Check a game file and give its size, without starting it").TakesGame();
        api.MapGet("/jobs/{id}", async (string id, HttpRequest request) => Located((await jobs.FindAsync(id)).Job, request)).WithSummary("Get a job");
        api.MapPatch("/jobs/{id}", async (string id, HttpRequest request) => Located((await steering.LimitAsync(id, await LimitsOf(request))).Job, request))
            .WithSummary("Change when a job stops; a finished one goes on").TakesLimits();
        api.MapPost("/jobs/{id}/pause", async (string id, HttpRequest request) => Located((await steering.PauseAsync(id)).Job, request)).WithSummary("Save a job and hold it");
        api.MapPost("/jobs/{id}/resume", async (string id, HttpRequest request) => Located((await steering.ResumeAsync(id)).Job, request))
            .WithSummary("Let a paused job go on, or try a failed one again");
        api.MapDelete("/jobs/{id}", async (string id) =>
        {
            await deletions.DeleteAsync(id);
            return TypedResults.NoContent();
        }).WithSummary("Move a job's file and checkpoints aside in the state folder");
    }

    /// <summary>Outside a cluster, a job's node is the one that was asked.</summary>
    private static JobBody Located(JobBody job, HttpRequest request) => job.Shards is null ? job with { Node = $"{request.Scheme}://{request.Host}" } : job;

    private static SolveSettings SettingsOf(HttpRequest request) =>
        new(request.Query.Where(item => !item.Key.Equals("name", StringComparison.OrdinalIgnoreCase)).Select(item => KeyValuePair.Create(item.Key, RestorePlus(item.Value[^1] ?? ""))));

    /// <summary>In a query a bare + means a space, yet people type algorithm=cfr+, and must not get plain cfr for it.</summary>
    private static string RestorePlus(string value) =>
        value.Split(':', 2) is [[.. var name, ' '], .. var rest] && Algorithm.Names.Contains(name + "+") ? string.Join(':', [name + "+", .. rest]) : value;

    /// <summary>Reads the body as JSON whatever its content type, since curl -d calls everything a form.</summary>
    private static async Task<SolveSettings> LimitsOf(HttpRequest request)
    {
        byte[] body = new byte[MostPatchBytes + 1];
        int length = await request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false, request.HttpContext.RequestAborted);
        if (length > MostPatchBytes) throw new Refusal(StatusCodes.Status413PayloadTooLarge, $"The body is larger than the limit of {MostPatchBytes} bytes.");
        try
        {
            Dictionary<string, JsonElement> given = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(body.AsSpan(0, length)) is { Count: > 0 } some ? some : throw new JsonException();
            return new SolveSettings(given.Select(item => SolveSettings.Limits.Contains(item.Key)
                ? KeyValuePair.Create(item.Key, item.Value.ValueKind == JsonValueKind.Null ? SolveSettings.NoLimit : item.Value.ToString())
                : throw new InputException("body", $"{Printable.Quote(item.Key)} is not a limit that can be changed", Spelling.Suggest(item.Key, SolveSettings.Limits))));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException("body", "this is not a JSON object with a target, iterations or a time", """Send one such as { "target": "0.01%" }""");
        }
    }

    private async Task<IResult> SubmitAsync(string? name, HttpRequest request)
    {
        (JobView view, bool isNew) = await submissions.AcceptAsync(name ?? "", SettingsOf(request), request);
        JobBody job = Located(view.Job, request);
        return isNew ? TypedResults.Created($"/api/jobs/{Uri.EscapeDataString(job.Id)}", job) : TypedResults.Ok(job);
    }
}
