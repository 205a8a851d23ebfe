using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Cfr.Host.Http;

/// <summary>What the OpenAPI document cannot learn from the routes' own types.</summary>
internal static class OpenApi
{
    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type => OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Body", "", StringComparison.Ordinal);
        options.AddSchemaTransformer((schema, context, _) =>
        {
            if (context.JsonTypeInfo.Type == typeof(ExactCount)) schema.Type = JsonSchemaType.Integer;
            if (context.JsonTypeInfo.ElementType == typeof(ExactCount)) schema.Items = new OpenApiSchema { Type = JsonSchemaType.Integer };
            return Task.CompletedTask;
        });
        options.AddOperationTransformer(async (operation, context, cancellation) =>
        {
            OpenApiSchema problem = await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, cancellation);
            context.Document!.AddComponent("Problem", problem);
            operation.Responses!["default"] = new OpenApiResponse { Description = "A refusal", Content = Content("application/problem+json", new OpenApiSchemaReference("Problem", context.Document)) };
        });
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "Cfr worker", Version = "1" };
            document.Servers = [];
            document.AddComponent("token", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = "Needed if the worker has CFR_TOKEN set" });
            document.Security = [[], new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
            return Task.CompletedTask;
        });
    }

    /// <summary>The body is a game file, and the solve options are query parameters.</summary>
    public static RouteHandlerBuilder TakesGame(this RouteHandlerBuilder route) => route.AddOpenApiOperationTransformer((operation, _, _) =>
    {
        operation.RequestBody = new OpenApiRequestBody { Required = true, Content = Content("application/octet-stream", new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" }) };
        foreach (string key in SolveSettings.JobKeys)
            operation.Parameters!.Add(new OpenApiParameter { Name = key, In = ParameterLocation.Query, Schema = new OpenApiSchema { Type = JsonSchemaType.String } });
        return Task.CompletedTask;
    });

    /// <summary>For a parameter that the route takes as optional only so that it can word the refusal itself.</summary>
    public static RouteHandlerBuilder Requires(this RouteHandlerBuilder route, string name) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            var parameter = (OpenApiParameter)operation.Parameters!.Single(given => given.Name == name);
            parameter.Required = true;
            return Task.CompletedTask;
        });

    public static RouteHandlerBuilder TakesLimits(this RouteHandlerBuilder route) => route.AddOpenApiOperationTransformer((operation, _, _) =>
    {
        var limit = new OpenApiSchema { Type = JsonSchemaType.Number | JsonSchemaType.String | JsonSchemaType.Null, Description = "As the option of this name; null lifts the limit" };
        var limits = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = SolveSettings.Limits.ToDictionary(key => key, IOpenApiSchema (_) => limit) };
        operation.RequestBody = new OpenApiRequestBody { Required = true, Content = Content("application/json", limits) };
        return Task.CompletedTask;
    });

    private static Dictionary<string, OpenApiMediaType> Content(string type, IOpenApiSchema schema) => new() { [type] = new OpenApiMediaType { Schema = schema } };
}
