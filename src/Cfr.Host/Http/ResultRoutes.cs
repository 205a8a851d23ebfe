using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Cfr.Host.Http;

/// <summary>The routes that read a job's strategy. For a study, the parameter flop chooses which.</summary>
internal sealed class ResultRoutes(SolutionFiles files, JobResults results)
{
    private const int MostInfosets = 1000;

    private enum ReportFormat
    {
        Json,
        Csv,
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder job = routes.MapGroup("/api/jobs/{id}").WithTags("Results");
        job.MapGet("/strategy", StrategyAsync)
            .WithSummary("Download the strategy file")
            .Produces<StrategyFile>();
        job.MapGet("/solution", SolutionAsync)
            .WithSummary("Download the solution file, stored down to the street to keep")
            .GivesFile(Answers.FileType);
        job.MapGet("/node", NodeAsync)
            .WithSummary("Get one node of a poker game")
            .Produces<NodeBody>();
        job.MapGet("/infosets", InfosetsAsync)
            .WithSummary("Search the information sets, a page at a time")
            .Produces<InfosetPage>();
        job.MapGet("/report", ReportAsync)
            .WithSummary("Report on a line by flop, card or hand, as JSON or with format=csv")
            .Produces<AggregateBody>()
            .GivesFile(Answers.CsvType);
        job.MapGet("/subgame", SubgameAsync)
            .WithSummary("Get the spot that starts at a line")
            .GivesFile(Answers.TextType);
    }

    private static bool PrefersCsv(HttpRequest request) =>
        request.GetTypedHeaders().Accept.MaxBy(type => type.Quality ?? 1)?.MediaType == Answers.CsvType;

    /// <summary>
    /// The columns of a report as CSV, or null for JSON. Naming columns asks for CSV. Without them the parameter format
    /// decides, and without that the Accept header.
    /// </summary>
    private static ReportColumns? CsvColumns(string? format, string? columns, HttpRequest request)
    {
        ReportFormat? chosen = RequestSettings.Choice<ReportFormat>("format", format);
        if (string.IsNullOrEmpty(columns))
        {
            bool wantsCsv = chosen is null ? PrefersCsv(request) : chosen == ReportFormat.Csv;
            return wantsCsv ? ReportColumns.Cfr : null;
        }
        if (chosen == ReportFormat.Json)
            throw new InputException("columns", "only CSV has columns", "Leave them out, or ask for format=csv");
        return Quantities.Choice<ReportColumns>("columns", columns);
    }

    private async Task StrategyAsync(string id, string? flop, HttpResponse response, CancellationToken aborted)
    {
        Selection job = await files.SelectAsync(id, flop);
        await Answers.SendPagesAsync(results.StrategyAsync(job, aborted), response, aborted);
    }

    private async Task<IResult> SolutionAsync(string id, string? keep, string? flop, CancellationToken aborted)
    {
        Street? street = RequestSettings.Choice<Street>("keep", keep);
        Selection job = await files.SelectAsync(id, flop);
        return Answers.Solution(await results.SolutionAsync(job, street, aborted), job);
    }

    private async Task<IResult> NodeAsync(string id, string? line, string? flop, CancellationToken aborted)
    {
        var query = new Query(QueryKind.Node, line ?? "");
        Selection job = await files.SelectAsync(id, flop);
        return Answers.Json(await results.AboutLineAsync(job, query, aborted));
    }

    private async Task<IResult> InfosetsAsync(
        string id, string? search, string? skip, string? take, string? flop, CancellationToken aborted)
    {
        int skipped = (int)Quantities.Count("skip", skip ?? "0", least: 0, int.MaxValue);
        int taken = (int)Quantities.Count("take", take ?? "100", least: 1, MostInfosets);
        var query = new Query(QueryKind.Infosets, search ?? "", skipped, taken);
        Selection job = await files.SelectAsync(id, flop);
        return Answers.Json(await results.SearchAsync(job, query, aborted));
    }

    private async Task<IResult> ReportAsync(
        string id, string? line, string? by, string? format, string? columns, string? flop, HttpRequest request)
    {
        var query = new Query(QueryKind.Report, line ?? "")
        {
            By = RequestSettings.Choice<AggregateBy>("by", by) ?? AggregateBy.Flop,
            Csv = CsvColumns(format, columns, request),
        };
        Selection job = await files.SelectAsync(id, flop);
        string report = await results.AboutLineAsync(job, query, request.HttpContext.RequestAborted);
        request.HttpContext.Response.Headers.Vary = "Accept";
        return query.Csv is null ? Answers.Json(report) : Answers.Text(report, Answers.CsvType);
    }

    private async Task<IResult> SubgameAsync(string id, string? line, string? flop, CancellationToken aborted)
    {
        var query = new Query(QueryKind.Subgame, line ?? "");
        Selection job = await files.SelectAsync(id, flop);
        string spot = await results.AboutLineAsync(job, query, aborted);
        return Answers.Text(spot, Answers.TextType);
    }

    /// <summary>The shape of a strategy file, for the OpenAPI document. The file itself is streamed.</summary>
    internal sealed record StrategyFile(
        int Format, string Game, IReadOnlyList<InfosetBody> Infosets, IReadOnlyList<JointCell>? Joint = null);

    /// <summary>One cell of a table's average joint play, with its actions counted from 1.</summary>
    internal sealed record JointCell(IReadOnlyList<int> Actions, double Probability);
}
