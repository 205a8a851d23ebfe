using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Cfr.Host.Http;

/// <summary>
/// Serves the page's files, which are embedded in the program. They hold no job's data, and so need no token.
/// </summary>
internal static class Dashboard
{
    private const string ResourcePrefix = "wwwroot/";

    // The page may load nothing from elsewhere and nothing inline, and may turn no string into markup.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static readonly Assembly ProgramAssembly = typeof(Dashboard).Assembly;

    public static void Map(IEndpointRouteBuilder routes)
    {
        foreach (string resource in ProgramAssembly.GetManifestResourceNames())
        {
            if (!resource.StartsWith(ResourcePrefix, StringComparison.Ordinal)) continue;

            // A build on Windows names its resources with backslashes.
            string file = resource[ResourcePrefix.Length..].Replace('\\', '/');
            string route = file == "index.html" ? "/" : $"/assets/{file}";
            routes.MapMethods(route, ["GET", "HEAD"], context => SendAsync(resource, context)).AllowAnonymous();
        }
    }

    private static async Task SendAsync(string resource, HttpContext context)
    {
        context.Response.ContentType = $"{TypeOf(resource)}; charset=utf-8";
        context.Response.Headers.ContentSecurityPolicy = Policy;
        await using Stream content = ProgramAssembly.GetManifestResourceStream(resource)!;
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    private static string TypeOf(string file) => Path.GetExtension(file) switch
    {
        ".html" => "text/html",
        ".css" => "text/css",
        ".js" or ".mjs" => "text/javascript",
        ".svg" => "image/svg+xml",
        _ => "text/plain",
    };
}
