using System.Text.Json.Serialization.Metadata;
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
    private const string ProblemSchema = "Problem";
    private const string TokenScheme = "token";

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = SchemaName;
        options.AddSchemaTransformer(DescribeExactCounts);
        options.AddOperationTransformer(DescribeRefusalAsync);
        options.AddDocumentTransformer(DescribeWorker);
    }

    public static RouteHandlerBuilder TakesFile(this RouteHandlerBuilder route) =>
        route.Describe(operation => operation.RequestBody = RequiredBody(Answers.FileType, FileSchema()));

    /// <summary>The route's answer may also be a file of this type.</summary>
    public static RouteHandlerBuilder GivesFile(this RouteHandlerBuilder route, string type) =>
        route.Describe(operation =>
        {
            var success = (OpenApiResponse)operation.Responses!["200"];
            success.Content ??= new Dictionary<string, OpenApiMediaType>();
            success.Content[type] = new OpenApiMediaType { Schema = FileSchema() };
        });

    /// <summary>The body is a game file, and the solve options are query parameters.</summary>
    public static RouteHandlerBuilder TakesGame(this RouteHandlerBuilder route) =>
        route.TakesFile().Describe(AddSolveOptions);

    /// <summary>For a parameter that the route takes as optional only so that it can word the refusal itself.</summary>
    public static RouteHandlerBuilder Requires(this RouteHandlerBuilder route, string name) =>
        route.Describe(operation =>
        {
            var parameter = (OpenApiParameter)operation.Parameters!.Single(given => given.Name == name);
            parameter.Required = true;
        });

    /// <summary>The body is a JSON object with some of the limits.</summary>
    public static RouteHandlerBuilder TakesLimits(this RouteHandlerBuilder route) => route.Describe(operation =>
    {
        IOpenApiSchema limit = new OpenApiSchema
        {
            Type = JsonSchemaType.Number | JsonSchemaType.String | JsonSchemaType.Null,
            Description = "As the option of this name; null lifts the limit",
        };
        var limits = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = SolveSettings.Limits.ToDictionary(key => key, _ => limit),
        };
        operation.RequestBody = RequiredBody("application/json", limits);
    });

    private static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, Action<OpenApiOperation> change) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            change(operation);
            return Task.CompletedTask;
        });

    private static void AddSolveOptions(OpenApiOperation operation)
    {
        foreach (string key in SolveSettings.JobKeys)
        {
            var text = new OpenApiSchema { Type = JsonSchemaType.String };
            operation.Parameters!.Add(new OpenApiParameter { Name = key, In = ParameterLocation.Query, Schema = text });
        }
    }

    private static OpenApiSchema FileSchema() => new() { Type = JsonSchemaType.String, Format = "binary" };

    private static string? SchemaName(JsonTypeInfo type) =>
        OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Body", "", StringComparison.Ordinal);

    private static Task DescribeExactCounts(
        OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellation)
    {
        if (context.JsonTypeInfo.Type == typeof(ExactCount))
            schema.Type = JsonSchemaType.Integer;
        if (context.JsonTypeInfo.ElementType == typeof(ExactCount))
            schema.Items = new OpenApiSchema { Type = JsonSchemaType.Integer };
        return Task.CompletedTask;
    }

    private static async Task DescribeRefusalAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        OpenApiSchema problem = await context.GetOrCreateSchemaAsync(
            typeof(ProblemDetails), parameterDescription: null, cancellation);
        context.Document!.AddComponent(ProblemSchema, problem);
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "A refusal",
            Content = Content("application/problem+json", new OpenApiSchemaReference(ProblemSchema, context.Document)),
        };
    }

    private static Task DescribeWorker(
        OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellation)
    {
        document.Info = new OpenApiInfo { Title = "Cfr worker", Version = "1" };
        document.Servers = [];
        var bearer = new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "Needed if the worker has CFR_TOKEN set",
        };
        document.AddComponent(TokenScheme, bearer);

        OpenApiSecurityRequirement withoutToken = [];
        var token = new OpenApiSecuritySchemeReference(TokenScheme, document);
        OpenApiSecurityRequirement withToken = new() { [token] = [] };
        document.Security = [withoutToken, withToken];
        return Task.CompletedTask;
    }

    private static OpenApiRequestBody RequiredBody(string type, IOpenApiSchema schema) =>
        new() { Required = true, Content = Content(type, schema) };

    private static Dictionary<string, OpenApiMediaType> Content(string type, IOpenApiSchema schema) =>
        new() { [type] = new OpenApiMediaType { Schema = schema } };
}
