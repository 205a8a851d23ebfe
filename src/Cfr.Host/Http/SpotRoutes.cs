using System.Text;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Cfr.Host.Http;

/// <summary>The routes for writing a spot. They read its text, its tree and its ranges, and solve nothing.</summary>
internal static class SpotRoutes
{
    private const string DefaultName = "spot";

    // All 1,326 combos with weights of 17 digits take a thirtieth of this.
    private const int MostRangeBytes = 1_000_000;

    public static void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder api = routes.MapGroup("/api").WithTags("Spots");
        api.MapGet("/jobs/{id}/spot", SpotOfJobAsync)
            .WithSummary("Get a job's game as a spot file")
            .GivesFile(Answers.TextType);
        api.MapPost("/spot", RewriteAsync)
            .WithSummary("Rewrite a spot, a study or a PioSOLVER tree as a spot file")
            .TakesFile()
            .GivesFile(Answers.TextType);
        api.MapPost("/tree", FollowLineAsync)
            .WithSummary("Follow a line through the tree of a poker game that need not be solved")
            .TakesFile();
        api.MapPost("/range", RangeWeightsAsync)
            .WithSummary("Get the weight of each combo of a range")
            .TakesFile();
    }

    /// <summary>The job's file is where every node of a cluster sees it, so any node can answer.</summary>
    private static async Task<IResult> SpotOfJobAsync(
        string id, string? flop, SolutionFiles files, WorkerOptions options, Analyses analyses, HttpContext context)
    {
        Selection job = await files.SelectAsync(id, flop);
        var file = new SolutionFile(options.GamePath(id), id);
        string Write()
        {
            Game game = GameIn(file.Path, job.Kind);
            if (job.Flop is { } cards && game.AsStudy() is { } study) game = study.GameOf(study.FindFlop(cards));
            return GameFile.ToSpotText(game);
        }

        return Answers.Text(await analyses.RunShortAsync(file, Write, context.RequestAborted), Answers.TextType);
    }

    private static Game GameIn(string path, JobKind kind)
    {
        if (kind != JobKind.Solution) return GameFile.Load(path);
        using var solution = Solution.Open(path);
        return solution.Game;
    }

    private static async Task<IResult> RewriteAsync(string? flops, Uploads uploads, HttpRequest request)
    {
        using Upload upload = await uploads.ReceiveAsync(DefaultName, request, flops);
        return Answers.Text(GameFile.ToSpotText(upload.Game), Answers.TextType);
    }

    private static async Task<IReadOnlyList<StepBody>> FollowLineAsync(
        string? line, Uploads uploads, HttpRequest request)
    {
        using Upload upload = await uploads.ReceiveAsync(DefaultName, request);
        return StepBody.Along(upload.Game.RequirePoker(), line ?? "");
    }

    private static async Task<IReadOnlyDictionary<string, double>> RangeWeightsAsync(HttpRequest request)
    {
        ReadOnlyMemory<byte> body = await RequestSettings.ReadBodyAsync(request, MostRangeBytes);
        return Spot.WeightsOf(Encoding.UTF8.GetString(body.Span));
    }
}
