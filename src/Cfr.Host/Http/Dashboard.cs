using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Cfr.Host.Http;

/// <summary>Serves the page's files, which are embedded in the program. They hold no job's data, and so need no token.</summary>
internal static class Dashboard
{
    private const string Prefix = "wwwroot/";

    // Nothing from elsewhere, nothing inline, and no string may be turned into markup.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    public static void Map(IEndpointRouteBuilder routes)
    {
        Assembly program = typeof(Dashboard).Assembly;
        foreach (string resource in program.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            string file = resource[Prefix.Length..].Replace('\\', '/');
            routes.MapMethods(file == "index.html" ? "/" : $"/assets/{file}", ["GET", "HEAD"], async context =>
            {
                (context.Response.ContentType, context.Response.Headers.ContentSecurityPolicy) = ($"{TypeOf(file)}; charset=utf-8", Policy);
                await using Stream content = program.GetManifestResourceStream(resource)!;
                await content.CopyToAsync(context.Response.Body, context.RequestAborted);
            }).AllowAnonymous();
        }
    }

    private static string TypeOf(string file) => Path.GetExtension(file) switch
    {
        ".html" => "text/html",
        ".css" => "text/css",
        ".js" => "text/javascript",
        ".svg" => "image/svg+xml",
        _ => "text/plain",
    };
}
