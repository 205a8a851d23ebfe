using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Engine.Strategies;
using Cfr.Games.Poker;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Cfr.Host.Worker;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Cfr.Host.Api;

/// <summary>The worker's HTTP routes; docs/worker.md describes them.</summary>
internal sealed class JobRoutes(JobBoard board, Submissions submissions, StateFolder state)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/healthz", context => Reply(context, new JsonObject { ["status"] = "ok" }));
        routes.MapGet("/api/jobs", context => Reply(context, Json.Array(board.All, job => Describe(context, job))));
        routes.MapPost("/api/jobs", SubmitAsync);
        routes.MapGet("/api/jobs/{id}", context => Reply(context, Describe(context, board.Find(Id(context)))));
        routes.MapGet("/api/jobs/{id}/exploitability", ExploitabilityAsync);
        routes.MapGet("/api/jobs/{id}/history", context => Reply(context, Json.Array(board.Find(Id(context)).History, Json.Of)));
        routes.MapGet("/api/jobs/{id}/strategy", StrategyAsync);
        routes.MapGet("/api/jobs/{id}/node", NodeAsync);
    }

    private static string Id(HttpContext context) => (string)context.GetRouteValue("id")!;

    private static Task Reply(HttpContext context, JsonNode body)
    {
        context.Response.ContentType = "application/json; charset=utf-8";
        return context.Response.WriteAsync(Json.Text(body) + "\n", context.RequestAborted);
    }

    private static JsonObject Describe(HttpContext context, JobView job) => new()
    {
        ["id"] = job.Id,
        ["state"] = Json.Word<JobState>(job.State),
        ["iterations"] = job.Iterations,
        ["exploitability"] = job.Report?.Exploitability,
        ["unit"] = job.Unit,
        ["error"] = job.Error,
        ["warnings"] = Json.Array(job.Warnings, warning => warning),
        ["node"] = $"{context.Request.Scheme}://{context.Request.Host}",
    };

    private async Task SubmitAsync(HttpContext context)
    {
        IQueryCollection query = context.Request.Query;
        var settings = new SolveSettings(query.Where(item => item.Key != "name").Select(item => KeyValuePair.Create(item.Key, RestorePlus(item.Value[^1] ?? ""))));
        (JobView job, bool isNew) = await submissions.AcceptAsync(query["name"].ToString(), settings, context.Request.Body, context.Request.ContentLength, context.RequestAborted);
        context.Response.StatusCode = isNew ? StatusCodes.Status201Created : StatusCodes.Status200OK;
        context.Response.Headers.Location = $"/api/jobs/{Uri.EscapeDataString(job.Id)}";
        await Reply(context, Describe(context, job));
    }

    /// <summary>In a query a bare + means a space, yet people type algorithm=cfr+, and must not get plain cfr for it.</summary>
    private static string RestorePlus(string value) =>
        value.Split(':', 2) is [[.. var name, ' '], .. var rest] && Algorithm.Names.Contains(name + "+") ? string.Join(':', [name + "+", .. rest]) : value;

    private async Task ExploitabilityAsync(HttpContext context)
    {
        string text = context.Request.Query["fresh"].ToString();
        bool fresh = text.Length > 0 && Quantities.Truth("fresh", text);
        JobView job = board.Find(Id(context));
        Report? known = job.State == JobState.Done || (!fresh && job.State != JobState.Failed) ? job.Report : null;
        await Reply(context, Json.Of(known ?? await board.AskAsync(job.Id, run => run.Measure(), context.RequestAborted)));
    }

    private async Task NodeAsync(HttpContext context)
    {
        string line = context.Request.Query["line"].ToString();
        await Reply(context, Json.Of(await board.AskAsync(Id(context), run => NodeReport.Of(run.Solver, NodeReport.Find(run.Solver.Game, line)), context.RequestAborted)));
    }

    private async Task StrategyAsync(HttpContext context)
    {
        // Written to disk between two iterations and sent from there, so that a slow client holds up no solve.
        await using FileStream copy = state.CreateScratchFile();
        await board.AskAsync(Id(context), run =>
        {
            StrategyWriter.Write(run.Solver.Game, run.Solver.Form, copy, csv: false);
            return copy.Position = 0;
        }, context.RequestAborted);
        (context.Response.ContentType, context.Response.ContentLength) = ("application/json; charset=utf-8", copy.Length);
        await copy.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
