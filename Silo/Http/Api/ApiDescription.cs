using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using WpMec.Formats.Output;
using WpMec.Silo.Http.Guards;

namespace WpMec.Silo.Http.Api;

/// <summary>The parts of the OpenAPI document that the handlers' signatures do not tell.</summary>
internal static class ApiDescription
{
    private const string TokenScheme = "token";

    private const string Example = """
        name: server-distance
        sweep:
          d_20: {from: 5, to: 20, step: 1}
        schemes: [joint, none]
        """;

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("View", "", StringComparison.Ordinal);
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new() { Title = "wpmec", Version = Product.Version, Description = "Sweeps and plans on a cluster." };
            document.Servers = [new() { Url = "/" }];
            document.AddComponent<IOpenApiSecurityScheme>(TokenScheme, new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = $"Needed if the silo has {HttpSettings.TokenVariable} set.",
            });
            document.Security = [new() { [new(TokenScheme, document)] = [] }];
            return Task.CompletedTask;
        });
        options.AddOperationTransformer((operation, context, _) =>
        {
            if (context.Description.ActionDescriptor.EndpointMetadata.OfType<IAllowAnonymous>().Any())
            {
                operation.Security = [];
                operation.Responses!.Remove("401");
            }

            return Task.CompletedTask;
        });
    }

    /// <param name="problems">The status codes that it may fail with, beside those of <see cref="RequestGuard"/>.</param>
    public static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, string name, string summary, params int[] problems)
    {
        Array.ForEach([401, 403, .. problems], status => route.ProducesProblem(status));
        return route.WithName(name).WithSummary(summary);
    }

    public static RouteHandlerBuilder ProducesFile(this RouteHandlerBuilder route, string mediaType) =>
        route.Produces<Stream>(contentType: mediaType);

    /// <summary>Unlike <c>Accepts</c>, this does not turn away other content types, such as curl's default.</summary>
    public static RouteHandlerBuilder TakesSpecification(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Description = "A sweep or a site, alone or with its files. 'wpmec init sweep|site --schema' gives the schemas.",
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/yaml"] = new() { Schema = SchemaOf(JsonSchemaType.String), Example = Example },
                    ["application/json"] = new() { Schema = SchemaOf(JsonSchemaType.Object) },
                    [SubmittedBody.Form] = new() { Schema = FormSchema() },
                },
            };
            return Task.CompletedTask;
        });

    private static OpenApiSchema FormSchema()
    {
        OpenApiSchema file = new() { Type = JsonSchemaType.String, Format = "binary" };
        return new()
        {
            Type = JsonSchemaType.Object,
            Required = new HashSet<string> { SubmittedBody.SpecificationPart },
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                [SubmittedBody.SpecificationPart] = file,
                ["file"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file },
            },
        };
    }

    private static OpenApiSchema SchemaOf(JsonSchemaType type) => new() { Type = type };
}
