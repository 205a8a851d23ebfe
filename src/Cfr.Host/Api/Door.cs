using Cfr.Engine;
using Cfr.Host.Worker;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Api;

/// <summary>What every request passes through: keeps other sites' pages out, and words each error as RFC 9457 problem details.</summary>
internal static class Door
{
    public static async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            // A page can point its own name at 127.0.0.1, or post here from anywhere. Browsers tell of both in these headers.
            if (ListenAddress.Loopback(request.Host.Host) is null)
                throw new Refusal(StatusCodes.Status403Forbidden, "The Host header names another machine. Address the worker as 127.0.0.1 or localhost.");
            if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"{request.Scheme}://{request.Host}")
                throw new Refusal(StatusCodes.Status403Forbidden, "The request comes from another site's page. Send it without an Origin header.");
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and int status })
                throw new Refusal(status, $"There is no route {request.Method} {request.Path}. Jobs are listed at GET /api/jobs.");
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested && StatusOf(error) is int status)
        {
            await Results.Problem(error.Message, statusCode: status).ExecuteAsync(context);
        }
    }

    private static int? StatusOf(Exception error) => error switch
    {
        Refusal refusal => refusal.Status,
        InputException => StatusCodes.Status400BadRequest,
        BadHttpRequestException bad => bad.StatusCode,
        IOException or UnauthorizedAccessException => StatusCodes.Status500InternalServerError,
        _ => null,
    };
}
