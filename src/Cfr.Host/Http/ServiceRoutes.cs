using Cfr.Host.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;

namespace Cfr.Host.Http;

/// <summary>The routes about the worker itself: liveness, metrics, and the description of all the others.</summary>
internal static class ServiceRoutes
{
    private const int MostSeries = 20_000;

    public static void AddServices(IServiceCollection services)
    {
        services.AddOpenApi(OpenApi.Configure);
        services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(Metrics.MeterName)
            .AddView("cfr.job.*", new MetricStreamConfiguration { CardinalityLimit = MostSeries })
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
    }

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/healthz", () => new Health("ok"))
            .AllowAnonymous()
            .WithTags("Worker")
            .WithSummary("Tell that the worker is up");
        routes.MapMethods("/healthz", [HttpMethods.Head], () => Results.Ok())
            .AllowAnonymous()
            .ExcludeFromDescription();
        routes.MapPrometheusScrapingEndpoint();
        routes.MapOpenApi();
    }

    internal sealed record Health(string Status);
}
