using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Http;

/// <summary>What every request passes through: keeps strangers and other sites' pages out, and words each error as RFC 9457 problem details.</summary>
internal sealed class RequestGuard(WorkerOptions options, ILogger log)
{
    public const int MostRequests = 2000;

    private int inside;

    public async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        (context.Response.Headers.XContentTypeOptions, context.Response.Headers.CacheControl) = ("nosniff", "no-cache");
        try
        {
            int place = Interlocked.Increment(ref inside);
            bool isPublic = context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
            Admit(context.Request, isPublic);
            if (place > MostRequests && !isPublic) throw Refusal.Unavailable($"The worker is at its limit of {MostRequests:N0} open requests. Ask again in a moment.");
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and int status })
                throw new Refusal(status, $"There is no route {context.Request.Method} {context.Request.Path}. The routes are listed at GET /openapi/v1.json.");
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, and nobody is left to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            Refusal? refusal = Refusal.For(error);
            if (refusal is null) log.Faulted(error);
            if (refusal?.Status == StatusCodes.Status401Unauthorized) context.Response.Headers.WWWAuthenticate = "Bearer";
            if (refusal?.Status == StatusCodes.Status503ServiceUnavailable) context.Response.Headers.RetryAfter = "1";
            await Results.Problem(refusal?.Message ?? "This is a fault in Cfr. Please report it with the worker's log.", statusCode: refusal?.Status).ExecuteAsync(context);
        }
        catch (Exception error) when (Refusal.For(error) is { } refusal)
        {
            // Only a broken connection tells a client that the part which it has got is not the whole.
            log.Warned(Printable.Line($"An answer was cut off: {refusal.Message}"));
            context.Abort();
        }
        finally
        {
            Interlocked.Decrement(ref inside);
        }
    }

    private void Admit(HttpRequest request, bool isPublic)
    {
        // A page can point its own name at 127.0.0.1, or post here from anywhere. Browsers tell of both in these headers.
        if (options.Token is null && ListenAddress.Loopback(request.Host.Host) is null)
            throw new Refusal(StatusCodes.Status403Forbidden, "The Host header names another machine. Address the worker as 127.0.0.1 or localhost, or give it a token.");
        // Behind a proxy that ends TLS, the worker's own page is https while the request is not.
        if (request.Headers.Origin is { Count: > 0 } origin && origin != $"{request.Scheme}://{request.Host}" && (options.Token is null || origin != $"https://{request.Host}"))
            throw new Refusal(StatusCodes.Status403Forbidden, "The request comes from another site's page. Send it without an Origin header.");
        if (!isPublic && options.Token?.Opens(request.Headers.Authorization.ToString()) == false)
            throw new Refusal(StatusCodes.Status401Unauthorized, "The worker needs its token. Send the header Authorization: Bearer TOKEN, or set CFR_TOKEN for the cfr command.");
    }
}
