using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Primitives;

namespace Cfr.Host.Http;

/// <summary>
/// The middleware of every request. It refuses those without the token and those of other sites' pages, and words each
/// error as RFC 9457 problem details.
/// </summary>
internal sealed class RequestGuard(WorkerOptions options, ILogger log)
{
    public const int MostRequests = 2000;

    private int openRequests;

    public async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-cache";
        int openWithThis = Interlocked.Increment(ref openRequests);
        try
        {
            RequireOwnSite(context.Request);
            bool isPublic = context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
            if (!isPublic)
            {
                RequireToken(context.Request);
                RequireCapacity(openWithThis);
            }
            await next(context);
            RequireRouteWasFound(context);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, so there is nobody to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            await SendProblemAsync(context, error);
        }
        catch (Exception error) when (RequestException.For(error) is { } refusal)
        {
            // Only a broken connection tells a client that the part which it has got is not the whole.
            log.Warned(Printable.Line($"An answer was cut off: {refusal.Message}"));
            context.Abort();
        }
        finally
        {
            Interlocked.Decrement(ref openRequests);
        }
    }

    private static void RequireCapacity(int requests)
    {
        if (requests <= MostRequests) return;
        throw RequestException.Unavailable(
            $"The worker is at its limit of {MostRequests:N0} open requests. Ask again in a moment.");
    }

    /// <summary>Routing sets an error status without a body where no route has the path or the method.</summary>
    private static void RequireRouteWasFound(HttpContext context)
    {
        HttpResponse response = context.Response;
        if (response.HasStarted || response.StatusCode < StatusCodes.Status400BadRequest) return;
        throw new RequestException(
            response.StatusCode,
            $"There is no route {context.Request.Method} {context.Request.Path}. "
            + "The routes are listed at GET /openapi/v1.json.");
    }

    /// <summary>
    /// A page can point its own name at 127.0.0.1, or post here from anywhere. A browser shows the first in the Host
    /// header and the second in the Origin header.
    /// </summary>
    private void RequireOwnSite(HttpRequest request)
    {
        bool hasToken = options.Token is not null;
        if (!hasToken && ListenAddress.Loopback(request.Host.Host) is null)
        {
            throw new RequestException(
                StatusCodes.Status403Forbidden,
                "The Host header names another machine. "
                + "Address the worker as 127.0.0.1 or localhost, or give it a token.");
        }

        StringValues origin = request.Headers.Origin;
        bool isOwnPage = origin == $"{request.Scheme}://{request.Host}";

        // Behind a proxy that ends TLS, the worker's own page is https while the request is not.
        bool isOwnPageBehindProxy = hasToken && origin == $"https://{request.Host}";
        if (origin.Count == 0 || isOwnPage || isOwnPageBehindProxy) return;
        throw new RequestException(
            StatusCodes.Status403Forbidden,
            "The request comes from another site's page. Send it without an Origin header.");
    }

    private void RequireToken(HttpRequest request)
    {
        if (options.Token is null || options.Token.Accepts(request.Headers.Authorization.ToString())) return;
        throw new RequestException(
            StatusCodes.Status401Unauthorized,
            "The worker needs its token. "
            + "Send the header Authorization: Bearer TOKEN, or set CFR_TOKEN for the cfr command.");
    }

    private Task SendProblemAsync(HttpContext context, Exception error)
    {
        RequestException? refusal = RequestException.For(error);
        if (refusal is null) log.Faulted(error);
        if (refusal?.Status == StatusCodes.Status401Unauthorized) context.Response.Headers.WWWAuthenticate = "Bearer";
        if (refusal?.Status == StatusCodes.Status503ServiceUnavailable) context.Response.Headers.RetryAfter = "1";
        string detail = refusal is null
            ? "This is a fault in Cfr. Please report it with the worker's log."
            : ShortPaths.In(refusal.Message, options);
        return Results.Problem(detail, statusCode: refusal?.Status).ExecuteAsync(context);
    }
}
